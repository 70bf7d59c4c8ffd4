using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Json;

/// <summary>
/// Cuts text into its items: one a line, indented, in an array or in <c>{"items": [...]}</c>. A JSON parser cannot
/// do this, since it has no way to go on after a broken item.
/// </summary>
internal sealed partial class JsonSplitter(TextWindow text, Action<Entry> emit)
{
    private const int BytesToJudge = 200;

    private readonly JsonTidier _item = new(text, emit);

    // The closing brackets owed by the arrays and messages around the items.
    private readonly Stack<char> _owed = new();
    private bool _sawItem;
    private bool _inBrokenItem;
    private int _indent;

    /// <summary>The current item as strict JSON.</summary>
    public ReadOnlySpan<byte> Json => _item.Json;

    public Place Start { get; private set; }

    /// <summary>Why the current item is known to be broken.</summary>
    public string? Problem => _item.Problem;

    public bool MoveNext()
    {
        while (SkipFiller() is >= 0 and int next)
        {
            Start = text.Here;
            _item.Clear();
            if (next == '{' ? ReadObject() : !TrySkipPunctuation(next) && ReadStrayLine())
            {
                return _sawItem = true;
            }
        }

        return _owed.Count == 0 || _inBrokenItem
            ? false
            : throw new InputException(text.Here, $"the file ends before its closing '{_owed.Peek()}': is it cut short?");
    }

    /// <summary>Passes blanks, comments and line ends, and gives the next byte.</summary>
    private int SkipFiller(bool acrossLines = true)
    {
        for (bool atLineStart = false; ;)
        {
            int next = text.Peek();
            if (next is '\r' or '\n' && acrossLines)
            {
                text.SkipLineEnd();
                (_indent, atLineStart) = (0, true);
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
                _indent++;
            }
        }
    }

    private bool TrySkipPunctuation(int next)
    {
        if (next == '[' && !_inBrokenItem && ArrayStart().IsMatch(PeekLine()))
        {
            _owed.Push(']');
        }
        else if (_owed.TryPeek(out char closer) && next == closer && !_inBrokenItem)
        {
            _owed.Pop();
        }
        else if (next != ',')
        {
            return false;
        }

        text.Skip(1);
        return true;
    }

    /// <summary>False when the object turns out to be a message that holds the items.</summary>
    private bool ReadObject()
    {
        int depth = 0, indent = _indent;
        _inBrokenItem = false;
        do
        {
            long line = text.Line;
            int next = SkipFiller();
            if (next < 0 || (next == '{' && text.Line > line && _indent <= indent && StartsNextItem()))
            {
                _item.Fail("the item ends before its closing '}'");
                _inBrokenItem = next < 0;
                return true;
            }

            if (next == '[' && Json.SequenceEqual("{\"items\":"u8))
            {
                _owed.Push('}');
                return false;
            }

            depth += next is '{' or '[' ? 1 : next is '}' or ']' ? -1 : 0;
            if (!_item.CopyToken() && text.Line == Start.Line)
            {
                // A string left open on the item's first line: in JSON Lines, that was all of the item.
                _inBrokenItem = true;
                return true;
            }
        }
        while (depth > 0);

        if (SkipFiller(acrossLines: false) is not (-1 or '\r' or '\n' or '{') and int after && !MayFollowItem(after))
        {
            _item.Fail($"found {Wording.Quote(PeekLine())} after the item's closing '}}'");
            text.SkipToLineEnd();
            _inBrokenItem = text.Line > Start.Line;
        }

        return true;
    }

    private bool MayFollowItem(int next) =>
        next == ',' ? !FieldAfterComma().IsMatch(PeekLine()) : _owed.TryPeek(out char closer) && next == closer;

    // An object is the next item if none could stand here, or if it opens as only items do.
    private bool StartsNextItem() => Json[^1] is not ((byte)'[' or (byte)',' or (byte)':') || ItemStart().IsMatch(PeekLine());

    /// <summary>False for a title, and for what is left of an item already refused.</summary>
    private bool ReadStrayLine()
    {
        string line = PeekLine();
        if (!_sawItem && ContestHeader().IsMatch(line))
        {
            throw new InputException(
                Start,
                "this looks like contest text: use 'optgrpc transport', 'optgrpc grading' or 'optgrpc blend'");
        }

        text.SkipToLineEnd();
        bool isDebris = _inBrokenItem && (_indent > 0 || line[0] is '}' or ']');
        if (isDebris || (!_sawItem && !line.Contains("\":", StringComparison.Ordinal) && !line.Contains('}')))
        {
            return false;
        }

        _item.Fail($"found {Wording.Quote(line)}, expected a JSON object");
        return true;
    }

    private string PeekLine() => Encodings.Decode(text.PeekLine(BytesToJudge));

    [GeneratedRegex(@"^\[\s*([{\]#/]|$)")]
    private static partial Regex ArrayStart();

    [GeneratedRegex("""^\{\s*"(id|transport|grading|blend|items)"\s*:""")]
    private static partial Regex ItemStart();

    [GeneratedRegex("""^,\s*["\d\[]""")]
    private static partial Regex FieldAfterComma();

    [GeneratedRegex(@"^\d+\s+\d+(\s|$)")]
    private static partial Regex ContestHeader();
}
