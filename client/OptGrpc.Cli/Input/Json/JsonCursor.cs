using System.Buffers;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Json;

/// <summary>Moves through JSON from bracket to bracket, noting each line's indent and keeping an item's text.</summary>
internal sealed class JsonCursor(TextWindow text)
{
    // Half the longest string that the parser could be given.
    private const int LongestItem = 500_000_000;

    private static readonly SearchValues<byte> Stops = SearchValues.Create("\"{}[]#/`\r\n"u8);
    private static readonly SearchValues<byte> StringStops = SearchValues.Create("\"\\\r\n"u8);

    private readonly ArrayBufferWriter<byte> _kept = new();
    private long _keptLine;

    /// <summary>The text since <see cref="StartItem"/>, without comments. Each line stays a line.</summary>
    public ReadOnlySpan<byte> Kept => _kept.WrittenSpan;

    /// <summary>The blanks that start the current line.</summary>
    public int Indent { get; private set; }

    public void StartItem()
    {
        _kept.ResetWrittenCount();
        _keptLine = text.Line;
    }

    /// <summary>Passes blanks, comments and line ends, and gives the next byte, or -1 at the end.</summary>
    public int SkipFiller(bool acrossLines = true)
    {
        for (bool atLineStart = false; ;)
        {
            int next = text.Peek();
            if (next is '\r' or '\n' && acrossLines)
            {
                text.SkipLineEnd();
                (Indent, atLineStart) = (0, true);
            }
            else if (text.AtComment())
            {
                text.SkipToLineEnd();
            }
            else if (next is > ' ' and < 0x80 || !text.TrySkipBlank())
            {
                return next;
            }
            else if (atLineStart)
            {
                Indent++;
            }
        }
    }

    /// <summary>Keeps a bracket, a string, or all up to the next of those. False for a string left open.</summary>
    public bool KeepNext()
    {
        for (; _keptLine < text.Line; _keptLine++)
        {
            _kept.Write("\n"u8);
        }

        int first = text.Peek();
        Keep(1);
        if (first is not ('"' or '{' or '}' or '[' or ']'))
        {
            KeepUntil(Stops);
        }

        return first != '"' || KeepRestOfString();
    }

    private bool KeepRestOfString()
    {
        while (KeepUntil(StringStops) == '\\')
        {
            Keep(1);
            Keep(text.Peek() is '"' or '\\' ? 1 : 0);
        }

        bool isClosed = text.Peek() == '"';
        Keep(isClosed ? 1 : 0);
        return isClosed;
    }

    private int KeepUntil(SearchValues<byte> stops)
    {
        while (text.Peek() is >= 0 and int next && !stops.Contains((byte)next))
        {
            Keep(text.Unread.IndexOfAny(stops) is >= 0 and int length ? length : text.Unread.Length);
        }

        return text.Peek();
    }

    private void Keep(int count)
    {
        if (_kept.WrittenCount > LongestItem)
        {
            throw new InputException(text.Here, $"an item is longer than {LongestItem:N0} bytes");
        }

        _kept.Write(text.Unread[..count]);
        text.Skip(count);
    }
}
