using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace OptGrpc.Service.Tests.Support;

/// <summary>A program started for a test or a measurement, with its output kept. Disposing ends it.</summary>
internal sealed class ChildProcess : IDisposable
{
    /// <summary>What sends signals. The full path keeps the tests that need them from running on Windows.</summary>
    public const string Shell = "/bin/sh";

    private readonly ConcurrentQueue<string> _lines = new();

    public ChildProcess(string program, IEnumerable<string> arguments, params IEnumerable<string> environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Repository.Root,
        };
        // The developer's own settings must not send a test's calls or telemetry anywhere.
        string[] ownPrefixes = ["OTEL_", "OPTGRPC_", "ASPNETCORE_", "KESTREL_", "HTTP_PROXY", "HTTPS_PROXY"];
        foreach (string name in start.Environment.Keys.ToArray())
        {
            if (ownPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)))
            {
                start.Environment.Remove(name);
            }
        }

        foreach (string[] setting in environment.Select(setting => setting.Split('=', 2)))
        {
            start.Environment[setting[0]] = setting[1];
        }

        Process = Process.Start(start)!;
        Process.OutputDataReceived += Keep;
        Process.ErrorDataReceived += Keep;
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    /// <summary>Standard output and standard error so far.</summary>
    public string Output => string.Join('\n', _lines);

    /// <summary>Starts a .NET program that was built into this one's directory.</summary>
    public static ChildProcess Dotnet(string name, IEnumerable<string> arguments, params string[] environment) => new(
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        [Path.Combine(AppContext.BaseDirectory, name + ".dll"), .. arguments],
        environment);

    /// <summary>Waits for a line that holds the marker, and gives what follows it.</summary>
    public async Task<string> ReadAfterAsync(string marker)
    {
        await Wait.UntilAsync(() => Output.Contains(marker, StringComparison.Ordinal) || Process.HasExited);
        string line = _lines.FirstOrDefault(line => line.Contains(marker, StringComparison.Ordinal))
            ?? throw new InvalidOperationException($"The program ended without saying '{marker}':\n{Output}");
        return line.Split(marker)[1].Trim();
    }

    public Task<string> ListeningAddressAsync() => ReadAfterAsync("Now listening on:");

    public async Task<int> ExitCodeAsync()
    {
        await Process.WaitForExitAsync().WaitAsync(Wait.Patience);
        return Process.ExitCode;
    }

    /// <summary>Sends SIGTERM.</summary>
    public async Task TerminateAsync()
    {
        using var kill = new ChildProcess(Shell, ["-c", "kill " + Process.Id.ToString(CultureInfo.InvariantCulture)]);
        await kill.ExitCodeAsync();
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is not null)
        {
            _lines.Enqueue(line.Data);
        }
    }
}
