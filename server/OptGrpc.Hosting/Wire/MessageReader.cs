using System.Buffers.Binary;
using Grpc.Core;
using OptGrpc.Hosting.Scheduling;

namespace OptGrpc.Hosting.Wire;

/// <summary>Reads the length-prefixed messages of one gRPC call, within the server's limits.</summary>
/// <remarks>
/// This stands in for the reader of gRPC for .NET, which buffers a whole message before anyone can budget for it,
/// inflates it without limit and parses it at once.
/// </remarks>
internal sealed class MessageReader(
    MessageBody body, string? encoding, OptGrpcOptions options, Budget memory, Admission admission)
{
    public const int PrefixBytes = 5;

    // A message this small is no more than HTTP/2 has buffered anyway, and must never wait behind large ones.
    private const int UnbudgetedBytes = 64 << 10;

    // A message holds its reservation while it arrives, so after a first allowance it must keep up this rate.
    private const double MinBytesPerSecond = 32 << 10;
    private static readonly TimeSpan StartAllowance = TimeSpan.FromSeconds(30);

    private readonly byte[] _prefix = new byte[PrefixBytes];

    /// <summary>Gives the next message, or null at the end of the call.</summary>
    /// <param name="beforeMessage">Ends the wait for a message to begin.</param>
    /// <param name="cancellationToken">Ends everything.</param>
    public async ValueTask<Message?> ReadAsync(CancellationToken beforeMessage, CancellationToken cancellationToken)
    {
        int filled = 0;
        while (filled < PrefixBytes && await body.WaitForBytesAsync(beforeMessage))
        {
            filled += body.Take(_prefix.AsSpan(filled));
        }

        if (filled == 0)
        {
            return null;
        }

        if (filled < PrefixBytes || _prefix[0] > 1)
        {
            throw Errors.BrokenCall("the request is not framed as gRPC messages");
        }

        bool isCompressed = _prefix[0] == 1;
        uint length = BinaryPrimitives.ReadUInt32BigEndian(_prefix.AsSpan(1));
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

    // The limits may be set higher than the heap can hold.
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
            long started = options.Clock.GetTimestamp();
            for (int filled = 0; filled < message.Bytes.Count;)
            {
                if (body.IsEmpty)
                {
                    tooSlow ??= TimedCancellation.Link(options.Clock, cancellationToken);
                    tooSlow.CancelAfter(TimeLeft(started, filled));
                    if (!await body.WaitForBytesAsync(tooSlow.Token))
                    {
                        throw Errors.BrokenCall("the request ended in the middle of a message");
                    }
                }

                filled += body.Take(message.Bytes.AsSpan(filled));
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

        double left = StartAllowance.TotalSeconds + (received / MinBytesPerSecond)
            - options.Clock.GetElapsedTime(started).TotalSeconds;
        return TimeSpan.FromSeconds(Math.Clamp(left, 0, options.IdleTimeout.TotalSeconds));
    }

    // The inflated size is unknown until the message has been read, and to wait for more memory while holding some
    // could deadlock. So the most that it can inflate to is reserved first, and the surplus is given back after.
    private async ValueTask<Message> ReadCompressedAsync(int length, CancellationToken cancellationToken)
    {
        Inflater inflater = Inflater.For(encoding);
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
