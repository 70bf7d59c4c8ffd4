using System.Globalization;
using OptGrpc.Client;
using OptGrpc.V1;

namespace OptGrpc.Cli.Output.Reports;

/// <summary>One case's result, in terms that every format can render without knowing its kind.</summary>
/// <param name="File">The file that held the case.</param>
/// <param name="Number">The case's number within that file, from 1.</param>
/// <param name="Result">The service's own message.</param>
/// <param name="Summary">How the case ended.</param>
/// <param name="Sections">All else. Made when read, which needs the request.</param>
internal sealed record Report(
    string File, long Number, BatchResult Result, Summary Summary, IEnumerable<Section> Sections)
{
    /// <summary>Whether the case is a sheet, which its file's name describes better than a number does.</summary>
    public bool IsSheet { get; init; }

    /// <summary>Whether its contest line starts with its number.</summary>
    public bool IsNumbered { get; init; }

    /// <summary>Whether its certificate held; null when it was not checked.</summary>
    public Verdict? Verdict { get; init; }

    public string Verification => Verdict switch
    {
        null => "Its certificate was not checked; --verify does that.",
        { IsIncomplete: true, Reason: var reason } => $"Not verified: {reason}.",
        { IsProven: false } => "NOT VERIFIED: its certificate failed the check.",
        _ when Summary.IsStopped => "Any plan and bound were checked in exact arithmetic. No plan is proven best.",
        _ => "Verified: its certificate was checked in exact arithmetic.",
    };

    public string Id => Result.Id.Length > 0 ? Result.Id : Number.ToString(CultureInfo.InvariantCulture);

    public string Title => TitleOf(File, Number, Result.Id, IsSheet);

    public static string TitleOf(string file, long number, string id, bool isSheet) =>
        Path.GetFileName(file) + (id != "" && id != $"{number}" ? $", {id}" : isSheet ? "" : $", case {number}");
}

/// <summary>What can be said of a result without its request.</summary>
/// <param name="Outcome">Unspecified when the case was not solved at all.</param>
/// <param name="Explanation">Why there is no answer.</param>
/// <param name="Totals">The value of each best plan.</param>
internal sealed record Summary(Outcome Outcome, string Explanation, params Total?[] Totals)
{
    /// <summary>What someone who sees only the totals must also be told, and the topic it is counted under.</summary>
    public (string Text, string Topic)? Caveat { get; init; }

    /// <summary>Whether an allowance for rounded numbers would change the answer.</summary>
    public bool DependsOnRounding { get; init; }

    /// <summary>Null when the request has no choices.</summary>
    public Search? Search { get; init; }

    /// <summary>Why there is no answer that is proven best.</summary>
    public string Explanation
    {
        get => IsStopped && Search is not null ? SearchText.Stopped(Search) : field;
    } = Explanation;

    /// <summary>The totals, or the outcome when there are none.</summary>
    public string Brief => HasPlan
        ? string.Join(" to ", Totals.OfType<Total>().Select(total => total.Rounded)) + (IsOptimal ? "" : " unproven")
        : OutcomeWord;

    public bool IsOptimal => Outcome == Outcome.Optimal;

    public bool HasPlan => Outcome is Outcome.Optimal or Outcome.Feasible;

    public bool IsStopped => Outcome is Outcome.Feasible or Outcome.Unknown;

    /// <summary>The outcome in lower case, or "invalid".</summary>
    public string OutcomeWord => Outcome == Outcome.Unspecified ? "invalid" : Outcome.Word();

    public static Summary OfError(BatchError? error) =>
        new(Outcome.Unspecified, error?.Message ?? "the service sent a result of an unknown kind");
}

/// <summary>Blocks that belong together, such as one plan.</summary>
internal sealed record Section(params IEnumerable<Block> Blocks)
{
    /// <summary>Which plan it describes, when a result may hold several.</summary>
    public string Plan { get; init; } = "";

    public Audience For { get; init; } = Audience.All;

    /// <summary>The blocks that are meant for an audience, less any empty table.</summary>
    public Block[] BlocksFor(Audience audience) => For.HasFlag(audience)
        ? [.. Blocks.Where(block => block.For.HasFlag(audience) && block is not ResultTable { Rows: 0 })]
        : [];
}
