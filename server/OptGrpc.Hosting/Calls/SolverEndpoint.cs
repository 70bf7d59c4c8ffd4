using Grpc.Core;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http;
using OptGrpc.Hosting.Lifetime;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Telemetry;
using OptGrpc.Hosting.Wire;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Calls;

/// <summary>The solver service: where calls begin and end. The attribute lets reflection find the contract.</summary>
[BindServiceMethod(typeof(SolverService), nameof(SolverService.BindService))]
internal sealed class SolverEndpoint(
    OptGrpcOptions options, Scheduler scheduler, Drain drain, SolverTelemetry telemetry)
{
    public async ValueTask<BatchResult> SolveOneAsync(ItemFormat format, ServerCallContext context)
    {
        var admission = new Admission(Waits: false, telemetry);
        using CancellationTokenSource call = Begin(context);
        try
        {
            Job job = await ReceiveOneAsync(format, context, admission, call);
            try
            {
                await scheduler.RunAsync(job, admission, call.Token);
            }
            finally
            {
                HoldUntilSent(job.SettleMemory(), context.GetHttpContext());
            }

            Problem problem = job.Problems[0];
            return problem.Result!.Error is { } error
                ? throw problem.Refusal?.ToException() ?? Errors.ToException(error)
                : problem.Result;
        }
        catch (Exception failure) when (IsInterruption(failure))
        {
            throw Interrupted(context, failure);
        }
        finally
        {
            drain.LeaveCall();
        }
    }

    public async Task SolveBatchAsync(
        IServerStreamWriter<List<ReadOnlyMemory<byte>>> responses, ServerCallContext context)
    {
        var admission = new Admission(Waits: true, telemetry);
        using CancellationTokenSource call = Begin(context);
        try
        {
            using IDisposable place = scheduler.Streams.TryReserve(1)
                ?? throw telemetry.Refused(scheduler.Streams.WhenFull).ToException();
            // Tells the client at once that it has reached a server, however long the first result may take.
            await context.WriteResponseHeadersAsync(Metadata.Empty);
            using var lookAhead = new LookAhead(options, call.Token, drain.Stopping);
            var input = new BatchInput(Reader(context, admission), lookAhead, options, scheduler, admission);
            Task reading = input.RunAsync(call.Token);
            try
            {
                await new BatchOutput(responses, options).RunAsync(lookAhead, call.Token);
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
        catch (Exception failure) when (IsInterruption(failure))
        {
            throw Interrupted(context, failure);
        }
        finally
        {
            drain.LeaveCall();
        }
    }

    // Kestrel reports a client that went away as an IOException, sometimes before it cancels the call's token.
    private static bool IsInterruption(Exception failure) => failure is OperationCanceledException or IOException;

    /// <summary>Counts the call in, and gives the source of the token that ends its work.</summary>
    private CancellationTokenSource Begin(ServerCallContext context)
    {
        drain.EnterCall();
        if (drain.Stopping.IsCancellationRequested)
        {
            drain.LeaveCall();
            throw Drain.Unavailable();
        }

        return CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, drain.GraceEnded);
    }

    private RpcException Interrupted(ServerCallContext context, Exception failure)
    {
        if (failure is IOException or ConnectionAbortedException || context.CancellationToken.IsCancellationRequested)
        {
            return new RpcException(Status.DefaultCancelled);
        }

        return drain.Stopping.IsCancellationRequested
            ? Drain.Unavailable()
            : telemetry.Refused(Refusal.Idle(options)).ToException();
    }

    // The response is written after we return, and Kestrel no longer limits how long that may take.
    private void HoldUntilSent(IDisposable? memory, HttpContext http)
    {
        if (memory is not null)
        {
            var stalled = new CancellationTokenSource(options.IdleTimeout);
            http.Response.RegisterForDispose(memory);
            http.Response.RegisterForDispose(stalled);
            http.Response.RegisterForDispose(stalled.Token.Register(http.Abort));
        }
    }

    private MessageReader Reader(ServerCallContext context, Admission admission) =>
        new(context.GetHttpContext().Request, options, scheduler.Messages, admission);

    private async ValueTask<Job> ReceiveOneAsync(
        ItemFormat format, ServerCallContext context, Admission admission, CancellationTokenSource call)
    {
        MessageReader reader = Reader(context, admission);
        using Message? message = await UnlessIdle(reader.ReadAsync(call.Token, call.Token), call);
        if (message is null || !await UnlessIdle(reader.IsAtEndAsync(call.Token), call))
        {
            throw Errors.BrokenCall("a unary call must carry exactly one request message");
        }

        var intake = new Intake(format, options, scheduler.LargeProblems, admission);
        return intake.TakeSmall(message.Bytes, out EntryCounts counts) is { } problem
            ? new Job().Add(problem)
            : await intake.TakeLargeAsync(message.Bytes, counts, call.Token);
    }

    // A request has usually arrived with its headers, and then needs no timer.
    private async ValueTask<T> UnlessIdle<T>(ValueTask<T> read, CancellationTokenSource call)
    {
        if (read.IsCompleted)
        {
            return await read;
        }

        call.CancelAfter(options.IdleTimeout);
        T value = await read;
        call.CancelAfter(Timeout.InfiniteTimeSpan);
        return value;
    }
}
