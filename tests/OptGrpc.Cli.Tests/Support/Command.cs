using System.Diagnostics;
using System.Text;
using OptGrpc.Cli.Commands;

namespace OptGrpc.Cli.Tests.Support;

internal sealed record Ran(int ExitCode, string Out, string Error);

/// <summary>Runs the command, in this process or in one of its own.</summary>
internal static class Command
{
    /// <summary>Ends a test that hangs. No test passes or fails by being quick.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static string Example(string name) => Path.Join(AppContext.BaseDirectory, "examples", name);

    public static Task<Ran> RunAsync(string args, string input = "", Func<Terminal, Terminal>? adjust = null) =>
        RunAsync(args.Split(' ', StringSplitOptions.RemoveEmptyEntries), input, adjust);

    public static async Task<Ran> RunAsync(string[] args, string input = "", Func<Terminal, Terminal>? adjust = null)
    {
        var output = new MemoryStream();
        var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error, _ => null);
        int exitCode = await Task.Factory.StartNew(
            () => CommandLine.Run(args, adjust?.Invoke(terminal) ?? terminal, CancellationToken.None),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default).WaitAsync(Patience);
        return new Ran(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public static Process Start(string[] args, Action<ProcessStartInfo>? adjust = null)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [Path.Join(AppContext.BaseDirectory, "optgrpc.dll"), .. args])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("OPTGRPC_SERVER");
        adjust?.Invoke(start);
        return Process.Start(start)!;
    }

    /// <summary>Runs a line of sh in a folder, with <c>optgrpc</c> standing for the command.</summary>
    public static async Task<Ran> RunInShellAsync(string line, string folder)
    {
        using Process process = Start([], start =>
        {
            start.ArgumentList.Insert(0, start.FileName);
            start.ArgumentList.Insert(0, $"dll=$1; optgrpc() {{ \"$0\" \"$dll\" \"$@\"; }}; {line}");
            start.ArgumentList.Insert(0, "-c");
            (start.FileName, start.WorkingDirectory) = ("sh", folder);
        });
        process.StandardInput.Close();
        return await process.FinishAsync();
    }

    public static async Task<Ran> FinishAsync(this Process process, bool readOutput = true)
    {
        try
        {
            Task<string> output = readOutput ? process.StandardOutput.ReadToEndAsync() : Task.FromResult("");
            Task<string> error = process.StandardError.ReadToEndAsync();
            await process.WaitForExitAsync().WaitAsync(Patience);
            return new Ran(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill();
        }
    }
}
