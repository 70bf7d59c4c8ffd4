using OptGrpc.Cli.Input.Numbers;

namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Reads the numbers of a sheet's table. A cell that is not what it should be is refused by address.</summary>
internal sealed class SheetValues
{
    private readonly Grid _grid;
    private readonly Action<Finding> _emit;
    private readonly DecimalMarks _marks = new();
    private readonly List<string> _currencies = [];
    private bool _warnedOfMark;

    public SheetValues(Grid grid, SheetLayout layout, Action<Finding> emit)
    {
        (_grid, Layout, _emit) = (grid, layout, emit);
        for (int row = layout.HeadingRow + 1; row < grid.Rows.Count; row++)
        {
            foreach (Cell cell in grid.Rows[row].Where((_, column) => column != layout.NameColumn))
            {
                _marks.Observe(CellText.Of(cell).Spelling);
            }
        }
    }

    public SheetLayout Layout { get; }

    public string ColumnWord => _grid.ColumnWord;

    /// <summary>The cell behind each field path that was noted.</summary>
    public Dictionary<string, Location> Cells { get; } = [];

    public Cell this[int row, int column] => !_grid[row, column].IsCovered
        ? _grid[row, column]
        : throw Error(row, column, "is part of a merged cell, expected a value of its own");

    public string RowName(int row) => _grid[row, Layout.NameColumn].Text;

    public string ColumnName(int column) => _grid[Layout.HeadingRow, column].Text;

    public void Note(string field, int row, int column) => Cells[field] = _grid.At(row, column);

    public void Warn(int row, int column, string text, string topic) =>
        _emit(new Warning(_grid.At(row, column), text, topic));

    public InputException Error(int row, int column, string message) => new(_grid.At(row, column), message);

    /// <summary>A quantity or a price, noted under its field path.</summary>
    public double Amount(int row, int column, string expected, string? field = null)
    {
        if (field is not null)
        {
            Note(field, row, column);
        }

        double value = Percentage(row, column, expected, out bool hasSign);
        return hasSign ? throw Unexpected(row, column, $"{expected}, which is not a percentage") : value;
    }

    /// <summary>A number for which 50 and 50% mean the same.</summary>
    public double Percentage(int row, int column, string expected, out bool hasSign)
    {
        var text = CellText.Of(this[row, column]);
        if (!text.IsNumber)
        {
            throw Unexpected(row, column, expected);
        }

        char mark = _marks.MarkFor(text.Spelling) ?? AssumeMark(row, column, text);
        double value = NumberText.Parse(text.Number, mark, out Fit fit);
        if (fit == Fit.Rounded)
        {
            _emit(NumberText.Rounded(_grid.At(row, column), text.Number, value));
        }

        CheckCurrency(row, column, text.Currency);
        hasSign = text.IsPercent;
        return fit == Fit.OutOfRange ? throw Error(row, column, NumberText.OutOfRange(text.Number)) : value;
    }

    /// <summary>A row's data, and the first column with a number up to 1 that has no percent sign.</summary>
    public double[] Percentages(int row, string expected, bool blankIsZero, out int? bareFraction)
    {
        double[] values = new double[Layout.Columns.Length];
        bool anySign = false;
        bareFraction = null;
        foreach ((int i, int column) in Layout.Columns.Index())
        {
            if (!blankIsZero || !this[row, column].IsBlank)
            {
                values[i] = Percentage(row, column, expected, out bool hasSign);
                anySign |= hasSign;
                bareFraction ??= !hasSign && values[i] is > 0 and <= 1 ? column : null;
            }
        }

        // A percent cell that loses its format turns from 50% into 0.5.
        return anySign && bareFraction is { } bare
            ? throw Unexpected(row, bare, $"a % sign as elsewhere in the {_grid.RowWord}: without one it is ambiguous")
            : values;
    }

    public InputException Unexpected(int row, int column, string expected) => Error(
        row,
        column,
        (this[row, column].IsEmpty ? "is empty" : $"found {Wording.Quote(this[row, column].Text)}")
            + $", expected {expected}");

    private void CheckCurrency(int row, int column, string currency)
    {
        if (currency.Length > 0 && !_currencies.Contains(currency))
        {
            _currencies.Add(currency);
            if (_currencies is [var first, _, ..])
            {
                string text = $"this is in {currency} and other cells in {first}; nothing was converted";
                Warn(row, column, text, "mixed currencies");
            }
        }
    }

    // Programs separate cells by commas where the decimal mark is a point, and by semicolons where it is a comma.
    // That is a habit, not a rule, so a reading that leans on it or goes against it is announced.
    private char AssumeMark(int row, int column, CellText text)
    {
        bool hasComma = text.Spelling == Spelling.CommaOrThousands;
        if (!_marks.SawNone || (hasComma && _grid.Separator != ',') || (!hasComma && _grid.Separator == ';'))
        {
            throw Error(row, column, DecimalMarks.Ambiguous(text.Number));
        }

        // Tabs say nothing of the locale, and a workbook keeps as text what its own locale could not read.
        if ((hasComma || _grid.Separator != ',') && !_warnedOfMark)
        {
            _warnedOfMark = true;
            double value = NumberText.Parse(text.Number, '.', out _);
            string reading = $"'{text.Number}' is ambiguous, and was read as {value}"
                + (hasComma ? " because commas separate the cells" : "; if the point marks thousands, leave it out");
            Warn(row, column, reading, "sheets with ambiguous numbers");
        }

        return '.';
    }
}
