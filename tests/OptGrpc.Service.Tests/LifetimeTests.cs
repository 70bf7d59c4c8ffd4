using OptGrpc.Hosting.Kinds;

namespace OptGrpc.Service.Tests;

public sealed class LifetimeTests
{
    [Theory]
    [InlineData("--OptGrpc:MaxEntries=0", "OptGrpc:MaxEntries is 0; it must be from 1")]
    [InlineData("--OptGrpc:MaxMessageBytes=64MB", "OptGrpc:MaxMessageBytes is '64MB'; it must be a whole number")]
    [InlineData("--OptGrpc:SolveTimeLimit=5", "it must be a time as hh:mm:ss")]
    [InlineData("--OptGrpc:ShutdownDelay=-00:00:01", "OptGrpc:ShutdownDelay is -00:00:01; it must be from 0")]
    [InlineData("--OptGrpc:ApiKey=secret", "OptGrpc:ApiKey is not a setting")]
    [InlineData("--OptGrpc:ApiKeys:0=", "OptGrpc:ApiKeys:0 must be one or more")]
    [InlineData("--OptGrpc:MaxSolveMemoryBytes=999999999999999", "a share of OptGrpc:MemoryBudgetBytes")]
    [InlineData("--OptGrpc:ClientCertificateAuthority=absent.pem", "absent.pem")]
    [InlineData("--urls=nonsense", "nonsense")]
    [InlineData("--OptGrpc:ApiKeys:0", "--OptGrpc:ApiKeys:0 has no value")]
    [InlineData("--OptGrpc:ApiKeys:0 --OptGrpc:MaxEntries=9", "--OptGrpc:ApiKeys:0 has no value")]
    [InlineData("--OptGrpc:ApiKeys:0 first secret", "argument 5 is not a setting")]
    public async Task BadSetting_StopsTheServerWithOneLine(string setting, string words)
    {
        using var server =
            ChildProcess.Dotnet("OptGrpc.Server", ["--urls", ServerProcess.AnyPort, .. setting.Split(' ')]);

        await AssertOneLineAsync(server, words);
    }

    [Fact]
    public async Task TakenPort_StopsTheServerWithOneLine()
    {
        await using TestServer first = await TestServer.StartAsync();

        using var second = ChildProcess.Dotnet("OptGrpc.Server", ["--urls", first.Address]);

        await AssertOneLineAsync(second, first.Address + ": address already in use");
    }

    [Needs(ChildProcess.Shell)]
    public async Task EverySolver_IsCompiled_BeforeAnyCall()
    {
        string compiled = Path.GetTempFileName();
        using ServerProcess server = await ServerProcess.StartAsync(
            ServerProcess.AnyPort,
            "DOTNET_JitDisasmSummary=1",
            "DOTNET_JitStdOutFile=" + compiled,
            "OptGrpc__ShutdownDelay=00:00:00");

        await server.Child.TerminateAsync();
        await server.Child.ExitCodeAsync();

        string methods = await File.ReadAllTextAsync(compiled);
        File.Delete(compiled);
        Assert.All(ProblemKinds.All, kind => Assert.Matches($@"(?i)\.{kind.Name}Solver:Solve\(", methods));
    }

    private static async Task AssertOneLineAsync(ChildProcess server, string words)
    {
        Assert.Equal(2, await server.ExitCodeAsync());
        Assert.Matches(@"\AOptGrpc cannot start: .*\z", server.Output);
        Assert.Contains(words, server.Output);
        Assert.DoesNotContain("secret", server.Output);
    }
}
