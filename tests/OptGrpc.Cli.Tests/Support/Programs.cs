using System.Diagnostics;

namespace OptGrpc.Cli.Tests.Support;

/// <summary>A test that is skipped, and says why, unless a program is installed.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(string program) => Skip =
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Join(folder, program))) ? null : $"{program} is not on the PATH.";
}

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
}
