using System.Runtime.CompilerServices;
using Google.Protobuf;

namespace OptGrpc.Client.Contract;

/// <summary>Writes protobuf's wire format into a span that has room for it. Field numbers are below 16.</summary>
/// <remarks>Google.Protobuf writes only whole messages into a span.</remarks>
internal ref struct WireWriter(Span<byte> destination)
{
    private Span<byte> _rest = destination;

    /// <summary>The room that a message, a string or a packed list takes with its tag and its length.</summary>
    public static int DelimitedSize(int length) => checked(1 + CodedOutputStream.ComputeLengthSize(length) + length);

    public void WriteTag(int field, WireFormat.WireType type) => Take(1)[0] = (byte)WireFormat.MakeTag(field, type);

    /// <summary>Writes a field's tag and length, and gives the room for its value.</summary>
    public Span<byte> TakeDelimited(int field, int length)
    {
        WriteTag(field, WireFormat.WireType.LengthDelimited);
        WriteVarint((uint)length);
        return Take(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteVarint(ulong value)
    {
        int count = 0;
        for (; value >= 0x80; value >>= 7)
        {
            _rest[count++] = (byte)(value | 0x80);
        }

        _rest[count] = (byte)value;
        _rest = _rest[(count + 1)..];
    }

    public Span<byte> Take(int length)
    {
        Span<byte> taken = _rest[..length];
        _rest = _rest[length..];
        return taken;
    }
}
