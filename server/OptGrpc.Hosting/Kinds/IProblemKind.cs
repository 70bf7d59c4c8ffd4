using Google.Protobuf;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Kinds;

/// <summary>All that the service needs to know about one kind of problem.</summary>
internal interface IProblemKind
{
    /// <summary>The name of its field in BatchItem, which is also its tag in metrics and logs.</summary>
    string Name { get; }

    /// <summary>The number of its field in BatchItem.</summary>
    int ItemField { get; }

    /// <summary>The request's lists of messages, which are counted against the limits before it is parsed.</summary>
    EntryList[] EntryLists { get; }

    /// <summary>A tiny problem that takes the solver's usual path.</summary>
    BatchItem SampleItem();

    ProblemSize Measure(BatchItem item);

    /// <exception cref="Solvers.InvalidProblemException">The problem is malformed.</exception>
    BatchResult Solve(BatchItem item, SolveContext<BatchResult> context);

    /// <summary>The outcome of a result that is not an error.</summary>
    Outcome OutcomeOf(BatchResult result);

    void BindUnaryMethod(IUnaryBinder binder);
}

/// <summary>Receives a kind together with its message types, which a unary method needs.</summary>
internal interface IUnaryBinder
{
    void Bind<TRequest, TResponse>(ProblemKind<TRequest, TResponse> kind)
        where TRequest : class, IMessage<TRequest>
        where TResponse : class, IMessage<TResponse>;
}
