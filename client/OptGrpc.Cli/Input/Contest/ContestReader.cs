using System.Collections.Concurrent;
using System.Globalization;
using OptGrpc.Cli.Input.Text;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Contest;

/// <summary>Reads the cases of a contest file, and refuses one whose numbers have slipped out of their rows.</summary>
internal sealed class ContestReader(
    TextWindow text, ContestLayout layout, IReadOnlyList<IInputKind> kinds, Action<Finding> emit)
{
    private const string Doubtful = "doubtful cases";

    private readonly NumberScanner _numbers = new(text, emit);

    // A case's first rows, and all of them if they may be in another order.
    private readonly List<double> _kept = [];
    private readonly ConcurrentQueue<BatchItem> _spareItems = new();
    private bool _mayBeInOtherOrder;
    private double[] _row = new double[64];
    private long _caseNumber;
    private Location _header;
    private bool _headerIsAlone;
    private CaseShape _shape;
    private int _rowsRead;
    private bool _kindIsCertain;

    public IEnumerable<Case> Read()
    {
        SkipTitles();
        while (ReadCase() is { } next)
        {
            yield return next;
        }
    }

    private Case? ReadCase()
    {
        try
        {
            if (!ReadHeader())
            {
                return null;
            }

            BatchItem spare = _spareItems.TryDequeue(out BatchItem? used) ? used : new();
            (BatchItem item, CaseFault? fault) = layout.Build(_shape, ReadRow, spare);
            if (!_mayBeInOtherOrder || !TryReorder(ref item))
            {
                CheckLines(item);
            }

            item.Id = _caseNumber.ToString(CultureInfo.InvariantCulture);
            return new Case(_header, _caseNumber, item) { Fault = fault, SpareItems = _spareItems };
        }
        catch (InputException error) when (error.Location.Line > 0)
        {
            string hint = OtherKind() is { } other ? $". {Hint(other)}" : "";
            throw new InputException(error.Location, $"case {_caseNumber}: {error.Message}{hint}");
        }
    }

    private static string Hint(IInputKind kind) => $"This looks like a {kind.Name} file: use 'optgrpc {kind.Name}'";

    private IInputKind? OtherKind() =>
        _headerIsAlone && !_kindIsCertain ? _shape.LookAlike(_numbers.Lines, kinds) : null;

    private Location At(long line) => text.File with { Line = line };

    private void SkipTitles()
    {
        while (text.Peek() >= 0)
        {
            if (_numbers.TrySkipFiller())
            {
                continue;
            }

            if (!Titles.AtTitle(text))
            {
                return;
            }

            text.SkipToLineEnd();
        }
    }

    private bool ReadHeader()
    {
        _caseNumber++;
        _headerIsAlone = false;
        long previousLine = _numbers.Line;
        Span<double> sizes = stackalloc double[2];
        if (_numbers.Read(sizes[..1]) == 0)
        {
            return _caseNumber > 1
                ? false
                : throw new InputException(text.File, "no cases: the file is empty or all words");
        }

        _header = At(_numbers.Line);
        if (_numbers.Read(sizes[1..]) == 0)
        {
            throw new InputException(_header, $"the file ends after {sizes[0]}, expected the case's second size");
        }

        if (sizes is [0, 0])
        {
            WarnOfUnreadText();
            return false;
        }

        _shape = CheckSizes(sizes[0], sizes[1]);
        _headerIsAlone = _header.Line > previousLine && _header.Line == _numbers.Line && _numbers.AtLineEnd();
        if (_caseNumber == 1 && _numbers.Lines is [{ Count: 1 }, { Count: 2 }])
        {
            string doubt = $"{sizes[0]} was read as the first case's first size; if it counts the cases, remove it";
            emit(new Warning(_header, doubt, "files that may start with a count of cases"));
        }

        _numbers.ForgetLines();
        _kept.Clear();
        (_rowsRead, _mayBeInOtherOrder) = (0, false);
        return true;
    }

    private CaseShape CheckSizes(double first, double second)
    {
        if (first < 0 || second < 0 || !double.IsInteger(first) || !double.IsInteger(second))
        {
            throw new InputException(_header, $"found '{first} {second}', expected the case's two sizes, both whole");
        }

        return CaseShape.CanBeSent(first, second)
            ? new CaseShape(layout, (int)first, (int)second)
            : throw new InputException(
                _header, $"found the sizes {first} by {second}, expected at most {CaseShape.Limits}");
    }

    private void WarnOfUnreadText()
    {
        if (_numbers.FindMoreText() is { } line)
        {
            string unread = $"the text from here on was not read, because '0 0' on line {_header.Line} ends the cases";
            emit(new Warning(At(line), unread, "files with text after '0 0'"));
        }
        else if (_caseNumber == 1)
        {
            emit(new Warning(_header, "no cases come before '0 0'", "files without cases"));
        }
    }

    /// <summary>The next row, good until the one after it is read.</summary>
    private Span<double> ReadRow()
    {
        int length = _shape.Length(_rowsRead), found;
        _row = _row.Length < length ? new double[length] : _row;
        try
        {
            found = _numbers.Read(_row.AsSpan(0, length));
        }
        catch (InputException error)
        {
            throw new InputException(error.Location, $"{_shape.Name(_rowsRead)}: {error.Message}");
        }

        if (found < length)
        {
            string shortRow = _shape.WrongLength(_rowsRead, found);
            throw WrongRow() ?? new InputException(At(_numbers.Line), $"the file ends where {shortRow}");
        }

        Keep(_row.AsSpan(0, length));
        return _row.AsSpan(0, length);
    }

    private void Keep(Span<double> row)
    {
        const int RowsThatShowTheOrder = 2;
        if (++_rowsRead <= RowsThatShowTheOrder || _mayBeInOtherOrder)
        {
            _kept.AddRange(row);
        }

        if (_rowsRead == RowsThatShowTheOrder && _headerIsAlone && layout.HasTableau)
        {
            bool atLineEnd = _numbers.AtLineEnd();
            _mayBeInOtherOrder = !(atLineEnd && _shape.Fits(_numbers.Lines))
                && layout.MayBeInOtherOrder(_shape, atLineEnd ? _numbers.Lines : _numbers.Lines[..^1]);
        }
    }

    private bool TryReorder(ref BatchItem item)
    {
        double[] numbers = [.. _kept];
        bool IsOtherKind() => OtherKind()?.Contest is { } other && other.RowCount(_shape) == _numbers.Lines.Length;
        if (!_numbers.AtLineEnd() || IsOtherKind()
            || layout.Reorder(_shape, _numbers.Lines, numbers) is not var (text, isDoubt))
        {
            return false;
        }

        int row = 0, end = 0;
        Span<double> NextRow() => numbers.AsSpan(end..(end += _shape.Length(row++)));
        item = layout.Build(_shape, NextRow, item).Item;
        string topic = isDoubt ? Doubtful : "cases in a textbook's order";
        emit(new Warning(_header, $"case {_caseNumber}: {text}", topic) { IsNote = !isDoubt });
        return true;
    }

    private InputException? WrongRow() => _headerIsAlone && _shape.FirstWrongRow(_numbers.Lines) is var (line, problem)
        ? new InputException(At(line), problem)
        : null;

    private void CheckLines(BatchItem item)
    {
        if (!_headerIsAlone)
        {
            return;
        }

        if (!_numbers.AtLineEnd())
        {
            _numbers.FinishLine();
            throw WrongRow() ?? new InputException(At(_numbers.Line), "more numbers follow the case's last");
        }

        if (_shape.Fits(_numbers.Lines))
        {
            _kindIsCertain = true;
            if (layout.Doubt(item) is { } doubt)
            {
                emit(new Warning(_header, $"case {_caseNumber}: {doubt}", Doubtful));
            }
        }
        else if (OtherKind() is { } other)
        {
            // Two kinds of case with one header may have as many numbers, so that only their lines differ.
            // The smallest cases may fall into the other's lines by chance.
            emit(_numbers.Lines.Length > 2 && WrongRow() is { } wrong
                ? throw wrong
                : new Warning(_header, $"case {_caseNumber}: its lines are not its rows. {Hint(other)}", Doubtful));
        }
        else if (MayHaveTakenNextHeader())
        {
            string doubt = $"case {_caseNumber} took the two numbers on this line as its last; if they are the next "
                + "header or the closing '0 0', the case has lost two numbers and its answer is wrong";
            emit(new Warning(At(_numbers.Line), doubt, Doubtful));
        }
    }

    // Two lost numbers leave a case ending at a line's end, which the format allows. The sign of it is a last row
    // that runs on to a line of two whole numbers, in a file that does not otherwise wrap rows of that length.
    private bool MayHaveTakenNextHeader()
    {
        int length = _shape.Length(_shape.RowCount - 1);
        ReadOnlySpan<NumberLine> lines = _numbers.Lines;
        return lines.Length == _shape.RowCount + 1 && lines[^1].Count == 2 && length >= 2
            && double.IsInteger(_row[length - 2]) && double.IsInteger(_row[length - 1]);
    }
}
