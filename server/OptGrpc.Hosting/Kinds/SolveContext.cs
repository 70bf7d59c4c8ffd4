using OptGrpc.Solvers;

namespace OptGrpc.Hosting.Kinds;

/// <summary>What the server gives one solve, besides its request.</summary>
/// <param name="Cancellation">Stops it, with no answer.</param>
/// <param name="Host">Its share of memory, and when a search must answer with what it has.</param>
/// <param name="Progress">Is given a search's best answer so far, if the caller wants that.</param>
internal readonly record struct SolveContext<TResponse>(
    CancellationToken Cancellation, HostLimits? Host = null, Action<TResponse>? Progress = null)
{
    /// <summary>Takes progress in the solver's own type.</summary>
    public Action<TResult>? ProgressOf<TResult>(Func<TResult, TResponse> toMessage) =>
        Progress is { } progress ? result => progress(toMessage(result)) : null;
}
