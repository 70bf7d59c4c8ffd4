using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Rows and columns with their names. What they mean is for a kind's schema to say.</summary>
internal sealed class Table
{
    private readonly TableHeader _header;
    private readonly Dictionary<int, Line> _rows = [], _columns = [];
    private readonly Dictionary<(bool IsRow, bool HasUnit), ILookup<string, Line>> _byName = [];
    private readonly Line? _unitColumn;

    /// <param name="region">Its cells.</param>
    /// <param name="above">The table whose headings also serve this one, where it has none of its own.</param>
    public Table(Region region, Table? above)
    {
        (Grid, Vocabulary, Formulas, _header) = (region.Grid, region.Vocabulary, region.Formulas, new(region));
        Caption = [.. _header.Caption.Select(Vocabulary.Parse)];
        int[] spanned =
            [.. region.Rows.Where(row => row == HeadingRow || !(_header.Includes(row) && region.IsTitle(row)))];
        int[] columns = region.FilledColumns(spanned);
        Bounds = columns is [] ? default : new CellRange(spanned[0], columns[0], spanned[^1], columns[^1]);
        Rows = [.. region.Rows.Where(row => !_header.Includes(row)).Select(row => _rows[row] = NewRow(region, row))];
        int? RowNaming(int column) => IsTitleAcross(column, above) ? null : _header.RowNaming(column);
        int firstNamed =
            columns.FirstOrDefault(
                column => column != _header.NameColumn && RowNaming(column) is not null, int.MaxValue);
        Line[] all =
            [.. columns.Select(column => NewColumn(column, RowNaming(column), column < firstNamed ? above : null))];
        NameColumn = Array.Find(all, column => column.Index == _header.NameColumn);
        Columns = [.. all.Where(column => column != NameColumn).Select(column => _columns[column.Index] = column)];
        NameSoleLine(Columns, Rows, region);
        NameSoleLine(Rows, Columns, region);
        _unitColumn = Columns.LastOrDefault(column => column.Is(Lexicon.Unit) && !column.HasNumbers);
        Constraints.Link(Rows);
        Constraints.Link(Columns);
    }

    public Grid Grid { get; }

    public Vocabulary Vocabulary { get; }

    public FormulaEvidence Formulas { get; }

    public CellRange Bounds { get; }

    public int? HeadingRow => _header.Row;

    public int[] TitleRows => _header.Titles;

    /// <summary>Its title and its corner.</summary>
    public Heading[] Caption { get; }

    public Line[] Rows { get; }

    /// <summary>All but <see cref="NameColumn"/>.</summary>
    public Line[] Columns { get; }

    public Line[] AllColumns => field ??= [.. Columns.Append(NameColumn).OfType<Line>().OrderBy(line => line.Index)];

    public Line? NameColumn { get; }

    public IEnumerable<Line> AllLines => Rows.Concat(Columns);

    public GridCell FirstCell => new(Grid, Bounds.Top, Bounds.Left);

    /// <summary>What its corner calls its rows, unless that speaks of its numbers.</summary>
    public string? Noun => NameColumn?.Heading is { Words.Length: 1 or 2, Unit: "" } corner
        && corner.Text.All(c => char.IsLetter(c) || c == ' ') && !Lexicon.OfNumbers.Any(term => corner.Mentions(term))
        ? char.ToUpperInvariant(corner.Text[0]) + corner.Text[1..]
        : null;

    /// <summary>Whether the user said to ignore its title, or the heading of its names.</summary>
    public bool IsIgnored => NameColumn?.Is(Lexicon.Ignore) == true
        || (Caption is [var title, ..] && title.Is(Lexicon.Ignore) && AllColumns.All(one => one.Name != title.Text));

    public Line[] Lines(bool rows) => rows ? Rows : Columns;

    public bool Holds(GridCell cell) => cell.Grid == Grid && Bounds.Holds(cell.Row, cell.Column);

    public Line? LineAt(bool isRow, int index) => (isRow ? _rows : _columns).GetValueOrDefault(index);

    /// <summary>What a row or column of units gives for a line, or empty.</summary>
    public string UnitBeside(Line line) =>
        line.IsRow ? _unitColumn?.At(line).Content.Text ?? "" : _header.UnitBelow(line.Index);

    /// <summary>The one row or column of a name, in any letter case. Failing that, units are set aside.</summary>
    public Line? Find(bool isRow, string name)
    {
        IEnumerable<Line> Named(bool hasUnit)
        {
            string Key(string text) => hasUnit ? text : Vocabulary.Parse(text).Name;
            if (!_byName.TryGetValue((isRow, hasUnit), out ILookup<string, Line>? lines))
            {
                _byName[(isRow, hasUnit)] = lines = Lines(isRow).Where(line => line.Name is not "")
                    .ToLookup(line => Key(line.Name), StringComparer.OrdinalIgnoreCase);
            }

            return lines[Key(name)];
        }

        return Named(hasUnit: Named(hasUnit: true).Any()).ToArray() is [var only] ? only : null;
    }

    public override string ToString() => Grid.Address(Bounds);

    private Line NewRow(Region region, int row)
    {
        // A label may stand outside the column of names, as "Total" does, and so may a note with its one number.
        int column = _header.NameColumn ?? Bounds.Left;
        bool IsName(IndexedCell one) => Vocabulary.IsLabel(one.Cell)
            ? one.Index < column || region.HasNumbers(row)
            : row > HeadingRow && region.Span(row) is [{ Cell.IsWord: true }, { Cell.IsNumeric: true }]
                && region.Span(row - 1).IsEmpty;
        if (_header.NameColumn is not null && Grid[row, column].IsEmpty)
        {
            IEnumerable<IndexedCell> beforeNumbers = region.Cells(row).TakeWhile(one => !one.Cell.IsNumeric);
            column = beforeNumbers.Where(IsName).Select(one => one.Index).FirstOrDefault(column);
        }

        string name = _header.NameColumn is null ? "" : Grid[row, column].Text;
        return new Line(this, isRow: true, row, new(Grid, row, column), name);
    }

    // One heading over several columns that the table above names is their title, such as "Hours used per batch".
    private bool IsTitleAcross(int column, Table? above) => column == _header.NameColumn + 1
        && _header.RowNaming(column) is { } row && _header.RowNaming(column + 1) is null
        && Grid[row + 1, column + 1].IsNumeric && above?.Find(isRow: false, Grid[row, column].Text) is null
        && above?.LineAt(isRow: false, column)?.Name is [_, ..]
        && above.LineAt(isRow: false, column + 1)?.Name is [_, ..];

    private Line NewColumn(int column, int? rowNaming, Table? above)
    {
        // A titled table inherits item names from the table above, but not labels such as Supply.
        bool MayInherit(Line line) =>
            line.Name.Length > 0 && (Caption is [] || !Vocabulary.Knows(Cell.Word(line.Name)));
        GridCell? named = rowNaming is { } row ? new GridCell(Grid, row, column)
            : above?.LineAt(isRow: false, column) is { } inherited && MayInherit(inherited) ? inherited.NameCell
            : null;
        var nameCell = named ?? new GridCell(Grid, HeadingRow ?? Bounds.Top, column);
        return new Line(this, isRow: false, column, nameCell, named?.Content.Text ?? "");
    }

    // In a list of names and numbers, a title, worksheet or file called "Supply" says what the numbers are.
    private void NameSoleLine(Line[] lines, Line[] crosses, Region region)
    {
        bool IsLabel(string text) => Vocabulary.Knows(Cell.Word(text));
        string file = region.IsWhole ? Path.GetFileNameWithoutExtension(Grid.Location.File) : "";
        if (lines is [var only] && (only.Name is "" || Units.IsUnit(only.Name) || only.Is(Lexicon.Computed))
            && (!only.IsRow || (region.IsWhole && HeadingRow is not null)) && !crosses.Any(cross => IsLabel(cross.Name))
            && Caption.Select(title => title.Text).Append(Grid.Name ?? file).FirstOrDefault(IsLabel) is { } label)
        {
            lines[0] = new Line(this, only.IsRow, only.Index, only.NameCell, label);
            (only.IsRow ? _rows : _columns)[only.Index] = lines[0];
        }
    }
}
