using System.Diagnostics;

namespace OptGrpc.Cli.Tests.Support;

internal static class Programs
{
    /// <summary>Runs another program in a scratch folder, and gives its output.</summary>
    public static async Task<string> RunAsync(this Scratch scratch, string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Ran ran = await process.FinishAsync();
        Assert.True(ran.ExitCode == 0, ran.Out + ran.Error);
        return ran.Out;
    }

    /// <summary>Has LibreOffice save a file of the scratch folder in a format, and gives the new file's path.</summary>
    public static async Task<string> ResaveAsync(this Scratch scratch, string name, string format)
    {
        string profile = $"-env:UserInstallation={new Uri(scratch.PathOf("profile")).AbsoluteUri}";
        await scratch.RunAsync("soffice", profile, "--headless", "--convert-to", format, "--outdir", "saved", name);
        return scratch.PathOf(Path.Join("saved", Path.ChangeExtension(name, format)));
    }
}
