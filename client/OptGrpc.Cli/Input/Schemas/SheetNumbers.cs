using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>Reads a sheet's numbers. A cell that is not what it should be is refused by address.</summary>
internal sealed class SheetNumbers(Sheet sheet, Ledger ledger)
{
    private readonly List<string> _currencies = [];
    private DecimalMarks? _marks;
    private bool _warnedOfMark;

    /// <summary>The currency of the numbers read so far, if they have shown just one.</summary>
    public string? Currency => _currencies is [var only] ? only : null;

    /// <summary>The cells of a workbook that were read so far, to compare with those of its Solver model.</summary>
    public List<GridCell> ReadInWorkbook { get; } = [];

    /// <summary>A quantity or a price. The field is its path in the request, should the service refuse it.</summary>
    public double Amount(GridCell cell, string expected, string? field = null) => cell.Content.IsPercent
        ? throw cell.Unexpected($"{expected}, which is not a percentage")
        : Number(cell, expected, field);

    /// <summary>Null for a fact that is blank, or not there at all.</summary>
    public double? Optional(Fact? fact, string? field = null) =>
        fact is { IsGiven: true } ? Amount(fact, "a number, or an empty cell", field) : null;

    /// <summary>Whether a fact says yes. One that is blank, or not there at all, says no.</summary>
    public static bool Flag(Fact? fact) => fact is not { IsGiven: true, Cell.Content: var cell } ? false : cell switch
    {
        { Kind: CellKind.Number, Value: 1, IsPercent: false } or { Text: "\u2713" or "\u2714" } => true,
        _ when new Heading(cell.Text).Is(Lexicon.Yes) => true,
        _ when Veto.SaysNo(cell) => false,
        _ => throw fact.Cell.Unexpected("yes, no or an empty cell"),
    };

    /// <summary>The number that each member of a side needs. A line without it is often no member.</summary>
    public double Required(Member member, Term role, string noun, string? field = null)
    {
        Fact fact = member[role] ?? throw member.NameCell.Error(
            $"{member} has no {role}: no table lists one for it{IfNoMember(member, noun)}");
        return Amount(fact, $"a {Advice.NameOf(role)}{(fact.IsGiven ? "" : IfNoMember(member, noun))}", field);
    }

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
            ledger.Cells[field] = cell.Location;
        }

        if (cell.Grid.Name is not null)
        {
            ReadInWorkbook.Add(cell);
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

    private double Amount(Fact fact, string expected, string? field) =>
        fact.IsSigned ? Math.Abs(Amount(fact.Cell, expected, field)) : Amount(fact.Cell, expected, field);

    private static string IfNoMember(Member member, string noun) =>
        member.Line.Heading.Mentions(Lexicon.Expense) && noun != "place"
            ? $"; if {member} is a cost, add it to any others in one Cost {member.Line.Word}"
        : $"; if {member} is no {noun}, and changes nothing, add {Advice.Ignore(member.Line)}";

    private double ReadWithCare(GridCell cell, TypedNumber number)
    {
        _marks ??= ObserveMarks();
        double value =
            NumberText.Parse(number.Digits, _marks.MarkFor(number.Spelling) ?? AssumeMark(cell, number), out Fit fit);
        if (fit == Fit.Rounded)
        {
            ledger.Warnings.Add(NumberText.Rounded(cell.Location, number.Digits, value));
        }

        return fit == Fit.OutOfRange ? throw cell.Error(NumberText.OutOfRange(number.Digits)) : value;
    }

    private DecimalMarks ObserveMarks()
    {
        var marks = new DecimalMarks();
        foreach (Line row in sheet.Tables.SelectMany(table => table.Rows).Where(row => !row.IsBeforeNames))
        {
            row.Cells.ToList().ForEach(one => marks.Observe(one.Cell.Spelling));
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
                ledger.Warn(cell, text, "mixed currencies");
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
            ledger.Warn(cell, reading, "sheets with ambiguous numbers");
        }

        return '.';
    }
}
