using OptGrpc.V1;

namespace OptGrpc.Cli.Output.Reports;

internal abstract record Column(string Heading)
{
    public string Unit { get; init; } = "";

    /// <summary>Its heading with its unit.</summary>
    public string Title => Unit.Length == 0 ? Heading : Unit == "%" ? $"{Heading} %" : $"{Heading} ({Unit})";

    public bool IsNumeric => this is NumberColumn or RangeColumn;

    /// <summary>Gives each row's cell as people read it, in a table of so many rows.</summary>
    public abstract Func<int, string> CellText(int rows);
}

internal record TextColumn(string Heading, Func<int, string> Text) : Column(Heading)
{
    public override Func<int, string> CellText(int rows) => row => Wording.Printable(Text(row));
}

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

    /// <summary>Whether it shows cents, or none, but never tenths.</summary>
    public bool IsMoney { get; private init; }

    private bool IsSum { get; init; }

    public static NumberColumn Money(
        string heading, string currency, Func<int, double?> value, string? measure = null) =>
        new(heading, value, measure) { Unit = currency, IsMoney = true };

    /// <summary>Quantities times their prices, which are shown to the cent unless all are tiny.</summary>
    public static NumberColumn Sums(string heading, string currency, Func<int, double?> value) =>
        Money(heading, currency, value) with { IsSum = true };

    public override Func<int, string> CellText(int rows)
    {
        int decimals = Decimals(rows);
        return row => Value(row) is { } value ? Wording.Amount(value, decimals) : "";
    }

    /// <summary>The decimals that show each of its numbers closely enough, so that all can have as many.</summary>
    public int Decimals(int rows)
    {
        const int Usual = 4, MostForSmall = 7;
        int decimals = 0;
        for (int row = 0; row < rows; row++)
        {
            double size = Math.Abs(Value(row) ?? 0);
            if (IsSum && size >= 1)
            {
                return 2;
            }

            if (size is >= Wording.SmallestPlain and < Wording.LargestPlain)
            {
                int most = size >= 0.1 ? Usual : Math.Min(MostForSmall, Usual - 1 - (int)Math.Floor(Math.Log10(size)));
                for (double shown = Math.Round(size, most); decimals < most && Math.Round(size, decimals) != shown;)
                {
                    decimals++;
                }
            }
        }

        return IsMoney && decimals == 1 ? 2 : decimals;
    }
}

/// <summary>Its ends are known to programs by the measure with <c>_lower</c> and <c>_upper</c> added.</summary>
internal sealed record RangeColumn(string Heading, Func<int, Interval?> Range, string? Measure = null) : Column(Heading)
{
    public double? Lower(int row) => Range(row) is { HasLower: true } range ? range.Lower : null;

    public double? Upper(int row) => Range(row) is { HasUpper: true } range ? range.Upper : null;

    public override Func<int, string> CellText(int rows) => row => Describe(Range(row));

    public static Interval Between(double? lower, double? upper)
    {
        var range = new Interval();
        if (lower is not null)
        {
            range.Lower = lower.Value;
        }

        if (upper is not null)
        {
            range.Upper = upper.Value;
        }

        return range;
    }

    public static string Describe(Interval? range) => range switch
    {
        null => "",
        { HasLower: true, HasUpper: true } => $"{Show(range.Lower)} to {Show(range.Upper)}",
        { HasLower: true } => $"{Show(range.Lower)} or more",
        { HasUpper: true } => $"up to {Show(range.Upper)}",
        _ => "any",
    };

    private static string Show(double end) => Wording.Grouped(Wording.Amount(end));
}

/// <summary>A share from 0 to 1, drawn.</summary>
internal sealed record BarColumn(Func<int, double> Share) : Column("")
{
    public override Func<int, string> CellText(int rows) => _ => "";
}
