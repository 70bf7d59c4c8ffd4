using Grpc.Core;
using OptGrpc.Hosting.Lifetime;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Telemetry;
using OptGrpc.Hosting.Wire;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Calls;

/// <summary>The solver service: what its calls share. The attribute lets reflection find the contract.</summary>
[BindServiceMethod(typeof(SolverService), nameof(SolverService.BindService))]
internal sealed class SolverEndpoint(
    OptGrpcOptions options, Scheduler scheduler, Drain drain, SolverTelemetry telemetry)
{
    public OptGrpcOptions Options => options;

    public Scheduler Scheduler => scheduler;

    public Drain Drain => drain;

    public SolverTelemetry Telemetry => telemetry;

    public CallHeaders Headers { get; } = new(options);

    public async Task SolveBatchAsync(
        IServerStreamWriter<List<ReadOnlyMemory<byte>>> responses, ServerCallContext context)
    {
        using var body = new MessageBody(context.GetHttpContext().Request.BodyReader);
        using var call = new ActiveCall(this, context, body, waitsForRoom: true);
        try
        {
            using IDisposable place = scheduler.Streams.TryReserve(1) ?? throw call.Refuse(scheduler.Streams.WhenFull);
            // The client learns the limits before it sends anything large, however long the first result may take.
            await context.WriteResponseHeadersAsync(Metadata.Empty);
            using var lookAhead = new LookAhead(options, drain, call.Token);
            Task reading = new BatchInput(call, lookAhead).RunAsync();
            try
            {
                await new BatchOutput(call, responses).RunAsync(lookAhead);
            }
            catch
            {
                await call.CancelAsync();
                await lookAhead.DiscardAsync();
                await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                throw;
            }

            // Whatever stopped the input is reported only now, after the results of all that was accepted.
            await reading;
        }
        catch (Exception failure) when (ActiveCall.IsInterruption(failure))
        {
            throw call.Interrupted(failure);
        }
    }
}
