using System.Buffers;
using System.Globalization;
using Grpc.Core;
using OptGrpc.Client.Connections;
using OptGrpc.V1;

namespace OptGrpc.Client.Batching;

/// <summary>SolveBatch with messages that stay encoded, and with the extras that we ask a server for.</summary>
internal static class BatchMethod
{
    // Each part is a sign of life, so this sets the slowest link that works: 16 KiB a second for each stream.
    private const int PartBytes = 128 << 10;

    private static readonly Method<Slice, byte[]> SolveBatch = new(
        MethodType.DuplexStreaming,
        "optgrpc.v1.SolverService",
        nameof(SolverService.SolverServiceClient.SolveBatch),
        Marshallers.Create<Slice>(Write, _ => throw new NotSupportedException()),
        Marshallers.Create((_, _) => throw new NotSupportedException(), context => context.PayloadAsNewBuffer()));

    public static AsyncDuplexStreamingCall<Slice, byte[]> Start(
        Replica replica, ClientSettings settings, DateTime? deadline, CancellationToken cancellationToken)
    {
        Metadata headers = replica.CreateHeaders();
        if (settings.WatchesForSilence)
        {
            int heartbeat = (int)(settings.Tick * SilenceWatch.TicksPerSign).TotalMilliseconds;
            headers.Add("optgrpc-heartbeat-ms", heartbeat.ToString(CultureInfo.InvariantCulture));
            // Parts also fit the 4 MiB receive limit of a channel that is not ours.
            headers.Add("optgrpc-part-bytes", PartBytes.ToString(CultureInfo.InvariantCulture));
        }

        if (settings.AsksForProgress)
        {
            headers.Add("optgrpc-progress", "1");
        }

        return replica.Invoker.AsyncDuplexStreamingCall(
            SolveBatch, host: null, new CallOptions(headers, deadline, cancellationToken));
    }

    private static void Write(Slice slice, SerializationContext context)
    {
        context.SetPayloadLength(slice.Length);
        context.GetBufferWriter().Write<byte>(slice.Packet.Bytes(slice.From, slice.To));
        context.Complete();
    }
}
