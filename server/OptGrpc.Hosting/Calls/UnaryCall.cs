using Grpc.Core;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Wire;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Calls;

/// <summary>One unary call in two steps, between which the application's interceptors run.</summary>
internal sealed class UnaryCall(SolverEndpoint service, ItemFormat format, MessageBody body) : IDisposable
{
    private ActiveCall? _call;
    private Job? _unsolved;
    private Problem? _problem;
    private bool _hasLargeResult;

    /// <summary>The request, once it has been received.</summary>
    public BatchItem Item => _problem!.Item;

    /// <summary>Reads and parses the request within the server's limits.</summary>
    public async ValueTask ReceiveAsync(ServerCallContext context)
    {
        ActiveCall call = _call = new ActiveCall(service, context, body, waitsForRoom: false);
        try
        {
            using Message? message = await call.UnlessIdleAsync(call.Reader.ReadAsync(call.Token, call.Token));
            if (message is null || await call.UnlessIdleAsync(body.WaitForBytesAsync(call.Token)))
            {
                throw Errors.BrokenCall("a unary call must carry exactly one request message");
            }

            var parser = new ItemParser(format, call);
            _unsolved = parser.TakeSmall(message.Bytes, out EntryCounts counts) is { } small
                ? new Job().Add(small)
                : await parser.TakeLargeAsync(message.Bytes, counts);
            _problem = _unsolved.Problems[0];
            ThrowIfFailed(_problem);
        }
        catch (Exception failure) when (ActiveCall.IsInterruption(failure))
        {
            throw call.Interrupted(failure);
        }
    }

    /// <summary>Solves the request, or what an interceptor put in its place. An interceptor may ask again.</summary>
    public async ValueTask<BatchResult> SolveAsync(BatchItem? replacement)
    {
        ActiveCall call = _call!;
        Job? job = Interlocked.Exchange(ref _unsolved, null);
        if (job is null || replacement is not null)
        {
            job = new Job { Memory = job?.Memory }.Add(new Problem(replacement ?? Item, _problem!.ParsedBytes));
        }

        try
        {
            await call.Scheduler.RunAsync(job, call.Admission, call.Token);
        }
        catch (Exception failure) when (ActiveCall.IsInterruption(failure))
        {
            throw call.Interrupted(failure);
        }
        finally
        {
            if (job.ReleaseOrHandOverMemory() is { } memory)
            {
                call.Http.Response.RegisterForDispose(memory);
                _hasLargeResult = true;
            }
        }

        ThrowIfFailed(job.Problems[0]);
        return job.Problems[0].Result!;
    }

    /// <summary>Keeps a large result in the memory budget until the client has read it, or has been cut off.</summary>
    /// <remarks>Otherwise the request would end at once, and leave the response in Kestrel's buffer.</remarks>
    public async ValueTask WaitUntilSentAsync()
    {
        if (!_hasLargeResult || _call is not { Http.Response.HasStarted: true } call)
        {
            return;
        }

        call.CreateWriteTimer().CancelAfter(call.Options.IdleTimeout);
        try
        {
            await call.Http.Response.BodyWriter.FlushAsync(call.Token);
        }
        catch (Exception failure) when (ActiveCall.IsInterruption(failure) || failure is InvalidOperationException)
        {
            // The call has ended already: its deadline passed, its client left, or the server stopped.
        }
    }

    public void Dispose()
    {
        Interlocked.Exchange(ref _unsolved, null)?.Memory?.Dispose();
        _call?.Dispose();
        body.Dispose();
    }

    private static void ThrowIfFailed(Problem problem)
    {
        if (problem.Result?.Error is { } error)
        {
            throw problem.Refusal?.ToException() ?? Errors.ToException(error);
        }
    }
}
