using Grpc.Core;
using OptGrpc.Hosting.Wire;

namespace OptGrpc.Hosting.Calls;

/// <summary>The writing half of a batch: sends results in order, as many to a message as are ready.</summary>
internal sealed class BatchOutput(IServerStreamWriter<List<ReadOnlyMemory<byte>>> responses, OptGrpcOptions options)
{
    // Far below the 4 MiB that gRPC clients accept by default. Only a large result makes a larger message.
    private const int MaxMessageBytes = 2 * EncodedResults.PieceBytes;

    private readonly List<ReadOnlyMemory<byte>> _message = [];
    private long _messageBytes;

    public async Task RunAsync(LookAhead lookAhead, CancellationToken cancellationToken)
    {
        using var stalled = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        while (await lookAhead.Reader.WaitToReadAsync(cancellationToken))
        {
            int jobs = 0;
            while (lookAhead.Reader.TryPeek(out Task<List<ReadOnlyMemory<byte>>>? next)
                && (jobs == 0 || next.IsCompletedSuccessfully))
            {
                foreach (ReadOnlyMemory<byte> piece in await next)
                {
                    if (_messageBytes > 0 && _messageBytes + piece.Length > MaxMessageBytes)
                    {
                        await SendAsync(stalled);
                    }

                    _message.Add(piece);
                    _messageBytes += piece.Length;
                }

                lookAhead.Reader.TryRead(out _);
                jobs++;
            }

            await SendAsync(stalled);
            lookAhead.EndActivities(jobs);
        }
    }

    // Cancelling a write resets the stream, which is all that can be done with a client that does not read.
    private async Task SendAsync(CancellationTokenSource stalled)
    {
        stalled.CancelAfter(options.IdleTimeout);
        await responses.WriteAsync(_message, stalled.Token);
        stalled.CancelAfter(Timeout.InfiniteTimeSpan);
        _message.Clear();
        _messageBytes = 0;
    }
}
