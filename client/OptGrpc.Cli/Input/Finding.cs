using System.Collections.Concurrent;
using OptGrpc.Cli.Input.Formulas;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input;

/// <summary>Something a reader found. Cases and notes share one queue, so that they are shown in file order.</summary>
internal abstract record Finding(Location Location);

/// <summary>One problem. Its number counts from 1 within its file.</summary>
internal sealed record Case(Location Location, long Number, BatchItem Item) : Finding(Location)
{
    /// <summary>Why the case cannot even be sent. It still takes its line of the output.</summary>
    public CaseFault? Fault { get; init; }

    /// <summary>For a spreadsheet, the cell behind each field path that the service may refuse.</summary>
    public IReadOnlyDictionary<string, Location>? Cells { get; init; }

    /// <summary>Takes the item back once nothing uses it, if its reader can overwrite it with a later case.</summary>
    public ConcurrentQueue<BatchItem>? SpareItems { get; init; }

    /// <summary>The cells of a workbook whose numbers the labels led to.</summary>
    public IEnumerable<Location> NumberCells { get; init; } = [];

    /// <summary>The Solver model that the case was read from, if it was.</summary>
    public StoredModel? Model { get; init; }

    /// <summary>For a case that was read from labels, the Solver model that is stored over the same cells.</summary>
    public Rival? Rival { get; init; }

    public SheetStyle Style { get; init; } = SheetStyle.None;

    public bool IsSheet => Cells is not null;

    /// <summary>Outlives the problem, which is dropped once sent unless it is needed again.</summary>
    public BatchItem.ProblemOneofCase Field { get; } = Item.ProblemCase;
}

/// <summary>A stored model's case, and a copy of the labels' item that no option has changed.</summary>
internal sealed record Rival(Case Stored, BatchItem AsRead);

internal sealed record CaseFault(string Reason, ExitCode ExitCode);

/// <summary>A doubt that stops nothing. Many of one topic, a plural noun phrase, are counted under it.</summary>
internal sealed record Warning(Location Location, string Text, string Topic) : Finding(Location)
{
    /// <summary>Whether it only says how the input was read, on good evidence.</summary>
    public bool IsNote { get; init; }
}

/// <summary>The reason why the rest of a file or worksheet was not read.</summary>
internal sealed record Failure(Location Location, string Text) : Finding(Location);

/// <summary>What each range of a sheet was taken for.</summary>
internal sealed record Explanation(Location Location, List<(string Range, Fate Fate, string What)> Ranges)
    : Finding(Location);
