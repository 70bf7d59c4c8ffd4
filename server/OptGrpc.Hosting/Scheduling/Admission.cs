using OptGrpc.Hosting.Telemetry;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>What a call does when a budget is full: a stream waits (back-pressure); a unary call is refused.</summary>
internal readonly record struct Admission(bool Waits, SolverTelemetry Telemetry)
{
    public async ValueTask<IDisposable> ReserveAsync(Budget budget, long amount, CancellationToken cancellationToken) =>
        (Waits ? await budget.ReserveAsync(amount, cancellationToken) : budget.TryReserve(amount))
            ?? throw Telemetry.Refused(budget.WhenFull).ToException();
}
