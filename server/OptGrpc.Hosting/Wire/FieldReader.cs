using Google.Protobuf;

namespace OptGrpc.Hosting.Wire;

/// <summary>Steps over the fields of an encoded protobuf message without building anything.</summary>
/// <remarks>Google.Protobuf has no public way to walk a span, and to hand out parts of it uncopied.</remarks>
internal ref struct FieldReader(ReadOnlySpan<byte> message)
{
    // The same as the limit of Google.Protobuf.
    private const int MaxGroupDepth = 100;

    private readonly ReadOnlySpan<byte> _message = message;

    /// <summary>Where the next field begins.</summary>
    public int Position { get; private set; }

    public int Number { get; private set; }

    /// <summary>Whether the field is a message, a string or a packed list.</summary>
    public bool IsDelimited { get; private set; }

    /// <summary>The field's bytes, without its tag or length.</summary>
    public ReadOnlySpan<byte> Value { get; private set; }

    /// <summary>Whether reading stopped at bytes that are no protobuf field.</summary>
    public bool IsMalformed { get; private set; }

    public bool MoveNext()
    {
        if (Position == _message.Length || IsMalformed)
        {
            return false;
        }

        ulong tag = ReadVarint();
        Number = (int)(tag >> 3);
        IsDelimited = TypeOf(tag) == WireFormat.WireType.LengthDelimited;
        int start = SkipValue(tag, depth: 0);
        Value = _message[start..Position];
        return !IsMalformed;
    }

    private static WireFormat.WireType TypeOf(ulong tag) => (WireFormat.WireType)(tag & 7);

    /// <summary>Moves past the value that follows a tag, and says where it began.</summary>
    private int SkipValue(ulong tag, int depth)
    {
        IsMalformed |= tag is < 8 or > uint.MaxValue;
        ulong length = TypeOf(tag) == WireFormat.WireType.LengthDelimited ? ReadVarint() : 0;
        int start = Position;
        switch (TypeOf(tag))
        {
            case WireFormat.WireType.LengthDelimited:
                Skip(length);
                break;
            case WireFormat.WireType.Varint:
                ReadVarint();
                break;
            case WireFormat.WireType.Fixed64:
                Skip(sizeof(long));
                break;
            case WireFormat.WireType.Fixed32:
                Skip(sizeof(int));
                break;
            case WireFormat.WireType.StartGroup when depth < MaxGroupDepth:
                // No field of ours is a group, but any may be unknown. The end's tag is the start's plus one.
                for (ulong inner = ReadVarint(); inner != tag + 1 && !IsMalformed; inner = ReadVarint())
                {
                    SkipValue(inner, depth + 1);
                }

                break;
            default:
                IsMalformed = true;
                break;
        }

        return start;
    }

    private void Skip(ulong length)
    {
        IsMalformed |= length > (ulong)(_message.Length - Position);
        Position += IsMalformed ? 0 : (int)length;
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
