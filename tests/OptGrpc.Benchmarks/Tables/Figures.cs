namespace OptGrpc.Benchmarks.Tables;

internal static class Figures
{
    /// <summary>Contestants take turns this many times, so that a busy spell hits all of them alike.</summary>
    public const int Rounds = 5;

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    public static string Time(double microseconds) => microseconds switch
    {
        < 1e3 => FormattableString.Invariant($"{microseconds:F0} µs"),
        < 1e5 => FormattableString.Invariant($"{microseconds / 1e3:F1} ms"),
        < 1e6 => FormattableString.Invariant($"{microseconds / 1e3:F0} ms"),
        _ => FormattableString.Invariant($"{microseconds / 1e6:F2} s"),
    };

    public static string Ratio(double ratio) => FormattableString.Invariant($"{ratio:F1}×");

    public static string Memory(double mebibytes) => FormattableString.Invariant($"{mebibytes:F0} MiB");

    public static void PrintRow(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static void PrintHeader(params string[] titles)
    {
        Console.WriteLine();
        PrintRow(titles);
        PrintRow([.. titles.Select((_, column) => column == 0 ? "---" : "---:")]);
    }
}
