using Google.Protobuf;

namespace OptGrpc.Hosting.Wire;

/// <summary>Steps over the fields of an encoded protobuf message without building anything.</summary>
/// <remarks>Google.Protobuf has no public way to walk a span, and to hand out parts of it uncopied.</remarks>
internal ref struct FieldReader(ReadOnlySpan<byte> message)
{
    private readonly ReadOnlySpan<byte> _message = message;

    /// <summary>Where the next field begins.</summary>
    public int Position { get; private set; }

    public int Number { get; private set; }

    /// <summary>Whether the field is a message, a string or a packed list.</summary>
    public bool IsDelimited { get; private set; }

    /// <summary>The field's bytes, without its tag or length.</summary>
    public ReadOnlySpan<byte> Value { get; private set; }

    /// <summary>Whether reading stopped at bytes that are no proto3 field.</summary>
    public bool IsMalformed { get; private set; }

    public bool MoveNext()
    {
        if (Position == _message.Length || IsMalformed)
        {
            return false;
        }

        ulong tag = ReadVarint();
        var type = (WireFormat.WireType)(tag & 7);
        Number = (int)(tag >> 3);
        IsDelimited = type == WireFormat.WireType.LengthDelimited;
        ulong length = type switch
        {
            WireFormat.WireType.LengthDelimited => ReadVarint(),
            WireFormat.WireType.Varint => (ulong)_message[Position..].IndexOfAnyInRange<byte>(0, 0x7F) + 1,
            WireFormat.WireType.Fixed64 => 8,
            WireFormat.WireType.Fixed32 => 4,
            _ => ulong.MaxValue,
        };
        IsMalformed |= tag is < 8 or > uint.MaxValue || length > (ulong)(_message.Length - Position)
            || (length == 0 && !IsDelimited);
        if (IsMalformed)
        {
            return false;
        }

        Value = _message.Slice(Position, (int)length);
        Position += (int)length;
        return true;
    }

    private ulong ReadVarint()
    {
        ulong value = 0;
        for (int shift = 0; shift < 64 && Position < _message.Length; shift += 7)
        {
            byte next = _message[Position++];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        IsMalformed = true;
        return 0;
    }
}
