namespace OptGrpc.Service.Tests;

public sealed class LifetimeTests
{
    [Theory]
    [InlineData("--OptGrpc:MaxEntries=0", "OptGrpc:MaxEntries is 0; it must be from 1")]
    [InlineData("--OptGrpc:MaxMessageBytes=64MB", "OptGrpc:MaxMessageBytes is '64MB'; it must be a whole number")]
    [InlineData("--OptGrpc:SolveTimeLimit=5", "it must be a time as hh:mm:ss")]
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
    public async Task Sigterm_FailsHealth_AnswersAcceptedWork_AndEndsStreamsAsUnavailable()
    {
        // The time limit gives the accepted work a known length, and an answer that only this server could give.
        using ServerProcess server = await ServerProcess.StartAsync(
            ServerProcess.AnyPort, "OptGrpc__SolveTimeLimit=00:00:03", "OptGrpc__ShutdownGrace=00:01:00");
        using OptGrpcClient client = server.Connect();
        using var channel = ServerProcess.OpenChannel(server.Address);
        var stub = new SolverService.SolverServiceClient(channel);
        // A call whose request has yet to come keeps the server draining, however slowly this test runs.
        using var unsent = channel.OpenWithoutRequest("SolveBlend");
        using var idle = stub.SolveBatch();
        using var busy = stub.SolveBatch();
        await busy.SendAsync(new() { Blend = Problems.SampleBlend }, new() { Blend = Problems.Endless() });
        await busy.ReadAsync(1);
        await client.CheckHealthAsync();

        await server.Child.TerminateAsync();

        await idle.ReadAsync(1).FailsAsync(StatusCode.Unavailable, "shutting down");
        Assert.Equal("NOT_SERVING", (await client.CheckHealthAsync())[0].Status);
        await client.SolveBlendAsync(Problems.SampleBlend).FailsAsync(StatusCode.Unavailable, "shutting down");
        Assert.Equal(["error 4"], (await busy.ReadAsync(1)).Select(Problems.Summary));
        await busy.ReadAsync(1).FailsAsync(StatusCode.Unavailable, "shutting down");
        unsent.Dispose();
        Assert.Equal(0, await server.Child.ExitCodeAsync());
        Assert.DoesNotContain("fail:", server.Child.Output);
    }

    [Fact]
    public async Task WorkThatOutlastsTheGrace_EndsAsUnavailable()
    {
        await using TestServer server = await TestServer.StartAsync("OptGrpc:ShutdownGrace=00:00:00.2");
        using var call = server.Stub.SolveBlendAsync(Problems.Endless());
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] > 0);

        await server.App.StopAsync();

        await call.ResponseAsync.FailsAsync(StatusCode.Unavailable, "shutting down");
        Assert.Contains("grace period ended with 1 calls unfinished", server.Log);
    }

    private static async Task AssertOneLineAsync(ChildProcess server, string words)
    {
        Assert.Equal(2, await server.ExitCodeAsync());
        Assert.Matches(@"\AOptGrpc cannot start: .*\z", server.Output);
        Assert.Contains(words, server.Output);
        Assert.DoesNotContain("secret", server.Output);
    }
}
