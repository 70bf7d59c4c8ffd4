using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>
/// A row or a column of a table. Most rules treat the two alike, so that any table may be transposed.
/// </summary>
/// <param name="table">What holds it.</param>
/// <param name="isRow">Whether it is a row.</param>
/// <param name="index">Its row or column in the grid.</param>
/// <param name="nameCell">Where its name stands, or would.</param>
/// <param name="name">Empty when it has none.</param>
internal sealed class Line(Table table, bool isRow, int index, GridCell nameCell, string name)
{
    private string? _plainName;
    private int _numbers = -1, _words, _signs;

    public Table Table => table;

    public bool IsRow => isRow;

    public int Index => index;

    public GridCell NameCell => nameCell;

    public string Name => name;

    /// <summary>From a row or column of units, or else from its name.</summary>
    public string Unit
    {
        get => field is { Length: > 0 } given ? given : Units.Split(name).Unit;
        set;
    }

    /// <summary>Its name with its unit, wherever that stands.</summary>
    public string Heading => name.Contains(Unit, StringComparison.Ordinal) ? name : $"{name} ({Unit})";

    /// <summary>Whether it is a row above the headings, or a column left of the names.</summary>
    public bool IsBeforeNames { get; init; }

    /// <summary>Whether it has no name, in a table whose others have.</summary>
    public bool LacksName => name is "" && (isRow ? table.NameColumn is not null : table.HeadingRow is not null);

    public string Word => isRow != table.Grid.IsTransposed ? "row" : "column";

    /// <summary>Its filled cells, each with the line that crosses there.</summary>
    public IEnumerable<(Line Cross, Cell Cell)> Cells
    {
        get
        {
            foreach (Filled one in isRow ? table.Grid.Row(index) : table.Grid.Column(index))
            {
                if (table.LineAt(!isRow, one.Index) is { } cross)
                {
                    yield return (cross, one.Cell);
                }
            }
        }
    }

    public int NumberCount => Counted()._numbers;

    public int WordCount => Counted()._words;

    public int SignCount => Counted()._signs;

    public bool HasNumbers => NumberCount > 0;

    /// <summary>Whether it holds numbers, or text that may be meant as one, such as "12 kg".</summary>
    public bool HasDigits => HasNumbers || Cells.Any(one => one.Cell.Text.Any(char.IsDigit));

    /// <summary>Whether it holds the signs of constraints, and no numbers.</summary>
    public bool IsSigns => !HasNumbers && SignCount > 0 && !SignsAreRemarks;

    /// <summary>Whether its signs compare nothing, as in a column of trends.</summary>
    public bool SignsAreRemarks { get; set; }

    /// <summary>For the limits of a spreadsheet solver's constraints, the line of their signs.</summary>
    public Line? Signs { get; set; }

    /// <summary>Whether it is the other side of such constraints: what the spreadsheet worked out.</summary>
    public bool IsComparedToLimit { get; set; }

    public GridCell At(Line cross) => isRow ? new(table.Grid, index, cross.Index) : new(table.Grid, cross.Index, index);

    public Certainty Match(Label label) => label.Match(_plainName ??= Label.Plain(name));

    public bool Is(Label label) => Match(label) != Certainty.None;

    /// <summary>Whether it is a total, or what a solver worked out, whatever else the sheet says of it.</summary>
    public bool IsDerived => IsComparedToLimit || Is(CommonLabels.Summary)
        || (Match(CommonLabels.Computed) == Certainty.Main && !Cells.Any(one => one.Cell.IsPercent))
        || (name.Length == 0 && (Cells.All(one => one.Cell.IsFormula) || IsIndex));

    // pandas numbers the rows from 0, in a first column without a heading.
    private bool IsIndex => !isRow && IsBeforeNames && HasNumbers
        && Cells.Index().All(one => one.Item.Cell.IsNumeric && one.Item.Cell.Value == one.Index);

    public override string ToString() => name.Length > 0 ? $"the {Word} {Wording.Quote(name)}" : $"this {Word}";

    private Line Counted()
    {
        if (_numbers < 0)
        {
            _numbers = 0;
            if (isRow)
            {
                foreach (Filled one in table.Grid.Row(index, table.Bounds.Left, table.Bounds.Right))
                {
                    Count(table.LineAt(isRow: false, one.Index) is null ? default : one.Cell);
                }
            }
            else
            {
                foreach ((_, Cell cell) in Cells)
                {
                    Count(cell);
                }
            }
        }

        return this;
    }

    private void Count(Cell cell)
    {
        _numbers += cell.IsNumeric ? 1 : 0;
        _words += cell.IsWord ? 1 : 0;
        _signs += cell.Kind == CellKind.Sign ? 1 : 0;
    }
}
