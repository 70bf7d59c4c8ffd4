using System.Runtime.InteropServices;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Contest;

/// <summary>A line of the file and how many numbers it holds.</summary>
internal record struct NumberLine(long Number, long Count);

/// <summary>Serves the numbers of a text in order, and remembers how they fell into lines.</summary>
internal sealed class NumberScanner(TextWindow text, Action<Finding> emit)
{
    private readonly PlainNumbers _plain = new();
    private readonly SpelledNumbers _spelled = new(text, emit);
    private readonly List<NumberLine> _lines = [];

    // A run of numbers from one line. A whole file may be one line, so a long one takes several runs.
    private readonly double[] _run = new double[PlainNumbers.MostAtOnce];
    private int _next;
    private int _count;

    /// <summary>The line of the last number found.</summary>
    public long Line { get; private set; }

    /// <summary>The lines that held numbers since <see cref="ForgetLines"/>.</summary>
    public ReadOnlySpan<NumberLine> Lines => CollectionsMarshal.AsSpan(_lines);

    public void ForgetLines() => _lines.Clear();

    /// <summary>Fills the span, unless the text ends first, and says how many numbers it got.</summary>
    public int Read(Span<double> values)
    {
        int filled = 0;
        while (filled < values.Length && (_next < _count || ReadRun(acrossLines: true)))
        {
            int taken = Math.Min(values.Length - filled, _count - _next);
            _run.AsSpan(_next, taken).CopyTo(values[filled..]);
            _next += taken;
            filled += taken;
        }

        return filled;
    }

    /// <summary>Whether the current line has no more numbers. Never waits for the next line.</summary>
    public bool AtLineEnd() => _next == _count && !ReadRun(acrossLines: false);

    /// <summary>Passes the rest of the current line, so that <see cref="Lines"/> counts all of it.</summary>
    public void FinishLine()
    {
        while (ReadRun(acrossLines: false))
        {
        }
    }

    /// <summary>The line of any further text that can be had without waiting.</summary>
    public long? FindMoreText()
    {
        if (_next < _count)
        {
            return Line;
        }

        while (!(text.MayWait && text.Unread.IsEmpty) && text.Peek() >= 0)
        {
            if (!TrySkipFiller())
            {
                return text.Line;
            }
        }

        return null;
    }

    /// <summary>Passes one line end, blank or comment.</summary>
    public bool TrySkipFiller()
    {
        if (text.Peek() is '\r' or '\n')
        {
            text.SkipLineEnd();
            return true;
        }

        if (text.AtComment())
        {
            text.SkipToLineEnd();
            return true;
        }

        return text.TrySkipBlank();
    }

    private bool ReadRun(bool acrossLines)
    {
        _next = _count = 0;
        while (_count == 0)
        {
            int next = text.Peek();
            if (next < 0 || (next is '\r' or '\n' && !acrossLines))
            {
                return false;
            }

            if (next is '\r' or '\n')
            {
                text.SkipLineEnd();
                continue;
            }

            _count = _plain.Read(text.Padded, _spelled.PlainMark, _run, out int consumed);
            text.Skip(consumed);
            if (consumed == 0 && !TrySkipFiller())
            {
                _run[0] = _spelled.Read();
                _count = 1;
            }
        }

        Line = text.Line;
        if (_lines.Count == 0 || _lines[^1].Number != Line)
        {
            _lines.Add(new NumberLine(Line, 0));
        }

        CollectionsMarshal.AsSpan(_lines)[^1].Count += _count;
        return true;
    }
}
