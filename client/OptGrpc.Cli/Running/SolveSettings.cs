using OptGrpc.Cli.Input;
using OptGrpc.Cli.Output;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>The options that shape requests and their output. Null leaves the choice to each case.</summary>
internal sealed record SolveSettings
{
    /// <summary>Whether the cases are batch items, which carry choices of their own.</summary>
    public bool IsBatch { get; init; }

    public OutputFormat? Format { get; init; }

    public Detail? Detail { get; init; }

    public Objective? Objective { get; init; }

    public bool RequireComplete { get; init; }

    public bool Verify { get; init; }

    public OutputFormat FormatFor(Case problem) => Format
        ?? (IsBatch ? OutputFormat.Json : problem.IsSheet ? OutputFormat.Table : OutputFormat.Contest);

    /// <summary>Whether a request is looked at again when its result comes.</summary>
    public bool NeedsRequest(OutputFormat? format) => Verify || format is OutputFormat.Table or OutputFormat.Csv;

    /// <summary>Puts the options into a request, and gives the detail that is to be shown.</summary>
    public Detail Apply(BatchItem item, bool showsOnlyTotals)
    {
        Detail own = item.Transport?.Detail ?? item.Grading?.Detail ?? item.Blend?.Detail ?? default;

        // A value that the contract does not know is left for the service to refuse.
        Detail shown = !Enum.IsDefined(own) ? own : showsOnlyTotals ? V1.Detail.Total : Detail ?? own;
        Detail asked = Verify && Enum.IsDefined(own) ? V1.Detail.Analysis : shown;
        item.Grading?.Detail = asked;
        item.Blend?.Detail = asked;
        if (item.Transport is { } transport)
        {
            transport.Detail = asked;
            transport.Objective = Objective ?? transport.Objective;
            transport.RequireComplete |= RequireComplete;
        }

        return shown;
    }
}
