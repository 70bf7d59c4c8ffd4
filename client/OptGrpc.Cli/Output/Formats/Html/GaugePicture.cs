using OptGrpc.Cli.Output.Reports;
using static OptGrpc.Cli.Output.Formats.Html.Markup;

namespace OptGrpc.Cli.Output.Formats.Html;

/// <summary>A bar for each value, over the range that it may have.</summary>
internal static class GaugePicture
{
    private const int MostRows = 30, NameRoom = 28;
    private const double Width = 880, RowHeight = 26, Left = 200, BarWidth = 340;

    public static void Write(TextWriter output, Gauges gauges)
    {
        Gauge[] all = [.. gauges.Rows];
        Gauge[] shown = all.Length <= MostRows ? all : [.. all.OrderBy(gauge => !gauge.IsMarked).Take(MostRows)];
        if (shown is [])
        {
            return;
        }

        string description = string.Join("; ", shown.Select(gauge => $"{gauge.Name}: {gauge.Text}"));
        output.BeginFigure(gauges.Title, description, Width, shown.Length * RowHeight);
        foreach ((int row, Gauge gauge) in shown.Index())
        {
            WriteRow(output, gauge, gauges.Scale, (row + 0.5) * RowHeight);
        }

        bool hasLimits = shown.Any(gauge => gauge.Allowed.HasLower || gauge.Allowed.HasUpper);
        output.EndFigure((hasLimits ? "Green is the allowed range. An orange bar is at or past a limit. " : "")
            + (all.Length > shown.Length ? $"{all.Length - shown.Length:N0} more are in the table below." : ""));
    }

    private static void WriteRow(TextWriter output, Gauge gauge, double? scale, double y)
    {
        double? lower = gauge.Allowed.HasLower ? gauge.Allowed.Lower : null;
        double? upper = gauge.Allowed.HasUpper ? gauge.Allowed.Upper : null;
        double[] marks = [0, gauge.Value, lower ?? 0, upper ?? 0];

        // A range that is open above needs room to show it.
        double from = marks.Min(), to = scale ?? marks.Max() + (upper is null ? 0.25 * (marks.Max() - from) : 0);
        double X(double value) =>
            Left + (BarWidth * ((value - from) / (to - from) is >= 0 and var share ? Math.Min(share, 1) : 0));
        void Box(string style, double start, double end, double height) => output.Write(
            $"<rect class=\"{style}\" x=\"{X(Math.Min(start, end)):0.#}\" y=\"{y - (height / 2):0.#}\" "
                + $"width=\"{Math.Abs(X(end) - X(start)):0.#}\" height=\"{height}\"/>");

        string marked = gauge.IsMarked ? " marked" : "";
        output.Write($"<text x=\"{Left - 10}\" y=\"{y}\" text-anchor=\"end\">{Shorten(gauge.Name, NameRoom)}</text>");
        Box("track", from, to, 20);
        if ((lower ?? upper) is not null)
        {
            Box("band", lower ?? from, upper ?? to, 20);
        }

        Box($"bar{marked}", 0, gauge.Value, 10);
        foreach (double limit in new[] { lower, upper }.OfType<double>())
        {
            output.Write($"<path class=\"limit\" d=\"M{X(limit):0.#} {y - 10}v20\"/>");
        }

        output.WriteLine(
            $"<text class=\"value{marked}\" x=\"{Left + BarWidth + 12}\" y=\"{y}\">{Escape(gauge.Text)}</text>");
    }
}
