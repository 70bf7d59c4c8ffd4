using OptGrpc.Cli.Input;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>A case with its result, and the detail of it that is to be shown.</summary>
internal sealed record Answer(Case Problem, Detail Shown, BatchResult Result)
{
    /// <summary>How the answer was chosen, where another could have been given.</summary>
    public Warning[] Remarks { get; init; } = [];

    /// <summary>The answer of the Solver model that is stored over the same cells, if its total is the same.</summary>
    public Answer? Stored { get; init; }

    /// <summary>Whether the result is only the last report of progress, which has no proof.</summary>
    public bool IsInterrupted { get; init; }

    public Answer With(string remark, string topic, bool isNote = false)
    {
        // The style's remarks go into a report, which may be handed on without standard error.
        var added = new Warning(Problem.Location, remark, topic) { IsNote = isNote };
        Case problem = Problem with { Style = Problem.Style with { Remarks = [added, .. Problem.Style.Remarks] } };
        return this with { Problem = problem, Remarks = [.. Remarks, added] };
    }
}
