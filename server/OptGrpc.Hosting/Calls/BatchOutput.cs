using Grpc.Core;
using OptGrpc.Hosting.Wire;

namespace OptGrpc.Hosting.Calls;

/// <summary>The writing half of a batch: sends results in order, packing those that are ready.</summary>
/// <remarks>Only a large result can bring a message near the 4 MiB that gRPC clients accept by default.</remarks>
internal sealed class BatchOutput(IServerStreamWriter<List<ReadOnlyMemory<byte>>> responses, OptGrpcOptions options)
{
    private readonly List<ReadOnlyMemory<byte>> _message = [];
    private long _messageBytes;

    public async Task RunAsync(LookAhead lookAhead, CancellationToken cancellationToken)
    {
        using var stalled = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        while (await lookAhead.Reader.WaitToReadAsync(cancellationToken))
        {
            int jobs = 0;
            while (lookAhead.Reader.TryPeek(out Task<EncodedResults>? next)
                && (jobs == 0 || next.IsCompletedSuccessfully))
            {
                using EncodedResults results = await next;
                foreach (ReadOnlyMemory<byte> piece in results.Pieces)
                {
                    _message.Add(piece);
                    _messageBytes += piece.Length;
                    if (_messageBytes >= EncodedResults.PieceBytes)
                    {
                        await SendAsync(stalled);
                    }
                }

                lookAhead.Reader.TryRead(out _);
                jobs++;
            }

            if (_messageBytes > 0)
            {
                await SendAsync(stalled);
            }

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
