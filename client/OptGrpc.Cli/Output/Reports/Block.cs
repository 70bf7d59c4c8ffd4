using OptGrpc.V1;

namespace OptGrpc.Cli.Output.Reports;

[Flags]
internal enum Audience
{
    /// <summary>Who reads tables in a terminal or on a page.</summary>
    Reader = 1,
    Workbook = 2,
    Program = 4,
    All = Reader | Workbook | Program,
}

/// <summary>A part of a report. A measure is the name by which programs know a number.</summary>
internal abstract record Block
{
    public Audience For { get; init; } = Audience.All;
}

/// <summary>The value of a best plan.</summary>
internal sealed record Headline(string Label, string Measure, Total Total) : Block
{
    public string Currency { get; init; } = "";

    public bool IsTooSmallForCents => Math.Abs(Total.Value) < 0.1 && Total.Value != Math.Round(Total.Value, 2);

    /// <summary>The total to the cent, and more closely where that would hide most of it.</summary>
    public string Text =>
        Wording.Money(Total.Rounded, Currency) + (IsTooSmallForCents ? $" ({Wording.Amount(Total.Value)})" : "");
}

/// <summary>A sentence for people.</summary>
internal sealed record Note(string Text) : Block;

/// <summary>A single number, which a note also gives.</summary>
internal sealed record Figure(string Measure, double Value) : Block;

/// <summary>A table that holds no cells: its columns work each one out from the row's index.</summary>
internal sealed record ResultTable(string Title, int Rows, params Column[] Columns) : Block;
