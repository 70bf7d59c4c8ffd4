using System.Buffers;
using System.Text;

namespace OptGrpc.Cli.Input.Text;

/// <summary>A sliding window over UTF-8 bytes that counts lines, and reads only when asked for what it lacks.</summary>
internal sealed class TextWindow(Location file, Stream utf8, bool isTyped, bool mayWait)
{
    /// <summary>The bytes past the text that vector loads may touch.</summary>
    public const int Padding = 128;

    private byte[] _buffer = new byte[(256 * 1024) + Padding];
    private int _start;
    private int _end;
    private long _bufferOffset;
    private long _offsetAfterReturn = -1;

    public Location File => file;

    public long Line { get; private set; } = 1;

    public Location Here => file with { Line = Line };

    /// <summary>Whether a person is typing the text.</summary>
    public bool IsTyped => isTyped;

    /// <summary>Whether <see cref="ReadMore"/> can wait on another program or a person.</summary>
    public bool MayWait => mayWait;

    public ReadOnlySpan<byte> Unread => _buffer.AsSpan(_start, _end - _start);

    /// <summary><see cref="Unread"/>, then <see cref="Padding"/> bytes that mean nothing.</summary>
    public ReadOnlySpan<byte> Padded => _buffer.AsSpan(_start, _end - _start + Padding);

    public static bool IsBlank(Rune rune) => rune.Value switch
    {
        '\r' or '\n' => false,
        // Ctrl-Z closes DOS files. The others have no width, and a byte-order mark may be anywhere in joined files.
        0x1A or 0x200B or 0x2060 or 0xFEFF => true,
        _ => Rune.IsWhiteSpace(rune),
    };

    /// <summary>The start of the text, less any byte-order mark.</summary>
    public ReadOnlySpan<byte> PeekHead()
    {
        if (Peek() == 0xEF && PeekRune(0, out int length).Value == 0xFEFF)
        {
            Skip(length);
            Peek();
        }

        return Unread;
    }

    /// <summary>The next byte, or -1 at the end.</summary>
    public int Peek() => _start < _end || ReadMore() ? _buffer[_start] : -1;

    /// <summary>The character that starts at an offset within <see cref="Unread"/>.</summary>
    public Rune PeekRune(int offset, out int length)
    {
        while (Rune.DecodeFromUtf8(Unread[offset..], out _, out _) == OperationStatus.NeedMoreData && ReadMore())
        {
        }

        return Encodings.FirstRune(Unread[offset..], out length);
    }

    /// <summary>The rest of the line, or as much of it as the limit allows.</summary>
    public ReadOnlySpan<byte> PeekLine(int limit)
    {
        while (true)
        {
            ReadOnlySpan<byte> text = Unread[..Math.Min(limit, Unread.Length)];
            int lineEnd = text.IndexOfAny((byte)'\r', (byte)'\n');
            if (lineEnd >= 0 || text.Length == limit)
            {
                return lineEnd >= 0 ? text[..lineEnd] : text;
            }

            if (!ReadMore())
            {
                return Unread;
            }
        }
    }

    /// <summary>Passes bytes that hold no line end.</summary>
    public void Skip(int count) => _start += count;

    public bool TrySkipBlank()
    {
        if (Peek() < 0 || !IsBlank(PeekRune(0, out int length)))
        {
            return false;
        }

        Skip(length);
        return true;
    }

    /// <summary>Passes a CR or an LF. It does not look past a CR, which could wait for a line not yet typed.</summary>
    public void SkipLineEnd()
    {
        bool isReturn = _buffer[_start] == '\r';
        Line += isReturn || _bufferOffset + _start != _offsetAfterReturn ? 1 : 0;
        _start++;
        _offsetAfterReturn = isReturn ? _bufferOffset + _start : -1;
    }

    public void SkipToLineEnd()
    {
        while (Peek() is not (-1 or '\r' or '\n'))
        {
            Skip(PeekLine(Unread.Length).Length);
        }
    }

    /// <summary>Whether a comment starts here. So does the fence around text copied from Markdown.</summary>
    public bool AtComment() => Peek() switch
    {
        '#' => true,
        '/' => PeekLine(2).SequenceEqual("//"u8),
        '`' => PeekLine(3).SequenceEqual("```"u8),
        _ => false,
    };

    /// <summary>Adds to <see cref="Unread"/>, which may move. False at the end of the text.</summary>
    public bool ReadMore()
    {
        if (_start > 0)
        {
            Unread.CopyTo(_buffer);
            (_bufferOffset, _end, _start) = (_bufferOffset + _start, _end - _start, 0);
        }

        if (_end == _buffer.Length - Padding)
        {
            Array.Resize(ref _buffer, checked((2 * _end) + Padding));
        }

        int count = utf8.Read(_buffer.AsSpan(_end, _buffer.Length - Padding - _end));
        _end += count;
        return count > 0;
    }
}
