using OptGrpc.V1;

namespace OptGrpc.Cli.Output.Reports;

internal abstract record Column(string Heading);

internal record TextColumn(string Heading, Func<int, string> Text) : Column(Heading);

/// <summary>What each row is about. A lane has two such columns.</summary>
internal sealed record NameColumn(string Heading, Func<int, string> Text) : TextColumn(Heading, Text);

/// <param name="Heading">What people call it.</param>
/// <param name="Value">Null for an empty cell.</param>
/// <param name="Measure">Null for what only repeats the input, or follows from other columns.</param>
internal sealed record NumberColumn(string Heading, Func<int, double?> Value, string? Measure = null) : Column(Heading)
{
    /// <summary>The second name of its facts, when each column of a table is about another thing.</summary>
    public string To { get; init; } = "";

    /// <summary>Whether a list of facts leaves out its zeros.</summary>
    public bool OmitsZeros { get; init; }

    /// <summary>Whether a list of facts gives it after the rest of its section.</summary>
    public bool ComesLast { get; init; }
}

/// <summary>Its ends are known to programs by the measure with <c>_lower</c> and <c>_upper</c> added.</summary>
internal sealed record RangeColumn(string Heading, Func<int, Interval?> Range, string? Measure = null) : Column(Heading)
{
    public double? Lower(int row) => Range(row) is { HasLower: true } range ? range.Lower : null;

    public double? Upper(int row) => Range(row) is { HasUpper: true } range ? range.Upper : null;

    public string Describe(int row) => (Lower(row), Upper(row)) switch
    {
        ({ } lower, { } upper) => $"{Wording.Amount(lower)} to {Wording.Amount(upper)}",
        ({ } lower, null) => $"{Wording.Amount(lower)} or more",
        (null, { } upper) => $"up to {Wording.Amount(upper)}",
        (null, null) => Range(row) is null ? "" : "any",
    };
}

/// <summary>A share from 0 to 1, drawn.</summary>
internal sealed record BarColumn(Func<int, double> Share) : Column("");
