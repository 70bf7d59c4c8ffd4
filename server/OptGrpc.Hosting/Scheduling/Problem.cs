using OptGrpc.Hosting.Problems;
using OptGrpc.Solvers;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>One item on its way through the server. A unary request travels as an item without an id.</summary>
internal sealed class Problem(BatchItem item, long parsedBytes)
{
    public BatchItem Item => item;

    /// <summary>About how much memory the parsed item takes.</summary>
    public long ParsedBytes => parsedBytes;

    public ProblemSize Size { get; } = item.ProblemCase switch
    {
        BatchItem.ProblemOneofCase.Transport => TransportAdapter.Measure(item.Transport),
        BatchItem.ProblemOneofCase.Grading => GradingAdapter.Measure(item.Grading),
        BatchItem.ProblemOneofCase.Blend => BlendAdapter.Measure(item.Blend),
        _ => default,
    };

    /// <summary>The memory it needs while being solved.</summary>
    public long TotalBytes => long.CreateSaturating((Int128)parsedBytes + Size.MemoryBytes);

    /// <summary>Null until it is solved or refused.</summary>
    public BatchResult? Result { get; private set; }

    /// <summary>The limit that it ran into, if any.</summary>
    public Refusal? Refusal { get; private set; }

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

    public void Solve(CancellationToken cancellationToken)
    {
        try
        {
            BatchResult result = item.ProblemCase switch
            {
                BatchItem.ProblemOneofCase.Transport =>
                    new() { Transport = TransportAdapter.Solve(item.Transport, cancellationToken) },
                BatchItem.ProblemOneofCase.Grading =>
                    new() { Grading = GradingAdapter.Solve(item.Grading, cancellationToken) },
                BatchItem.ProblemOneofCase.Blend =>
                    new() { Blend = BlendAdapter.Solve(item.Blend, cancellationToken) },
                _ => new() { Error = Errors.NoProblem() },
            };
            result.Id = item.Id;
            Result = result;
        }
        catch (InvalidProblemException invalid)
        {
            Fail(Errors.Invalid(invalid));
        }
    }
}
