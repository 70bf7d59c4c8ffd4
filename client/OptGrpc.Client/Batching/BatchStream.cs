using System.Buffers;
using System.Collections.Concurrent;
using System.Threading.Channels;
using Google.Protobuf;
using Grpc.Core;
using OptGrpc.Client.Connections;
using OptGrpc.V1;

namespace OptGrpc.Client.Batching;

/// <summary>One SolveBatch call: writes the slices it is given, and files each result with its packet.</summary>
internal sealed class BatchStream(Replica replica, Action onResults)
{
    private const uint ResultTag =
        (SolveBatchResponse.ResultsFieldNumber << 3) | (int)WireFormat.WireType.LengthDelimited;

    private static readonly Method<Slice, byte[]> SolveBatch = new(
        MethodType.DuplexStreaming,
        "optgrpc.v1.SolverService",
        nameof(SolverService.SolverServiceClient.SolveBatch),
        Marshallers.Create<Slice>(WriteSlice, _ => throw new NotSupportedException()),
        Marshallers.Create((_, _) => throw new NotSupportedException(), context => context.PayloadAsNewBuffer()));

    // Time for the last results and the status to be read. A call that stays open then would never be answered.
    private static readonly TimeSpan WaitAfterFailedWrite = TimeSpan.FromSeconds(3);

    private readonly Channel<Slice> _unsent = Channel.CreateUnbounded<Slice>(new() { SingleReader = true });
    private readonly ConcurrentQueue<Slice> _unanswered = new();
    private int _answeredFromHead;

    /// <summary>The number of messages that still await results.</summary>
    public int Load => _unanswered.Count;

    /// <summary>Whether response headers have arrived.</summary>
    public bool ReachedServer { get; private set; }

    public void Send(Slice slice)
    {
        _unanswered.Enqueue(slice);
        _unsent.Writer.TryWrite(slice);
    }

    /// <summary>Half-closes the call once everything given so far has been written.</summary>
    public void Finish() => _unsent.Writer.TryComplete();

    /// <summary>Exactly the items without a result, in order. Valid once <see cref="RunAsync"/> has ended.</summary>
    public List<Slice> Unanswered() =>
        [.. _unanswered.Select((slice, i) => i == 0 ? slice with { From = slice.From + _answeredFromHead } : slice)];

    public async Task RunAsync(DateTime? deadline, CancellationToken cancellationToken)
    {
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using AsyncDuplexStreamingCall<Slice, byte[]> call = replica.Invoker.AsyncDuplexStreamingCall(
            SolveBatch, host: null, replica.CallOptions(deadline, abandon.Token));
        // Never awaited alone: a write that is waiting for flow control when the call ends may wait for ever.
        Task<bool> writing = TryWriteAsync(call.RequestStream);
        Task reading = ReadAsync(call);
        if (await Task.WhenAny(reading, writing).ConfigureAwait(false) == writing
            && !await writing.ConfigureAwait(false))
        {
            abandon.CancelAfter(WaitAfterFailedWrite);
        }

        await reading.ConfigureAwait(false);
    }

    private async Task ReadAsync(AsyncDuplexStreamingCall<Slice, byte[]> call)
    {
        try
        {
            await call.ResponseHeadersAsync.ConfigureAwait(false);
            ReachedServer = true;
            while (await call.ResponseStream.MoveNext(CancellationToken.None).ConfigureAwait(false))
            {
                FileAll(call.ResponseStream.Current);
                onResults();
            }
        }
        finally
        {
            Finish();
        }
    }

    private static void WriteSlice(Slice slice, SerializationContext context)
    {
        context.SetPayloadLength(slice.Length);
        context.GetBufferWriter().Write(slice.Packet.Bytes(slice.From, slice.To));
        context.Complete();
    }

    private async Task<bool> TryWriteAsync(IClientStreamWriter<Slice> requests)
    {
        try
        {
            await foreach (Slice slice in _unsent.Reader.ReadAllAsync().ConfigureAwait(false))
            {
                await requests.WriteAsync(slice).ConfigureAwait(false);
            }

            await requests.CompleteAsync().ConfigureAwait(false);
            return true;
        }
        catch (Exception)
        {
            // It is the reader that learns why.
            return false;
        }
    }

    // Only finds where each result lies. It is parsed when its turn comes.
    private void FileAll(byte[] response)
    {
        using var fields = new CodedInputStream(response);
        while (fields.ReadTag() is not 0 and uint tag)
        {
            int start = (int)fields.Position;
            fields.SkipLastField();
            if (tag == ResultTag)
            {
                // The result follows its length, whose last byte is the first one below 128.
                start += response.AsSpan(start).IndexOfAnyInRange<byte>(0, 127) + 1;
                File(response.AsMemory(start..(int)fields.Position));
            }
        }
    }

    private void File(ReadOnlyMemory<byte> result)
    {
        if (!_unanswered.TryPeek(out Slice? head))
        {
            throw new RpcException(
                new Status(StatusCode.DataLoss, $"{replica.Address} sent more results than it was sent items"));
        }

        head.Packet.Answer(head.From + _answeredFromHead, result);
        if (++_answeredFromHead == head.Count)
        {
            _answeredFromHead = 0;
            _unanswered.TryDequeue(out _);
        }
    }
}
