using OptGrpc.V1;

namespace OptGrpc.Cli.Output.Reports;

/// <summary>A part of a report. A measure is the name by which programs know a number.</summary>
internal abstract record Block
{
    /// <summary>Whether people are told the same in a sentence, so that only programs need the block.</summary>
    public bool IsDataOnly { get; init; }
}

/// <summary>The value of a best plan.</summary>
internal sealed record Headline(string Label, string Measure, Total Total) : Block;

/// <summary>A sentence for people.</summary>
internal sealed record Note(string Text) : Block;

/// <summary>A single number, which a note also gives.</summary>
internal sealed record Figure(string Measure, double Value) : Block;

/// <summary>A table that holds no cells: its columns work each one out from the row's index.</summary>
internal sealed record Table(string Title, int Rows, params Column[] Columns) : Block;
