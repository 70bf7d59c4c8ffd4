using System.Diagnostics;
using System.Globalization;

namespace OptGrpc.Benchmarks.Tables;

/// <summary>What a program printed and what it took, start-up included.</summary>
internal sealed record Run(string[] Lines, string Errors, TimeSpan Time, double PeakMebibytes)
{
    /// <summary>The lines without the "Problem 1: " that transport answers start with.</summary>
    public IEnumerable<string> Answers => Lines.Select(line => line.Split(": ")[^1]);

    /// <summary>What a C++ peer reports that one case took it, reading and printing aside.</summary>
    public double SolveMicroseconds => double.Parse(Errors.Split(' ')[1], CultureInfo.InvariantCulture);

    /// <summary>On all its threads.</summary>
    public double ProcessorSeconds => Errors.TrimEnd().Split('\n')[^2].Split(' ')
        .Sum(seconds => double.Parse(seconds, CultureInfo.InvariantCulture));

    /// <summary>Runs a command under GNU time, with a file as its standard input.</summary>
    public static Run Of(string[] command, string input = "/dev/null") => Within(null, command, input)!;

    /// <returns>Null if it was ended for using up its processor time.</returns>
    public static Run? Within(int? processorSeconds, string[] command, string input = "/dev/null")
    {
        const int Killed = 137;
        string limit = processorSeconds is null ? "" : $"ulimit -t {processorSeconds}; ";
        string[] arguments = ["-c", limit + "exec /usr/bin/time -f '%U %S\n%M' \"$@\" < \"$0\"", input, .. command];
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("sh", arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        clock.Stop();
        if (processorSeconds is not null && process.ExitCode == Killed)
        {
            return null;
        }

        return process.ExitCode == 0
            ? new(
                output.Split('\n', StringSplitOptions.RemoveEmptyEntries),
                errors.Result,
                clock.Elapsed,
                double.Parse(errors.Result.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture) / 1024)
            : throw new InvalidOperationException($"{command[0]} failed: {errors.Result}");
    }

    public static Run OfPeer(string folder, string[] peer, string input) =>
        Of([Path.Combine(folder, peer[0]), .. peer[1..]], input);
}
