using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>A row or a column of a table. Most rules treat the two alike, so any table may be transposed.</summary>
/// <param name="table">What holds it.</param>
/// <param name="isRow">Whether it is a row.</param>
/// <param name="index">Its row or column in the grid.</param>
/// <param name="nameCell">Where its name stands, or would.</param>
/// <param name="name">Empty when it has none.</param>
internal sealed class Line(Table table, bool isRow, int index, GridCell nameCell, string name)
{
    private (int Numbers, int Words, int Signs)? _counts;

    public Table Table => table;

    public bool IsRow => isRow;

    public int Index => index;

    public GridCell NameCell => nameCell;

    public string Name => name;

    /// <summary>Its name, with its unit even where that stands in a row or column of units.</summary>
    public Heading Heading => field ??= table.UnitBeside(this) is [_, ..] unit && !name.Contains(unit)
        ? new Heading($"{name} ({unit})", table.Vocabulary.Parse(name).Given)
        : table.Vocabulary.Parse(name);

    public string Unit => table.UnitBeside(this) is [_, ..] unit ? unit : Heading.Unit;

    /// <summary>Whether it is a row above the headings, or a column left of the names.</summary>
    public bool IsBeforeNames => index < (isRow ? table.HeadingRow : table.NameColumn?.Index);

    /// <summary>Whether it has no name, in a table whose others have.</summary>
    public bool LacksName => name is "" && (isRow ? table.NameColumn is not null : table.HeadingRow is not null);

    public bool FollowsGap => this != table.Lines(isRow)[0] && table.LineAt(isRow, index - 1) is null;

    /// <summary>"Status, Closed" after an empty row speaks of the sheet, and not of the first member.</summary>
    public bool IsNoteOnSheet => isRow && Cells.Count(one => one.Cross.HasNumbers) == 1
        && table.Rows.LastOrDefault(row => row.HasNumbers && row != this)?.Index + 1 < index;

    public string Word => isRow != table.Grid.IsTransposed ? "row" : "column";

    public CellRange Bounds =>
        isRow ? table.Bounds with { Top = index, Bottom = index } : table.Bounds with { Left = index, Right = index };

    /// <summary>Its filled cells, each with the line that crosses there.</summary>
    public IEnumerable<(Line Cross, Cell Cell)> Cells
    {
        get
        {
            foreach (IndexedCell one in isRow ? table.Grid.Row(index) : table.Grid.Column(index))
            {
                if (table.LineAt(!isRow, one.Index) is { } cross)
                {
                    yield return (cross, one.Cell);
                }
            }
        }
    }

    public IEnumerable<GridCell> Numbers => Cells.Where(one => one.Cell.IsNumeric).Select(one => At(one.Cross));

    public int NumberCount => Counts.Numbers;

    public int WordCount => Counts.Words;

    public int SignCount => Counts.Signs;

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

    /// <summary>Whether its label or its place makes it a total, or what a solver worked out.</summary>
    public bool IsDerived => IsComparedToLimit || Is(Lexicon.Summary)
        || (Match(Lexicon.Computed) == Certainty.Main && !Cells.Any(one => one.Cell.IsPercent))
        || (name.Length == 0 && (Cells.All(one => one.Cell.IsFormula) || IsIndex));

    /// <summary>Whether its numbers are formulas that sum up the lines crossing it, whatever it is called.</summary>
    public bool IsAggregate => Cells.All(one => one.Cell.IsFormula || !one.Cell.IsNumeric)
        && Numbers.Any(cell => table.Formulas.Aggregates(cell, inRow: !isRow));

    // pandas numbers the rows from 0, in a first column without a heading.
    private bool IsIndex => !isRow && IsBeforeNames && HasNumbers
        && Cells.Index().All(one => one.Item.Cell.IsNumeric && one.Item.Cell.Value == one.Index);

    private (int Numbers, int Words, int Signs) Counts => _counts ??= Cells.Aggregate((0, 0, 0), Count);

    public GridCell At(Line cross) => isRow ? new(table.Grid, index, cross.Index) : new(table.Grid, cross.Index, index);

    public Certainty Match(Term term) => Heading.Match(term);

    public bool Is(Term term) => Heading.Is(term);

    public override string ToString() => name.Length > 0 ? $"the {Word} {Wording.Quote(name)}" : $"this {Word}";

    private static (int, int, int) Count((int Numbers, int Words, int Signs) sums, (Line Cross, Cell Cell) next) => (
        sums.Numbers + (next.Cell.IsNumeric ? 1 : 0),
        sums.Words + (next.Cell.IsWord ? 1 : 0),
        sums.Signs + (next.Cell.Kind == CellKind.Sign ? 1 : 0));
}
