using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Google.Protobuf;
using Google.Protobuf.Collections;
using OptGrpc.V1;

namespace OptGrpc.Client.Batching;

/// <summary>Writes the same bytes as Google.Protobuf, but faster for the sources of a transport problem.</summary>
/// <remarks>
/// The library sizes a list of indexes once for each level that it is nested in, four times here, with a delegate
/// call for each index. On problems with forbidden lanes that was a tenth of the command's whole run.
/// </remarks>
internal ref struct ItemEncoder
{
    private Span<byte> _rest;

    private ItemEncoder(Span<byte> destination) => _rest = destination;

    /// <summary>The size of the item as one element of a SolveBatchRequest.</summary>
    /// <param name="item">Any item.</param>
    /// <param name="problemSize">The size of its transport problem, or -1 if the library is to write it.</param>
    public static int SizeOf(BatchItem item, out int problemSize)
    {
        problemSize = IsPlainTransport(item) ? SizeOf(item.Transport) : -1;
        return FieldSize(problemSize < 0 ? item.CalculateSize() : TextSize(item.Id) + FieldSize(problemSize));
    }

    /// <summary>Fills the destination, whose length and <paramref name="problemSize"/> come from SizeOf.</summary>
    public static void Write(BatchItem item, int problemSize, Span<byte> destination)
    {
        var encoder = new ItemEncoder(destination);
        if (problemSize < 0)
        {
            // The item's size is what the tag and the length leave of the destination.
            int size = destination.Length - 2;
            while (FieldSize(size) > destination.Length)
            {
                size--;
            }

            encoder.Begin(SolveBatchRequest.ItemsFieldNumber, size);
            item.WriteTo(encoder._rest);
            return;
        }

        encoder.Begin(SolveBatchRequest.ItemsFieldNumber, TextSize(item.Id) + FieldSize(problemSize));
        encoder.Text(BatchItem.IdFieldNumber, item.Id);
        encoder.Begin(BatchItem.TransportFieldNumber, problemSize);
        foreach (Source source in item.Transport.Sources)
        {
            encoder.Write(source);
        }

        foreach (Destination place in item.Transport.Destinations)
        {
            encoder.Write(place);
        }

        Settings(item.Transport).WriteTo(encoder._rest);
    }

    // Fields from a newer contract must reach the server, so a problem that carries any is left to the library.
    private static bool IsPlainTransport(BatchItem item) =>
        BitConverter.IsLittleEndian && item.Transport is { } request && Unknown(item) is null
        && Unknown(request) is null && request.Sources.All(source => Unknown(source) is null);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_unknownFields")]
    private static extern ref UnknownFieldSet? Unknown(BatchItem message);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_unknownFields")]
    private static extern ref UnknownFieldSet? Unknown(SolveTransportRequest message);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_unknownFields")]
    private static extern ref UnknownFieldSet? Unknown(Source message);

    private static SolveTransportRequest Settings(SolveTransportRequest request) =>
        new() { Objective = request.Objective, Detail = request.Detail, RequireComplete = request.RequireComplete };

    private static int SizeOf(SolveTransportRequest request) => checked(
        request.Sources.Sum(source => FieldSize(SizeOf(source, SizeOf(source.Destinations))))
        + request.Destinations.Sum(place => FieldSize(place.CalculateSize()))
        + Settings(request).CalculateSize());

    private static int SizeOf(Source source, int indexBytes) => checked(
        TextSize(source.Name) + (source.Supply == 0 ? 0 : 1 + sizeof(double))
        + ListSize(sizeof(double) * source.UnitValues.Count) + ListSize(indexBytes)
        + ListSize(sizeof(double) * source.Capacities.Count));

    private static int SizeOf(RepeatedField<int> indexes)
    {
        ReadOnlySpan<int> values = UnsafeCollectionOperations.AsSpan(indexes);
        int size = values.Length;
        if (values.ContainsAnyExceptInRange(0, 127))
        {
            foreach (int value in values)
            {
                size += CodedOutputStream.ComputeInt32Size(value) - 1;
            }
        }

        return size;
    }

    // Every field number here is below 16, so each tag is one byte.
    private static int FieldSize(int length) => checked(1 + CodedOutputStream.ComputeLengthSize(length) + length);

    private static int ListSize(int length) => length == 0 ? 0 : FieldSize(length);

    private static int TextSize(string text) => text.Length == 0 ? 0 : FieldSize(Encoding.UTF8.GetByteCount(text));

    private static int WriteVarint(Span<byte> bytes, int position, long number)
    {
        ulong rest = (ulong)number;
        for (; rest >= 0x80; rest >>= 7)
        {
            bytes[position++] = (byte)(rest | 0x80);
        }

        bytes[position] = (byte)rest;
        return position + 1;
    }

    private void Write(Source source)
    {
        int indexBytes = SizeOf(source.Destinations);
        Begin(SolveTransportRequest.SourcesFieldNumber, SizeOf(source, indexBytes));
        Text(Source.NameFieldNumber, source.Name);
        if (source.Supply != 0)
        {
            Take(1)[0] = (byte)WireFormat.MakeTag(Source.SupplyFieldNumber, WireFormat.WireType.Fixed64);
            BinaryPrimitives.WriteDoubleLittleEndian(Take(sizeof(double)), source.Supply);
        }

        Numbers(Source.UnitValuesFieldNumber, source.UnitValues);
        Span<byte> indexes = List(Source.DestinationsFieldNumber, indexBytes);
        int position = 0;
        foreach (int index in UnsafeCollectionOperations.AsSpan(source.Destinations))
        {
            position = WriteVarint(indexes, position, index);
        }

        Numbers(Source.CapacitiesFieldNumber, source.Capacities);
    }

    private void Write(Destination place)
    {
        int size = place.CalculateSize();
        Begin(SolveTransportRequest.DestinationsFieldNumber, size);
        place.WriteTo(Take(size));
    }

    private void Text(int field, string text) =>
        Encoding.UTF8.GetBytes(text, List(field, Encoding.UTF8.GetByteCount(text)));

    private void Numbers(int field, RepeatedField<double> numbers) => MemoryMarshal
        .AsBytes(UnsafeCollectionOperations.AsSpan(numbers)).CopyTo(List(field, sizeof(double) * numbers.Count));

    /// <summary>Makes room for a string or a packed list, which is left out when it is empty.</summary>
    private Span<byte> List(int field, int length)
    {
        if (length > 0)
        {
            Begin(field, length);
        }

        return Take(length);
    }

    private void Begin(int field, int length)
    {
        _rest[0] = (byte)WireFormat.MakeTag(field, WireFormat.WireType.LengthDelimited);
        _rest = _rest[WriteVarint(_rest, 1, length)..];
    }

    private Span<byte> Take(int length)
    {
        Span<byte> taken = _rest[..length];
        _rest = _rest[length..];
        return taken;
    }
}
