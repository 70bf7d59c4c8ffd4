using OptGrpc.Hosting.Kinds;
using OptGrpc.Solvers;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>One item on its way through the server. A unary request travels as an item without an id.</summary>
internal sealed class Problem(BatchItem item, long parsedBytes)
{
    public BatchItem Item => item;

    /// <summary>About how much memory the parsed item takes.</summary>
    public long ParsedBytes => parsedBytes;

    /// <summary>Null if the item holds no problem.</summary>
    public IProblemKind? Kind { get; } = KindOf(item);

    public ProblemSize Size { get; init; } = KindOf(item)?.Measure(item) ?? default;

    /// <summary>The memory it needs while being solved.</summary>
    public long TotalBytes => parsedBytes + Size.MemoryBytes;

    /// <summary>What was reserved for it before it was measured, which may be more than it needs.</summary>
    public long ReservedBytes { get; set; }

    /// <summary>Null until it is solved or refused.</summary>
    public BatchResult? Result { get; private set; }

    /// <summary>The limit that it ran into, if any.</summary>
    public Refusal? Refusal { get; private set; }

    /// <summary>Is given a search's best answer so far, on the solver's thread.</summary>
    public Action<BatchResult>? Progress { get; set; }

    /// <summary>Stands in for an item that was not parsed, to carry its error in its place.</summary>
    public static Problem Unparsed(string id) => new(new BatchItem { Id = id }, parsedBytes: 2L * id.Length);

    public Problem Refuse(Refusal refusal)
    {
        Refusal = refusal;
        return Fail(refusal.ToError());
    }

    public Problem Fail(BatchError error)
    {
        Result = new BatchResult { Id = item.Id, Error = error };
        return this;
    }

    public void Solve(HostLimits host, CancellationToken cancellationToken)
    {
        try
        {
            var context = new SolveContext<BatchResult>(cancellationToken, host, Progress is null ? null : Report);
            BatchResult result = Kind?.Solve(item, context) ?? new() { Error = Errors.NoProblem() };
            result.Id = item.Id;
            Result = result;
        }
        catch (InvalidProblemException invalid)
        {
            Fail(Errors.Invalid(invalid));
        }
    }

    private void Report(BatchResult soFar)
    {
        soFar.Id = item.Id;
        Progress?.Invoke(soFar);
    }

    private static IProblemKind? KindOf(BatchItem item) => ProblemKinds.InField((int)item.ProblemCase);
}
