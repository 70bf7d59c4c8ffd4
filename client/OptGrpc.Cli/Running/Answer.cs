using OptGrpc.Cli.Input;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>A case with its result, and the detail of it that is to be shown.</summary>
internal sealed record Answer(Case Problem, Detail Shown, BatchResult Result)
{
    /// <summary>How the answer was chosen, where another could have been given.</summary>
    public Warning[] Remarks { get; init; } = [];

    public Answer With(string remark, string topic, bool isNote = false) =>
        this with { Remarks = [.. Remarks, new(Problem.Location, remark, topic) { IsNote = isNote }] };
}
