using OptGrpc.V1;

namespace OptGrpc.Cli.Input;

/// <summary>Something a reader found. Cases and notes share one queue, so that they are shown in file order.</summary>
internal abstract record Entry(Place Place);

/// <summary>One problem. Its number counts from 1 within its file.</summary>
internal sealed record Case(Place Place, long Number, BatchItem Item) : Entry(Place)
{
    /// <summary>Why the case cannot even be sent. It still takes its line of the output.</summary>
    public Refusal? Refusal { get; init; }

    /// <summary>For a spreadsheet, the cell behind each field path that the service may refuse.</summary>
    public IReadOnlyDictionary<string, Place>? Cells { get; init; }

    public bool IsSheet => Cells is not null;

    /// <summary>Outlives the problem, which is dropped once sent unless it is needed again.</summary>
    public BatchItem.ProblemOneofCase Kind { get; } = Item.ProblemCase;
}

internal sealed record Refusal(string Reason, ExitCode ExitCode);

/// <summary>A doubt that stops nothing. Many of one topic, a plural noun phrase, are counted under it.</summary>
internal sealed record Warning(Place Place, string Text, string Topic) : Entry(Place);

/// <summary>The reason why the rest of a file or worksheet was not read.</summary>
internal sealed record Failure(Place Place, string Text) : Entry(Place);
