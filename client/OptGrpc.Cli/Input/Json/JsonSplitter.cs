using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Json;

/// <summary>
/// Cuts text into its items: one a line, indented, in an array or in <c>{"items": [...]}</c>. A JSON parser cannot
/// do this, since it has no way to go on after a broken item. When brackets do not match, indentation decides.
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
    private int _itemIndent;

    /// <summary>The current item as strict JSON.</summary>
    public ReadOnlySpan<byte> Json => _item.Json;

    public Place Start { get; private set; }

    /// <summary>Why the current item is known to be broken.</summary>
    public string? Problem => _item.Problem;

    public bool MoveNext()
    {
        while (SkipFiller() is >= 0 and int next)
        {
            if (_inBrokenItem = _inBrokenItem && IsWithinItem(next))
            {
                text.SkipToLineEnd();
                continue;
            }

            Start = text.Here;
            _item.Clear();
            if (next == '{' ? ReadObject() : !TrySkipPunctuation(next) && ReadStrayLine())
            {
                return _sawItem = true;
            }
        }

        return _owed.Count == 0
            ? false
            : throw new InputException(text.Here, $"the file ends before its closing '{_owed.Peek()}'");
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
        if (next == '[' && ArrayStart().IsMatch(PeekLine()))
        {
            _owed.Push(']');
        }
        else if (_owed.TryPeek(out char closer) && next == closer)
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
        (int depth, bool isIndented, _itemIndent) = (0, false, _indent);
        bool startsLine;
        do
        {
            long line = text.Line;
            int next = SkipFiller();
            startsLine = text.Line > line;
            isIndented |= _indent > _itemIndent;
            if (next < 0 || (startsLine && IsPastItem(next, isIndented)))
            {
                _item.Fail("the item ends before its closing '}'");
                return true;
            }

            if (next == '[' && Json.SequenceEqual("{\"items\":"u8))
            {
                _owed.Push('}');
                return false;
            }

            depth += next is '{' or '[' ? 1 : next is '}' or ']' ? -1 : 0;
            if (!_item.CopyToken() && (text.Line == Start.Line || isIndented))
            {
                return _inBrokenItem = true;
            }
        }
        while (depth > 0);

        CheckWhatFollows(closedEarly: startsLine && _indent > _itemIndent);
        return true;
    }

    private void CheckWhatFollows(bool closedEarly)
    {
        // Only a doubt is worth waiting for the next line.
        int next = SkipFiller(acrossLines: closedEarly);
        bool belongsToItem = closedEarly ? IsWithinItem(next) : next switch
        {
            -1 or '\r' or '\n' or '{' => false,
            ',' => FieldAfterComma().IsMatch(PeekLine()),
            _ => !_owed.TryPeek(out char closer) || next != closer,
        };
        if (belongsToItem && next >= 0)
        {
            _item.Fail($"found {Wording.Quote(PeekLine())} after the item's closing '}}'");
            text.SkipToLineEnd();
            _inBrokenItem = text.Line > Start.Line;
        }
    }

    private bool IsWithinItem(int next) =>
        (_indent > _itemIndent || (_indent == _itemIndent && next == '}')) && !ItemStart().IsMatch(PeekLine());

    // An object is the next item if none could stand here, if it opens as only items do, or if it is indented as one.
    private bool IsPastItem(int next, bool isIndented) => next == '{' && _indent <= _itemIndent
        ? Json[^1] is not ((byte)'[' or (byte)',' or (byte)':') || ItemStart().IsMatch(PeekLine())
            || (isIndented && Json[^1] == ',' && PeekLine().TrimEnd() == "{")
        : next == ']' && isIndented && _indent < _itemIndent;

    /// <summary>False for a title.</summary>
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
        if (!_sawItem && !line.Contains("\":", StringComparison.Ordinal) && !line.Contains('}'))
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
