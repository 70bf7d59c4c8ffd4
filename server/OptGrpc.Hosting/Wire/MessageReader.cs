using System.Buffers;
using System.Buffers.Binary;
using System.IO.Pipelines;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using OptGrpc.Hosting.Scheduling;

namespace OptGrpc.Hosting.Wire;

/// <summary>Reads the length-prefixed messages of one gRPC call, within the server's limits.</summary>
/// <remarks>
/// This stands in for the reader of gRPC for .NET, which buffers a whole message before anyone can budget for it,
/// inflates it without limit and parses it at once.
/// </remarks>
internal sealed class MessageReader(HttpRequest request, OptGrpcOptions options, Budget memory, Admission admission)
{
    private const int PrefixBytes = 5;

    // A message this small is no more than HTTP/2 has buffered anyway, and must never wait behind large ones.
    private const int UnbudgetedBytes = 64 << 10;

    // A message holds its reservation while it arrives, so after a first pause it must keep up this rate.
    private const double MinBytesPerSecond = 32 << 10;
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(30);

    private readonly PipeReader _body = request.BodyReader;

    /// <summary>Gives the next message, or null at the end of the call.</summary>
    /// <param name="beforeMessage">Ends the wait for a message to begin.</param>
    /// <param name="cancellationToken">Ends everything.</param>
    public async ValueTask<Message?> ReadAsync(CancellationToken beforeMessage, CancellationToken cancellationToken)
    {
        ReadResult read = await _body.ReadAtLeastAsync(PrefixBytes, beforeMessage);
        if (!TryTakePrefix(read.Buffer, out bool isCompressed, out uint length))
        {
            return null;
        }

        if (length > options.MaxMessageBytes)
        {
            throw Refuse(Refusal.MessageTooLarge(options, $"has {length} bytes"));
        }

        if (!isCompressed)
        {
            Message message = Allocate(
                (int)length,
                length <= UnbudgetedBytes ? null : await admission.ReserveAsync(memory, length, cancellationToken));
            await FillAsync(message, cancellationToken);
            return message;
        }

        return await ReadCompressedAsync((int)length, cancellationToken);
    }

    /// <summary>Waits for the call's end, or for the start of one more message.</summary>
    public async ValueTask<bool> IsAtEndAsync(CancellationToken cancellationToken)
    {
        ReadResult read = await _body.ReadAtLeastAsync(1, cancellationToken);
        bool isAtEnd = read.Buffer.IsEmpty;
        _body.AdvanceTo(read.Buffer.End);
        return isAtEnd;
    }

    private bool TryTakePrefix(ReadOnlySequence<byte> buffer, out bool isCompressed, out uint length)
    {
        Span<byte> prefix = stackalloc byte[PrefixBytes];
        int available = (int)Math.Min(buffer.Length, PrefixBytes);
        buffer.Slice(0, available).CopyTo(prefix);
        _body.AdvanceTo(buffer.GetPosition(available));
        isCompressed = prefix[0] == 1;
        length = BinaryPrimitives.ReadUInt32BigEndian(prefix[1..]);
        if (available is > 0 and < PrefixBytes || prefix[0] > 1)
        {
            throw Errors.BrokenCall("the request is not framed as gRPC messages");
        }

        return available > 0;
    }

    // The limits may promise more than the heap holds.
    private Message Allocate(int length, IDisposable? reservation)
    {
        try
        {
            return new Message(length, reservation);
        }
        catch (OutOfMemoryException)
        {
            reservation?.Dispose();
            throw Refuse(Refusal.MemoryFull(options));
        }
    }

    private async ValueTask FillAsync(Message message, CancellationToken cancellationToken)
    {
        CancellationTokenSource? tooSlow = null;
        try
        {
            long started = Environment.TickCount64;
            for (int filled = 0; filled < message.Bytes.Count;)
            {
                if (!_body.TryRead(out ReadResult read))
                {
                    tooSlow ??= CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
                    tooSlow.CancelAfter(TimeLeft(started, filled));
                    read = await _body.ReadAsync(tooSlow.Token);
                }

                ReadOnlySequence<byte> part =
                    read.Buffer.Slice(0, Math.Min(read.Buffer.Length, message.Bytes.Count - filled));
                part.CopyTo(message.Bytes.AsSpan(filled));
                filled += (int)part.Length;
                _body.AdvanceTo(part.End);
                if (read.IsCompleted && filled < message.Bytes.Count)
                {
                    throw Errors.BrokenCall("the request ended in the middle of a message");
                }
            }
        }
        catch (Exception failure)
        {
            message.Dispose();
            if (failure is OperationCanceledException
                && tooSlow is { IsCancellationRequested: true } && !cancellationToken.IsCancellationRequested)
            {
                throw Refuse(Refusal.Idle(options));
            }

            throw;
        }
        finally
        {
            tooSlow?.Dispose();
        }
    }

    private TimeSpan TimeLeft(long started, int received)
    {
        if (options.IdleTimeout == Timeout.InfiniteTimeSpan)
        {
            return options.IdleTimeout;
        }

        double left = FirstPause.TotalSeconds + (received / MinBytesPerSecond)
            - ((Environment.TickCount64 - started) / 1000.0);
        return TimeSpan.FromSeconds(Math.Clamp(left, 0, options.IdleTimeout.TotalSeconds));
    }

    // The inflated size is unknown until the message has been read, and to wait for more memory while holding some
    // could deadlock. So the most that it can inflate to is reserved first, and the surplus is given back after.
    private async ValueTask<Message> ReadCompressedAsync(int length, CancellationToken cancellationToken)
    {
        Inflater inflater = Inflater.For(request.Headers["grpc-encoding"]);
        long most = length + Math.Min(Inflater.MaxRatio * (long)length, options.MaxMessageBytes);
        IDisposable? reservation =
            most <= 16 * UnbudgetedBytes ? null : await admission.ReserveAsync(memory, most, cancellationToken);
        try
        {
            using Message compressed = Allocate(length, reservation: null);
            await FillAsync(compressed, cancellationToken);
            int size = inflater.Measure(compressed.Bytes, options.MaxMessageBytes)
                ?? throw Refuse(Refusal.MessageTooLarge(options, "inflates beyond the limit"));
            if (reservation is not null && memory.TryReserve(size) is { } exact)
            {
                reservation.Dispose();
                reservation = exact;
            }

            Message message = Allocate(size, reservation);
            inflater.Inflate(compressed.Bytes, message.Bytes);
            return message;
        }
        catch
        {
            reservation?.Dispose();
            throw;
        }
    }

    private RpcException Refuse(Refusal refusal) => admission.Telemetry.Refused(refusal).ToException();
}
