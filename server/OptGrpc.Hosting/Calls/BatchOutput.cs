using Grpc.Core;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Calls;

/// <summary>The writing half of a batch: sends results in order, as many to a message as are ready.</summary>
internal sealed class BatchOutput(IServerStreamWriter<SolveBatchResponse> responses, OptGrpcOptions options)
{
    // Well under the 4 MiB that gRPC clients accept by default. Only a single result can make a larger message.
    private const int MaxMessageBytes = 512 << 10;

    private SolveBatchResponse _message = new();
    private long _messageBytes;

    public async Task RunAsync(LookAhead lookAhead, CancellationToken cancellationToken)
    {
        using var stalled = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        while (await lookAhead.Reader.WaitToReadAsync(cancellationToken))
        {
            int jobs = 0;
            while (lookAhead.Reader.TryPeek(out Task<BatchResult[]>? next)
                && (jobs == 0 || next.IsCompletedSuccessfully))
            {
                foreach (BatchResult result in await next)
                {
                    int size = result.CalculateSize();
                    if (_messageBytes > 0 && _messageBytes + size > MaxMessageBytes)
                    {
                        await SendAsync(stalled);
                    }

                    _message.Results.Add(result);
                    _messageBytes += size;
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
        _message = new SolveBatchResponse();
        _messageBytes = 0;
    }
}
