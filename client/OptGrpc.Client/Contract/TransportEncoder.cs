using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using Google.Protobuf;
using Google.Protobuf.Collections;
using OptGrpc.V1;

namespace OptGrpc.Client.Contract;

/// <summary>Encodes a transport item to the same bytes as its generated code does, in less time.</summary>
/// <remarks>
/// The generated code measures each lane's index again at every level of nesting, through a delegate, which takes
/// longer than reading the lane from text. A field that is not named here leaves the size short, so it is never lost.
/// </remarks>
internal static class TransportEncoder
{
    /// <summary>False, with nothing written, for another kind of item or one that holds other fields.</summary>
    /// <param name="item">What to encode.</param>
    /// <param name="destination">Exactly as long as the item says that it is.</param>
    public static bool TryWrite(BatchItem item, Span<byte> destination)
    {
        if (item.Transport is not { } request || !BitConverter.IsLittleEndian)
        {
            return false;
        }

        SolveTransportRequest rest = WithoutSources(request);
        int restSize = rest.CalculateSize();
        int requestSize = restSize + request.Sources.Sum(source => WireWriter.DelimitedSize(SizeOf(source)));
        if (SizeOf(item.Id) + WireWriter.DelimitedSize(requestSize) != destination.Length)
        {
            return false;
        }

        var outer = new WireWriter(destination);
        Write(ref outer, BatchItem.IdFieldNumber, item.Id);
        var inner = new WireWriter(outer.TakeDelimited(BatchItem.TransportFieldNumber, requestSize));
        foreach (Source source in request.Sources)
        {
            Write(source, inner.TakeDelimited(SolveTransportRequest.SourcesFieldNumber, SizeOf(source)));
        }

        rest.WriteTo(inner.Take(restSize));
        return true;
    }

    private static SolveTransportRequest WithoutSources(SolveTransportRequest request)
    {
        var rest = new SolveTransportRequest
        {
            Destinations = { request.Destinations },
            Objective = request.Objective,
            Detail = request.Detail,
            RequireComplete = request.RequireComplete,
        };
        if (request.HasAllowance)
        {
            rest.Allowance = request.Allowance;
        }

        return rest;
    }

    private static int SizeOf(Source source) => SizeOf(source.Name)
        + (source.Supply != 0 ? 1 + sizeof(double) : 0)
        + SizeUnlessEmpty(source.UnitValues.Count * sizeof(double))
        + SizeUnlessEmpty(PackedLength(source.Destinations))
        + SizeUnlessEmpty(source.Capacities.Count * sizeof(double));

    private static int SizeOf(string text) => SizeUnlessEmpty(Encoding.UTF8.GetByteCount(text));

    private static int SizeUnlessEmpty(int length) => length == 0 ? 0 : WireWriter.DelimitedSize(length);

    private static int PackedLength(RepeatedField<int> field)
    {
        ReadOnlySpan<int> indices = UnsafeCollectionOperations.AsSpan(field);
        int length = indices.Length;
        if (indices.ContainsAnyExceptInRange(0, 127))
        {
            foreach (int index in indices)
            {
                length += BitOperations.Log2((ulong)index) / 7;
            }
        }

        return length;
    }

    private static void Write(Source source, Span<byte> destination)
    {
        var writer = new WireWriter(destination);
        Write(ref writer, Source.NameFieldNumber, source.Name);
        if (source.Supply != 0)
        {
            writer.WriteTag(Source.SupplyFieldNumber, WireFormat.WireType.Fixed64);
            BinaryPrimitives.WriteDoubleLittleEndian(writer.Take(sizeof(double)), source.Supply);
        }

        Write(ref writer, Source.UnitValuesFieldNumber, source.UnitValues);
        if (source.Destinations.Count > 0)
        {
            var packed = new WireWriter(
                writer.TakeDelimited(Source.DestinationsFieldNumber, PackedLength(source.Destinations)));
            foreach (int index in UnsafeCollectionOperations.AsSpan(source.Destinations))
            {
                packed.WriteVarint((ulong)index);
            }
        }

        Write(ref writer, Source.CapacitiesFieldNumber, source.Capacities);
    }

    private static void Write(ref WireWriter writer, int field, string text)
    {
        if (text.Length > 0)
        {
            Encoding.UTF8.GetBytes(text, writer.TakeDelimited(field, Encoding.UTF8.GetByteCount(text)));
        }
    }

    private static void Write(ref WireWriter writer, int field, RepeatedField<double> numbers)
    {
        if (MemoryMarshal.AsBytes(UnsafeCollectionOperations.AsSpan(numbers)) is { IsEmpty: false } bytes)
        {
            bytes.CopyTo(writer.TakeDelimited(field, bytes.Length));
        }
    }
}
