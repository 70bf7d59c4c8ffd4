using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Numbers;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Reads a sheet's numbers. A cell that is not what it should be is refused by address.</summary>
internal sealed class SheetNumbers(Sheet sheet)
{
    private readonly List<string> _currencies = [];
    private DecimalMarks? _marks;
    private bool _warnedOfMark;

    /// <summary>The currency of the numbers read so far, if they have shown just one.</summary>
    public string? Currency => _currencies is [var only] ? only : null;

    /// <summary>A quantity or a price.</summary>
    /// <param name="cell">Where it stands.</param>
    /// <param name="expected">What to call it when it is missing.</param>
    /// <param name="field">Its path in the request, should the service refuse it.</param>
    public double Amount(GridCell cell, string expected, string? field = null) => cell.Content.IsPercent
        ? throw cell.Unexpected($"{expected}, which is not a percentage")
        : Number(cell, expected, field);

    /// <summary>Null for a cell that is blank, or not there at all.</summary>
    public double? OptionalAmount(GridCell? cell, string expected, string? field = null) =>
        IsGiven(cell) ? Amount(cell.Value, expected, field) : null;

    /// <summary>Whether a cell holds something. One that lies under a merged cell only seems empty.</summary>
    public static bool IsGiven([System.Diagnostics.CodeAnalysis.NotNullWhen(true)] GridCell? cell) => cell is { } one
        && (!one.Content.IsBlank || (one.Content.IsEmpty && one.Grid.Covering(one.Row, one.Column) is not null));

    /// <summary>A number for which 50 and 50% mean the same.</summary>
    public double Number(GridCell cell, string expected, string? field = null)
    {
        Cell content = cell.Content;
        if (content.Kind != CellKind.Number)
        {
            throw cell.Unexpected(content.IsFormula && content.Kind == CellKind.Error && content.Text[0] != '#'
                ? $"{expected}; open the workbook in a spreadsheet program and save it"
                : expected);
        }

        if (field is not null)
        {
            sheet.Cells[field] = cell.Location;
        }

        CheckCurrency(cell, content.Currency);
        return content.NeedsCare ? ReadWithCare(cell, TypedNumber.Of(content.Text)!.Value) : content.Value;
    }

    /// <summary>Refuses a number up to 1 among percentages: a cell that loses its format turns 50% into 0.5.</summary>
    public static void RefuseBareFraction(IReadOnlyCollection<GridCell> cells, string lineWord)
    {
        GridCell[] bare = [.. cells.Where(cell => cell.Content is { IsPercent: false, Value: > 0 and <= 1 }).Take(1)];
        if (bare is [var first] && cells.Any(cell => cell.Content.IsPercent))
        {
            throw first.Unexpected($"a % sign as elsewhere in the {lineWord}: without one it is ambiguous");
        }
    }

    private double ReadWithCare(GridCell cell, TypedNumber number)
    {
        _marks ??= ObserveMarks();
        double value =
            NumberText.Parse(number.Digits, _marks.MarkFor(number.Spelling) ?? AssumeMark(cell, number), out Fit fit);
        if (fit == Fit.Rounded)
        {
            sheet.Warnings.Add(NumberText.Rounded(cell.Location, number.Digits, value));
        }

        return fit == Fit.OutOfRange ? throw cell.Error(NumberText.OutOfRange(number.Digits)) : value;
    }

    private DecimalMarks ObserveMarks()
    {
        var marks = new DecimalMarks();
        foreach (Line row in sheet.Tables.SelectMany(table => table.Rows).Where(row => !row.IsBeforeNames))
        {
            foreach ((_, Cell cell) in row.Cells)
            {
                marks.Observe(cell.Spelling);
            }
        }

        return marks;
    }

    private void CheckCurrency(GridCell cell, string? currency)
    {
        if (currency is not null && !_currencies.Contains(currency))
        {
            _currencies.Add(currency);
            if (_currencies is [var first, _, ..])
            {
                string text = $"this is in {currency} and other cells in {first}; nothing was converted";
                sheet.Warn(cell, text, "mixed currencies");
            }
        }
    }

    // Programs separate cells by commas where the decimal mark is a point, and by semicolons where it is a comma.
    // That is a habit, not a rule, so a reading that leans on it or goes against it is announced.
    private char AssumeMark(GridCell cell, TypedNumber number)
    {
        char? separator = cell.Grid.Separator;
        bool hasComma = number.Spelling == Spelling.CommaOrThousands;
        if (!_marks!.SawNone || (hasComma && separator != ',') || (!hasComma && separator == ';'))
        {
            throw cell.Error(DecimalMarks.Ambiguous(number.Digits));
        }

        // Tabs say nothing of the locale, and a workbook keeps as text what its own locale could not read.
        if ((hasComma || separator != ',') && !_warnedOfMark)
        {
            _warnedOfMark = true;
            string reading = $"'{number.Digits}' is ambiguous, and was read as {cell.Content.Value}"
                + (hasComma ? " because commas separate the cells" : "; if the point marks thousands, leave it out");
            sheet.Warn(cell, reading, "sheets with ambiguous numbers");
        }

        return '.';
    }
}
