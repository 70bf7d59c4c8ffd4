using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Output.Reports;

/// <summary>Goods sent from one place to another.</summary>
internal readonly record struct Link(int From, int To, double Quantity, bool IsFull);

/// <param name="Title">What it shows.</param>
/// <param name="Name">Each place's name.</param>
/// <param name="Links">The lanes in use.</param>
/// <param name="Bottleneck">A few words for a place that holds the plan back, such as "full"; else null.</param>
internal sealed record FlowDiagram(
    string Title, Func<int, string> Name, IEnumerable<Link> Links, Func<int, string?> Bottleneck)
    : Block
{
    /// <summary>The names of the places that the plan chose not to open.</summary>
    public string[] Closed { get; init; } = [];
}

/// <summary>Values drawn as bars, each with the range that it may have.</summary>
internal sealed record Gauges(string Title, IEnumerable<Gauge> Rows) : Block
{
    /// <summary>The value of a whole bar, when all rows share a unit. Otherwise each row has its own scale.</summary>
    public double? Scale { get; init; }

    /// <summary>Two amounts that ought to be equal.</summary>
    public static Gauges OfShortfall(string wanted, double quantity, string allowed, double possible) => new(
        "The conflict",
        [new(wanted, quantity, Amount(quantity)), new(allowed, possible, Amount(possible)) { IsMarked = true }])
    {
        Scale = Math.Max(quantity, possible),
    };
}

/// <param name="Name">What is measured.</param>
/// <param name="Value">The bar's length.</param>
/// <param name="Text">The same in words.</param>
internal sealed record Gauge(string Name, double Value, string Text)
{
    /// <summary>A plan without analysis meets its limits to this share of them.</summary>
    public const double Accuracy = 1e-9;

    public Interval Allowed { get; init; } = new();

    /// <summary>Whether it meets or passes a limit.</summary>
    public bool IsMarked { get; init; }

    public static Gauge Within(string name, double value, Interval allowed)
    {
        bool Meets(double limit) => Math.Abs(value - limit) <= Accuracy * Math.Abs(limit);
        string? limit = allowed.HasLower && Meets(allowed.Lower) ? "minimum"
            : allowed.HasUpper && Meets(allowed.Upper) ? "maximum"
            : null;
        string range = allowed.HasLower || allowed.HasUpper ? $" ({RangeColumn.Describe(allowed)})" : "";
        return new(name, value, Amount(value) + range + (limit is null ? "" : $", at its {limit}"))
        {
            Allowed = allowed,
            IsMarked = limit is not null,
        };
    }
}
