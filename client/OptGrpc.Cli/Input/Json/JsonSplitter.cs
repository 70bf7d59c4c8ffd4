using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Json;

/// <summary>Cuts text into its items: one a line, indented, in an array or in <c>{"items": [...]}</c>.</summary>
/// <remarks>
/// A JSON reader cannot do this, since it has no way to go on after a broken item. An item ends where its brackets
/// close. Where they do not match, it ends before the next line that is indented or begins as an item does.
/// </remarks>
internal sealed partial class JsonSplitter(TextWindow text, IReadOnlyList<IInputKind> kinds)
{
    private const int BytesToJudge = 200;

    private readonly JsonCursor _cursor = new(text);

    // The closing brackets of the arrays and messages around the items.
    private readonly Stack<char> _closers = new();
    private bool _sawItem;
    private bool _inBrokenItem;
    private int _itemIndent;

    public ReadOnlySpan<byte> Item => _cursor.Kept;

    public Location Start { get; private set; }

    /// <summary>Why the current item is known to be broken.</summary>
    public string? Problem { get; private set; }

    public bool MoveNext()
    {
        while (_cursor.SkipFiller() is >= 0 and int next)
        {
            _inBrokenItem = _inBrokenItem && ContinuesItem(next);
            if (_inBrokenItem)
            {
                text.SkipToLineEnd();
                continue;
            }

            (Start, Problem) = (text.Here, null);
            _cursor.StartItem();
            if (next == '{' ? ReadObject() : !TrySkipPunctuation(next) && ReadStrayLine())
            {
                _sawItem = true;
                return true;
            }
        }

        return _closers.Count == 0
            ? false
            : throw new InputException(text.Here, $"the file ends before its closing '{_closers.Peek()}'");
    }

    private bool TrySkipPunctuation(int next)
    {
        if (next == '[' && ArrayStart().IsMatch(PeekLine()))
        {
            _closers.Push(']');
        }
        else if (ClosesContainer(next))
        {
            _closers.Pop();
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
        (int depth, bool isIndented, _itemIndent) = (0, false, _cursor.Indent);
        bool startsLine;
        do
        {
            long line = text.Line;
            int next = _cursor.SkipFiller();
            startsLine = text.Line > line;
            isIndented |= _cursor.Indent > _itemIndent;
            if (next < 0 || (startsLine && IsPastItem(next, isIndented)))
            {
                Problem ??= "the item ends before its closing '}'";
                return true;
            }

            if (next == '[' && Item.Length < BytesToJudge && BatchMessageStart().IsMatch(Encodings.Decode(Item)))
            {
                _closers.Push('}');
                return false;
            }

            depth += next is '{' or '[' ? 1 : next is '}' or ']' ? -1 : 0;
            if (!_cursor.KeepNext())
            {
                // The open string may have swallowed brackets, so they can no longer be counted.
                Problem ??= $"a string on line {text.Line} has no closing quote";
                _inBrokenItem = text.Line == Start.Line || isIndented;
            }
        }
        while (depth > 0 && !_inBrokenItem);

        if (!_inBrokenItem)
        {
            CheckWhatFollows(closedEarly: startsLine && _cursor.Indent > _itemIndent);
        }

        return true;
    }

    private void CheckWhatFollows(bool closedEarly)
    {
        // Only a bracket that is indented too deep is worth waiting for the next line.
        int next = _cursor.SkipFiller(acrossLines: closedEarly);
        bool belongsToItem = closedEarly ? ContinuesItem(next) : next switch
        {
            '\r' or '\n' or '{' => false,
            ',' => FieldAfterComma().IsMatch(PeekLine()),
            _ => !ClosesContainer(next),
        };
        if (belongsToItem && next >= 0)
        {
            Problem ??= $"found {Wording.Quote(PeekLine())} after the item's closing '}}'";
            text.SkipToLineEnd();
            _inBrokenItem = text.Line > Start.Line;
        }
    }

    private bool ClosesContainer(int next) => _closers.TryPeek(out char closer) && next == closer;

    private bool ContinuesItem(int next) =>
        (_cursor.Indent > _itemIndent || (_cursor.Indent == _itemIndent && next == '}')) && !AtItemStart();

    private bool IsPastItem(int next, bool isIndented)
    {
        if (next != '{' || _cursor.Indent > _itemIndent)
        {
            return next == ']' && isIndented && _cursor.Indent < _itemIndent;
        }

        char last = Encodings.Decode(Item[^Math.Min(Item.Length, BytesToJudge)..]).TrimEnd().LastOrDefault();
        bool objectMayFollow = last is '[' or ',' or ':';
        bool isIndentedAsItem = isIndented && last == ',' && PeekLine().TrimEnd() == "{";
        return !objectMayFollow || isIndentedAsItem || AtItemStart();
    }

    private bool AtItemStart() => FirstField().Match(PeekLine()).Groups[1].Value is var field
        && (field is "id" or "items" || kinds.Any(kind => kind.Name == field));

    /// <summary>False for a title.</summary>
    private bool ReadStrayLine()
    {
        string line = PeekLine();
        if (!_sawItem && ContestHeader().IsMatch(line))
        {
            var commands = kinds.Where(kind => kind.Contest is not null).Select(kind => $"'optgrpc {kind.Name}'");
            throw new InputException(Start, $"this looks like contest text: use {Wording.Join(commands, "or")}");
        }

        text.SkipToLineEnd();
        Problem = $"found {Wording.Quote(line)}, expected a JSON object";
        return _sawItem || line.Contains("\":", StringComparison.Ordinal) || line.Contains('}');
    }

    private string PeekLine() => Encodings.Decode(text.PeekLine(BytesToJudge));

    [GeneratedRegex(@"^\[\s*([{\]#/]|$)")]
    private static partial Regex ArrayStart();

    [GeneratedRegex("""^\{\s*"items"\s*:\s*$""")]
    private static partial Regex BatchMessageStart();

    [GeneratedRegex("""^\{\s*"(\w+)"\s*:""")]
    private static partial Regex FirstField();

    [GeneratedRegex("""^,\s*["\d\[]""")]
    private static partial Regex FieldAfterComma();

    [GeneratedRegex(@"^\d+\s+\d+(\s|$)")]
    private static partial Regex ContestHeader();
}
