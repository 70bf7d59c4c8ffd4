using Grpc.Core;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using OptGrpc.Hosting.Lifetime;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Wire;

namespace OptGrpc.Hosting.Calls;

/// <summary>A call that the server has accepted, unary or batch: its input, and the token that ends its work.</summary>
internal sealed class ActiveCall : IDisposable
{
    // The one HTTP/2 error code that gRPC clients report as UNAVAILABLE, which means "safe to repeat".
    private const int RefusedStream = 7;

    private readonly SolverEndpoint _service;
    private readonly ServerCallContext _context;
    private readonly CancellationTokenSource _cancellation;

    public ActiveCall(SolverEndpoint service, ServerCallContext context, MessageBody body, bool waitsForRoom)
    {
        service.Drain.EnterCall();
        _service = service;
        _context = context;
        _cancellation = TimedCancellation.Link(Options.Clock, context.CancellationToken, service.Drain.GraceEnded);
        Token = _cancellation.Token;
        Admission = new Admission(waitsForRoom, service.Telemetry);
        Http = context.GetHttpContext();
        RefusesUnknownFields = CallHeaders.RefusesUnknownFields(Http.Request);
        Reader = new MessageReader(body, Http.Request.Headers.GrpcEncoding, Options, Scheduler.Messages, Admission);
    }

    public OptGrpcOptions Options => _service.Options;

    public Scheduler Scheduler => _service.Scheduler;

    public HttpContext Http { get; }

    public Admission Admission { get; }

    public MessageReader Reader { get; }

    public bool RefusesUnknownFields { get; }

    public CancellationToken Token { get; }

    // Kestrel reports a client that went away as an IOException, sometimes before it cancels the call's token.
    public static bool IsInterruption(Exception failure) => failure is OperationCanceledException or IOException;

    /// <summary>The status of a call that was interrupted.</summary>
    public RpcException Interrupted(Exception failure)
    {
        if (failure is IOException or ConnectionAbortedException || _context.CancellationToken.IsCancellationRequested)
        {
            return new RpcException(Status.DefaultCancelled);
        }

        return _service.Drain.Begun.IsCancellationRequested ? Drain.Unavailable() : Refuse(Refusal.Idle(Options));
    }

    public RpcException Refuse(Refusal refusal) => _service.Telemetry.Refused(refusal).ToException();

    /// <summary>Waits for input, and cancels the call if none comes within the idle timeout.</summary>
    public async ValueTask<T> UnlessIdleAsync<T>(ValueTask<T> read)
    {
        // A request has usually arrived with its headers, and then needs no timer.
        if (read.IsCompleted)
        {
            return await read;
        }

        _cancellation.CancelAfter(Options.IdleTimeout);
        T value = await read;
        _cancellation.CancelAfter(Timeout.InfiniteTimeSpan);
        return value;
    }

    /// <summary>Gives a source that, when it is cancelled, ends the call of a client that does not read.</summary>
    /// <remarks>It resets the stream, since a status would wait behind the unread results.</remarks>
    public CancellationTokenSource CreateWriteTimer()
    {
        var timer = new CancellationTokenSource(Timeout.InfiniteTimeSpan, Options.Clock);
        Http.Response.RegisterForDispose(timer);
        Http.Response.RegisterForDispose(timer.Token.Register(ResetStream));
        return timer;
    }

    public Task CancelAsync() => _cancellation.CancelAsync();

    public void Dispose()
    {
        // An interceptor may have answered without waiting for the solve that it started.
        _cancellation.Cancel();
        _cancellation.Dispose();
        _service.Drain.LeaveCall();
    }

    private void ResetStream()
    {
        _service.Telemetry.Refused(Refusal.Idle(Options));
        if (HttpProtocol.IsHttp2(Http.Request.Protocol) && Http.Features.Get<IHttpResetFeature>() is { } stream)
        {
            stream.Reset(RefusedStream);
        }
        else
        {
            Http.Abort();
        }
    }
}
