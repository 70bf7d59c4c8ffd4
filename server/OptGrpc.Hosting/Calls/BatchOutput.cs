using Google.Protobuf;
using Grpc.Core;
using Microsoft.AspNetCore.Connections;
using OptGrpc.Hosting.Wire;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Calls;

/// <summary>The writing half of a batch: sends results in order, packing those that are ready.</summary>
/// <remarks>Only a large result can bring a message near the 4 MiB that gRPC clients accept by default.</remarks>
internal sealed class BatchOutput(ActiveCall call, IServerStreamWriter<List<ReadOnlyMemory<byte>>> responses)
{
    private readonly TimeSpan _heartbeat = CallHeaders.Heartbeat(call.Http.Request);
    private readonly int _partBytes = CallHeaders.PartBytes(call.Http.Request);
    private readonly CancellationTokenSource _writeTimer = call.CreateWriteTimer();
    private readonly List<ReadOnlyMemory<byte>> _message = [];
    private long _messageBytes;

    public async Task RunAsync(LookAhead lookAhead)
    {
        while (await WithHeartbeatsAsync(lookAhead.Reader.WaitToReadAsync(call.Token).AsTask()))
        {
            int jobs = 0;
            while (lookAhead.Reader.TryPeek(out StartedJob next) && (jobs == 0 || next.Results.IsCompletedSuccessfully))
            {
                while (next.Progress is { } progress
                    && await WithHeartbeatsAsync(progress.NextAsync(next.Results)) is { } best)
                {
                    await AddAsync(new SolveBatchResponse { Progress = best }.ToByteArray());
                    await FlushAsync();
                }

                using EncodedResults results = await WithHeartbeatsAsync(next.Results);
                foreach (ReadOnlyMemory<byte> piece in results.Pieces)
                {
                    await AddAsync(piece);
                }

                lookAhead.Reader.TryRead(out _);
                jobs++;
            }

            await FlushAsync();
            lookAhead.EndActivities(jobs);
        }
    }

    // Empty messages let the client tell a long solve from a server that will never answer.
    private async ValueTask<T> WithHeartbeatsAsync<T>(Task<T> task)
    {
        while (!task.IsCompleted && _heartbeat != Timeout.InfiniteTimeSpan)
        {
            await ((Task)task).WaitAsync(_heartbeat, call.Options.Clock)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!task.IsCompleted)
            {
                await SendAsync();
            }
        }

        return await task;
    }

    private async Task SendInPartsAsync(ReadOnlyMemory<byte> piece)
    {
        await FlushAsync();
        for (ReadOnlyMemory<byte> rest = piece; !rest.IsEmpty;)
        {
            ByteString part = UnsafeByteOperations.UnsafeWrap(rest[..Math.Min(rest.Length, _partBytes)]);
            _message.Add(new SolveBatchResponse { Part = part, TotalBytes = piece.Length }.ToByteArray());
            await SendAsync();
            rest = rest[part.Length..];
        }
    }

    private Task AddAsync(ReadOnlyMemory<byte> piece)
    {
        if (piece.Length > _partBytes)
        {
            return SendInPartsAsync(piece);
        }

        _message.Add(piece);
        _messageBytes += piece.Length;
        return _messageBytes >= EncodedResults.PieceBytes ? SendAsync() : Task.CompletedTask;
    }

    private Task FlushAsync() => _messageBytes > 0 ? SendAsync() : Task.CompletedTask;

    private async Task SendAsync()
    {
        _writeTimer.CancelAfter(call.Options.IdleTimeout);
        try
        {
            await responses.WriteAsync(_message, call.Token);
        }
        catch (InvalidOperationException) when (call.Http.RequestAborted.IsCancellationRequested)
        {
            // gRPC for .NET reports a write to a call that has just been reset in this way.
            throw new ConnectionAbortedException();
        }
        finally
        {
            _writeTimer.CancelAfter(Timeout.InfiniteTimeSpan);
        }

        _message.Clear();
        _messageBytes = 0;
    }
}
