using System.Globalization;
using OptGrpc.Benchmarks.Tables;

namespace OptGrpc.Benchmarks.Flows;

/// <summary>The processor time of one solve.</summary>
/// <param name="Total">Its answer, or null if it was stopped after that time.</param>
/// <param name="Seconds">The mean of as many solves as half a second holds, and at least one.</param>
internal readonly record struct Timing(string? Total, double Seconds)
{
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(0.5);

    public static Timing Of(Func<string> solve, Func<TimeSpan> processorTime)
    {
        var start = processorTime();
        for (int solves = 1; ; solves++)
        {
            string total = solve();
            if (processorTime() - start is var spent && spent >= LeastTime)
            {
                return new(total, spent.TotalSeconds / solves);
            }
        }
    }

    /// <summary>A peer takes its time limit as its last argument, and prints nothing when over it.</summary>
    public static Timing OfPeer(string[] command, string input, int mostSeconds) =>
        Run.Of([.. command, $"{mostSeconds}"], input).Lines is [var line]
        && line.Split(' ') is [var total, var seconds]
            ? new(total, double.Parse(seconds, CultureInfo.InvariantCulture))
            : new(null, mostSeconds);

    public static Timing Median(IEnumerable<Timing> timings) =>
        timings.OrderBy(timing => timing.Seconds).ElementAt(timings.Count() / 2);

    public override string ToString() =>
        Total is null ? FormattableString.Invariant($"over {Seconds} s") : Figures.Time(Seconds * 1e6);
}
