using System.Text;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Contest;

/// <summary>The slow path: reads one word that is not a plain number, and learns the file's decimal mark.</summary>
internal sealed class SpelledNumbers(TextWindow text, Action<Finding> emit)
{
    private const int MostLookAhead = 16 << 20;

    private readonly DecimalMarks _marks = new();
    private readonly char[] _word = new char[NumberText.Longest + 2];
    private (string Word, long Line)? _assumedPoint;
    private bool _warnedOfRounding;

    /// <summary>The mark that the fast path may take for granted. Each comma is looked at here.</summary>
    public byte PlainMark => !_marks.SawComma && (!_marks.SawNone || _assumedPoint is not null)
        ? (byte)'.'
        : PlainNumbers.NoMark;

    public double Read()
    {
        int length = PeekWord(0, _word, out int bytes);
        ReadOnlySpan<char> word = _word.AsSpan(0, length);
        Spelling spelling = NumberText.Classify(word);
        if (spelling == Spelling.NotANumber)
        {
            string advice = word.ContainsAny(',', ';') ? " (numbers are separated by spaces)" : "";
            string found = Wording.Quote(Encodings.Decode(text.Unread[..bytes]));
            throw new InputException(text.Here, $"found {found}, expected a number{advice}");
        }

        double value = NumberText.Parse(word, ChooseMark(word, spelling), out Fit fit);
        if (fit == Fit.OutOfRange)
        {
            throw new InputException(text.Here, NumberText.OutOfRange(word));
        }

        if (fit == Fit.Rounded && !_warnedOfRounding)
        {
            _warnedOfRounding = true;
            emit(NumberText.Rounded(text.Here, word, value));
        }

        text.Skip(bytes);
        return value;
    }

    private char ChooseMark(ReadOnlySpan<char> word, Spelling spelling)
    {
        _marks.Observe(spelling);
        if (_marks.SawNone && spelling == Spelling.CommaOrThousands)
        {
            LookAhead(mayRead: !text.IsTyped);
        }
        else if (_marks.SawNone && spelling == Spelling.PointOrThousands)
        {
            // Three decimals are common, so this must not hold up an answer by waiting for more text.
            if (_assumedPoint is null)
            {
                LookAhead(mayRead: false);
            }

            if (_marks.SawNone)
            {
                _assumedPoint ??= (word.ToString(), text.Line);
                return '.';
            }
        }

        if (_marks.SawComma && _assumedPoint is var (earlier, line))
        {
            throw new InputException(
                text.Here,
                $"the file has decimal commas, so '{earlier}' on line {line} is ambiguous, and was read with a decimal "
                    + "point. Use one decimal mark, and no thousands separator");
        }

        return _marks.MarkFor(spelling) ?? throw new InputException(text.Here, DecimalMarks.Ambiguous(word));
    }

    /// <summary>Searches the coming lines for a number that settles the decimal mark.</summary>
    private void LookAhead(bool mayRead)
    {
        Span<char> word = stackalloc char[_word.Length];
        bool inComment = false;

        // Without reading, only whole lines are safe: the window may end within a word.
        int limit = mayRead ? MostLookAhead : text.Unread.LastIndexOfAny((byte)'\r', (byte)'\n');
        for (int at = 0; _marks.SawNone && at < limit && (at < text.Unread.Length || text.ReadMore());)
        {
            byte next = text.Unread[at];
            inComment = next is (byte)'#' or (byte)'/' || (inComment && next is not ((byte)'\r' or (byte)'\n'));
            int bytes = 0;
            if (!inComment)
            {
                _marks.Observe(NumberText.Classify(word[..PeekWord(at, word, out bytes)]));
            }

            at += bytes;
            if (bytes == 0)
            {
                text.PeekRune(at, out bytes);
                at += bytes;
            }
        }
    }

    /// <summary>Copies the word at an offset as ASCII, and gives its length.</summary>
    private int PeekWord(int offset, Span<char> word, out int bytes)
    {
        int length = 0, at = offset;
        while (length < word.Length && (at < text.Unread.Length || text.ReadMore()))
        {
            int size = 1;
            byte next = text.Unread[at];
            Rune rune = next < 0x80 ? new Rune(next) : text.PeekRune(at, out size);
            if (next is (byte)'\r' or (byte)'\n' or (byte)'#' || TextWindow.IsBlank(rune))
            {
                break;
            }

            word[length++] = rune.IsBmp ? NumberText.ToAscii((char)rune.Value) : '?';
            at += size;
        }

        bytes = at - offset;
        return length;
    }
}
