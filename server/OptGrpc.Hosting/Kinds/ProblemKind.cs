using Google.Protobuf;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Kinds;

/// <summary>A kind of problem, stated in its own request and response types.</summary>
internal sealed class ProblemKind<TRequest, TResponse> : IProblemKind
    where TRequest : class, IMessage<TRequest>
    where TResponse : class, IMessage<TResponse>
{
    public required string Name { get; init; }

    /// <summary>The name of its RPC in SolverService.</summary>
    public required string UnaryMethod { get; init; }

    public required int ItemField { get; init; }

    public required EntryList[] EntryLists { get; init; }

    public required MessageParser<TRequest> Parser { get; init; }

    public required Func<TRequest, BatchItem> ToItem { get; init; }

    public required Func<BatchItem, TRequest> FromItem { get; init; }

    public required Func<TResponse, BatchResult> ToResult { get; init; }

    public required Func<BatchResult, TResponse> FromResult { get; init; }

    public required Func<TResponse, Outcome> Outcome { get; init; }

    /// <summary>Estimates the cost of a request that has not been validated yet.</summary>
    public required Func<TRequest, ProblemSize> Measure { get; init; }

    /// <summary>Validates and solves a request, and explains any outcome but an optimum.</summary>
    public required Func<TRequest, SolveContext<TResponse>, TResponse> Solve { get; init; }

    public required Func<TRequest> Sample { get; init; }

    BatchItem IProblemKind.SampleItem() => ToItem(Sample());

    ProblemSize IProblemKind.Measure(BatchItem item) => Measure(FromItem(item));

    BatchResult IProblemKind.Solve(BatchItem item, SolveContext<BatchResult> context) =>
        ToResult(Solve(FromItem(item), new(context.Cancellation, context.Host, context.ProgressOf(ToResult))));

    Outcome IProblemKind.OutcomeOf(BatchResult result) => Outcome(FromResult(result));

    void IProblemKind.BindUnaryMethod(IUnaryBinder binder) => binder.Bind(this);
}
