using System.Runtime.Versioning;

namespace OptGrpc.Cli.Tests.Output;

public sealed class OutputFileTests : IDisposable
{
    private const string Case = "1 1\n5\n100 2\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Case, 0, "10.00\n")]
    [InlineData(Case + "1 1\n5\n0 1\n", 1, "10.00\nunbounded\n")]
    [InlineData(Case + "1 1\n5\n", 2, "old")]
    public async Task Output_ExistingFile_IsReplacedOnlyByAWholeOne(string input, int exitCode, string expected)
    {
        string file = _scratch.Write("out.txt", "old");

        Ran ran = await Command.RunAsync(["blend", "-o", file], input);

        Assert.Equal((exitCode, "", expected), (ran.ExitCode, ran.Out, File.ReadAllText(file)));
        Assert.Equal(expected == "old", ran.Error.Contains("was not written"));
        Assert.Equal(["out.txt"], _scratch.Names);
    }

    [Theory]
    [InlineData("in.txt", "also an input"), InlineData("", "a folder"), InlineData("no/out.txt", "does not exist")]
    public async Task Output_UnusablePath_IsRefusedAtTheStart(string name, string message)
    {
        string input = _scratch.Write("in.txt", Case);

        Ran ran = await Command.RunAsync(["blend", input, "-o", _scratch.PathOf(name)]);

        Assert.Equal((2, Case), (ran.ExitCode, File.ReadAllText(input)));
        Assert.Contains(message, ran.Error);
    }

    [UnixFact, UnsupportedOSPlatform("windows")]
    public async Task Output_LinkToPrivateFile_KeepsTheLinkAndThePrivacy()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string file = _scratch.Write("out.txt", "old"), link = _scratch.PathOf("link");
        File.SetUnixFileMode(file, Private);
        File.CreateSymbolicLink(link, file);

        await Command.RunAsync(["blend", "-o", link], Case);

        Assert.Equal(("10.00\n", Private), (File.ReadAllText(file), File.GetUnixFileMode(file)));
        Assert.Equal(file, new FileInfo(link).LinkTarget);
    }

    [UnixFact]
    public async Task Output_InputByAnotherName_IsRefused()
    {
        string input = _scratch.Write("in.txt", Case);
        Directory.CreateSymbolicLink(_scratch.PathOf("link"), ".");

        Ran linked = await Command.RunAsync(["blend", input, "-o", _scratch.PathOf("link/in.txt")]);
        Ran redirected = await Command.RunInShellAsync("optgrpc blend -o in.txt < in.txt", _scratch.Folder);

        Assert.All([linked, redirected], ran => Assert.EndsWith("it is also an input\n", ran.Error));
        Assert.Equal((2, 2, Case), (linked.ExitCode, redirected.ExitCode, File.ReadAllText(input)));
    }

    [UnixFact]
    public async Task Output_DescriptorOpenForAppending_KeepsWhatTheFileHeld()
    {
        string log = _scratch.Write("log", "old\n");

        await Command.RunInShellAsync(
            "for to in '/dev/fd/1 1' '/dev/stderr 2' '/dev/fd/7 7'; do "
                + "eval \"optgrpc generate blend --size 1x1 -o $to>>log\"; done",
            _scratch.Folder);

        string generated = (await Command.RunAsync("generate blend --size 1x1")).Out;
        Assert.Equal("old\n" + generated + generated + generated, File.ReadAllText(log));
    }

    [UnixFact]
    public async Task Output_OverTheFileSizeLimit_SaysSoAndKeepsTheOldFile()
    {
        string file = _scratch.Write("out.txt", "old");

        // The runtime maps its generated code through a file, which the limit would also cut short.
        Ran ran = await Command.RunInShellAsync(
            "export DOTNET_EnableWriteXorExecute=0; ulimit -f 8; optgrpc generate blend --cases 900 -o out.txt",
            _scratch.Folder);

        Assert.Equal((2, "old"), (ran.ExitCode, File.ReadAllText(file)));
        Assert.StartsWith("optgrpc: cannot write the output: The file is larger", ran.Error);
        Assert.Equal(["out.txt"], _scratch.Names);
    }
}
