using System.Diagnostics;

namespace OptGrpc.Cli.Tests.Commands;

/// <summary>What only a real process shows: pipes, signals and the environment.</summary>
public class ProcessTests
{
    private const string Case = "1 1\n5\n100 2\n";

    [Theory]
    [InlineData("blend", Case, "10.00")]
    [InlineData("blend", "1 1 5 100 2\r", "10.00")]
    [InlineData("batch", "{\"blend\": {}}\n", "0.00")]
    [InlineData("batch", "{\"blend\": 1}\n", "error")]
    public async Task Solve_InputStaysOpen_AnswersEachCaseAtOnce(string command, string input, string answer)
    {
        using Process process = Command.Start([command]);
        try
        {
            for (int round = 0; round < 3; round++)
            {
                await process.StandardInput.WriteAsync(input);
                Assert.Contains(answer, await process.StandardOutput.ReadLineAsync().WaitAsync(Command.Patience));
            }
        }
        finally
        {
            process.StandardInput.Close();
        }

        Assert.Equal("", (await process.FinishAsync()).Out);
    }

    [Fact]
    public async Task Solve_SettingsMeantForAServer_DoNotReachTheEmbeddedOne()
    {
        using var scratch = new Scratch();
        scratch.Write("appsettings.json", "{ not json");
        using Process process = Command.Start(["blend"], start =>
        {
            start.WorkingDirectory = scratch.Folder;
            start.Environment["TMPDIR"] = scratch.Folder;
            start.Environment["ASPNETCORE_URLS"] = start.Environment["DOTNET_URLS"] = "not an address";
            start.Environment["ASPNETCORE_PREFERHOSTINGURLS"] = "true";
            start.Environment["Kestrel__Endpoints__Main__Url"] = "not an address";
            start.Environment["OptGrpc__ApiKeys__0"] = "key";
            start.Environment["OptGrpc__MaxEntries"] = "1";
        });

        await process.StandardInput.WriteAsync(Case + "0 0\n");

        Assert.Equal(new Ran(0, "10.00\n", ""), await process.FinishAsync());
        Assert.Equal(["appsettings.json"], scratch.Names);
    }

    [UnixFact]
    public async Task Run_OutputPipeCloses_EndsQuietly()
    {
        using Process solve = Command.Start(["blend"]);
        using Process generate = Command.Start(["generate", "blend", "--cases", "2000000000"]);
        solve.StandardOutput.Close();
        generate.StandardOutput.Close();

        // Its input stays open, so only the closed pipe can end it.
        await solve.StandardInput.WriteAsync(Case);

        Assert.All(
            await Task.WhenAll(solve.FinishAsync(readOutput: false), generate.FinishAsync(readOutput: false)),
            ran => Assert.Equal(new Ran(0, "", ""), ran));
    }

    [UnixFact]
    public async Task Solve_StandardErrorCannotBeWritten_StillAnswers()
    {
        foreach (string redirection in (string[])["2>&-", "2</dev/null"])
        {
            using Process process = Command.Start(["blend", "missing.txt", "-"], start =>
            {
                foreach (string argument in (string[])[start.FileName, $"exec \"$0\" \"$@\" {redirection}", "-c"])
                {
                    start.ArgumentList.Insert(0, argument);
                }

                start.FileName = "sh";
            });

            await process.StandardInput.WriteAsync(Case + "0 0\n");

            Assert.Equal(new Ran(2, "10.00\n", ""), await process.FinishAsync());
        }
    }

    [UnixFact]
    public Task Solve_Terminated_EndsQuietlyAndKeepsTheOldFile() => AssertStoppedByAsync("TERM", 143);

    [UnixFact]
    public Task Solve_HungUpOn_EndsQuietlyAndKeepsTheOldFile() => AssertStoppedByAsync("HUP", 129);

    private static async Task AssertStoppedByAsync(string signal, int exitCode)
    {
        using var scratch = new Scratch();
        string file = scratch.Write("answers.txt", "good");

        // Under nohup the command would inherit an ignored SIGHUP, and rightly go on.
        using Process process = Command.Start(["blend", "-o", file], start =>
        {
            if (OperatingSystem.IsLinux())
            {
                start.ArgumentList.Insert(0, start.FileName);
                start.ArgumentList.Insert(0, "--default-signal");
                start.FileName = "env";
            }
        });
        await process.StandardInput.WriteAsync("1 1\n5\n0 1\n");
        Assert.Contains("unbounded", await process.StandardError.ReadLineAsync().WaitAsync(Command.Patience));

        using Process kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);

        Assert.Equal(new Ran(exitCode, "", ""), await process.FinishAsync());
        Assert.Equal(["answers.txt"], scratch.Names);
        Assert.Equal("good", File.ReadAllText(file));
    }
}
