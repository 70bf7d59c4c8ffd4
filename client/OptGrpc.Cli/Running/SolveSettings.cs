using OptGrpc.Cli.Input;
using OptGrpc.Cli.Kinds;
using OptGrpc.Cli.Output;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>The options that shape requests and their output. Null leaves the choice to each case.</summary>
/// <param name="Kind">The command's kind with its own options, or null for batch items.</param>
internal sealed record SolveSettings(Kind? Kind)
{
    public OutputFormat? Format { get; init; }

    /// <summary>What the output file's ending stands for.</summary>
    public OutputFormat? FileFormat { get; init; }

    /// <summary>The format that every case gets, if that is settled.</summary>
    public OutputFormat? FormatOfAll => Format ?? (FileFormat is { IsDocument: true } ? FileFormat : null);

    public Detail? Detail { get; init; }

    public bool Verify { get; init; }

    /// <summary>Whether plans go into a copy of the workbook, so that they are needed even if not shown.</summary>
    public bool Fills { get; init; }

    public SearchOptions Search { get; init; } = new(IsInteger: false, Seconds: null, Gap: null);

    /// <summary>Null for an item that holds no problem.</summary>
    public Kind? KindOf(Case problem) => problem.Field == Kind?.Field ? Kind
        : Kind is { MayDependOnRounding: true } && AllKinds.Of(problem.Field) is { } other
            ? other with { Allowance = Kind.Allowance }
            : AllKinds.Of(problem.Field);

    public OutputFormat FormatFor(Case problem) => FormatOfAll
        ?? (Kind is null ? OutputFormat.Json
            : problem.IsSheet ? FileFormat ?? OutputFormat.Table
            : OutputFormat.Contest);

    /// <summary>Whether a request is looked at again when its result comes.</summary>
    public bool NeedsRequest(OutputFormat? format) => Verify || format is { NeedsRequest: true };

    /// <summary>Puts the options into a request, and gives the detail that is to be shown.</summary>
    public Detail Apply(Case problem, bool showsOnlyTotals)
    {
        Kind? kind = KindOf(problem);
        Detail own = kind?.DetailOf(problem.Item) ?? default;

        // A value that the contract does not know is left for the service to refuse.
        Detail shown = !Enum.IsDefined(own) ? own : showsOnlyTotals ? V1.Detail.Total : Detail ?? own;
        Detail asked = Verify && Enum.IsDefined(own) ? V1.Detail.Analysis
            : Fills && shown == V1.Detail.Total && problem.Model is not null ? V1.Detail.Plan
            : shown;
        kind?.Prepare(problem.Item, asked, shown);
        kind?.PrepareSearch(problem.Item, Search);
        return shown;
    }
}
