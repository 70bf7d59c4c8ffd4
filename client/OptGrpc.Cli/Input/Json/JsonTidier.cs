using System.Buffers;
using System.Globalization;
using System.Text;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Json;

/// <summary>Copies an item token by token, as strict JSON: numbers respelled, and no comma before a bracket.</summary>
internal sealed class JsonTidier(TextWindow text, Action<Entry> emit)
{
    private static readonly SearchValues<byte> StringStops = SearchValues.Create("\"\\\r\n"u8);

    private readonly char[] _word = new char[NumberText.Longest + 1];
    private byte[] _json = new byte[4096];
    private int _length;
    private bool _warnedOfRounding;

    public ReadOnlySpan<byte> Json => _json.AsSpan(0, _length);

    /// <summary>The first fault found in the item.</summary>
    public string? Problem { get; private set; }

    public void Clear() => (_length, Problem) = (0, null);

    public void Fail(string problem) => Problem ??= problem;

    /// <summary>False for a string that its line does not close.</summary>
    public bool CopyToken()
    {
        int next = text.Peek();
        if (next == '"')
        {
            return CopyString();
        }

        if (next is '}' or ']' && Json is [.., not ((byte)',' or (byte)'[' or (byte)'{'), (byte)','])
        {
            _length--;
        }

        if (IsPunctuation(next))
        {
            Copy(1);
        }
        else
        {
            CopyWord();
        }

        return true;
    }

    private static bool IsPunctuation(int c) => c is '{' or '}' or '[' or ']' or ',' or ':' or '"';

    private bool CopyString()
    {
        Copy(1);
        while (text.Peek() is not (-1 or '\r' or '\n') and int next)
        {
            int plain = text.Unread.IndexOfAny(StringStops);
            Copy(plain < 0 ? text.Unread.Length : Math.Max(plain, 1));
            if (next == '"')
            {
                return true;
            }

            if (next == '\\' && text.Peek() is '"' or '\\')
            {
                Copy(1);
            }
        }

        Fail($"a string on line {text.Line} has no closing quote");
        return false;
    }

    private void CopyWord()
    {
        int length = 0;
        while (length < _word.Length
            && text.Peek() is not (-1 or '\r' or '\n' or '#') and int next && !IsPunctuation(next))
        {
            Rune rune = text.PeekRune(0, out int size);
            if (TextWindow.IsBlank(rune))
            {
                break;
            }

            _word[length++] = rune.IsBmp ? NumberText.ToAscii((char)rune.Value) : '?';
            text.Skip(size);
        }

        ReadOnlySpan<char> word = _word.AsSpan(0, length);
        if (Json is [.., not ((byte)',' or (byte)':' or (byte)'[')])
        {
            // Blanks are dropped, so without this "1 2" would become 12.
            Fail($"found {Wording.Quote(word)} on line {text.Line}, expected a comma, a bracket or a name in quotes");
        }
        else if (word is "true" or "false" or "null")
        {
            CopyLiteral(word);
        }
        else if (NumberText.Classify(word) is Spelling.Unmarked or Spelling.Point or Spelling.PointOrThousands)
        {
            CopyNumber(word);
        }
        else
        {
            Fail($"found {Wording.Quote(word)} on line {text.Line}, expected a number or text in quotes");
        }
    }

    private void CopyLiteral(ReadOnlySpan<char> word)
    {
        if (word is "null")
        {
            emit(new Warning(text.Here, "null leaves its field at the default, such as 0", "fields that are null"));
        }

        _length += Encoding.ASCII.GetBytes(word, Room(word.Length));
    }

    private void CopyNumber(ReadOnlySpan<char> word)
    {
        double value = NumberText.Parse(word, '.', out Fit fit);
        if (fit == Fit.OutOfRange)
        {
            Fail(NumberText.OutOfRange(word));
        }
        else if (fit == Fit.Rounded && !_warnedOfRounding)
        {
            _warnedOfRounding = true;
            emit(NumberText.Rounded(text.Here, word, value));
        }

        value.TryFormat(Room(32), out int written, "R", CultureInfo.InvariantCulture);
        _length += written;
    }

    private void Copy(int count)
    {
        text.Unread[..count].CopyTo(Room(count));
        text.Skip(count);
        _length += count;
    }

    private Span<byte> Room(int count)
    {
        // Half the longest string that the parser could be given.
        const int LongestItem = 500_000_000;
        if (_length + count > _json.Length)
        {
            Array.Resize(ref _json, _length <= LongestItem
                ? 2 * (_length + count)
                : throw new InputException(text.Here, $"an item is longer than {LongestItem:N0} bytes"));
        }

        return _json.AsSpan(_length);
    }
}
