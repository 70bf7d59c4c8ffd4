using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Rows and columns with their names. What they mean is for a kind to say.</summary>
internal sealed class Table
{
    private readonly Dictionary<int, Line> _rows = [];
    private readonly Dictionary<int, Line> _columns = [];
    private readonly Dictionary<bool, ILookup<string, Line>[]> _byName = [];

    /// <param name="region">Its cells.</param>
    /// <param name="vocabulary">The labels that mark headings and names.</param>
    /// <param name="above">The table whose headings also serve this one, where it has none of its own.</param>
    public Table(Region region, Vocabulary vocabulary, Table? above)
    {
        var headings = new Headings(region, vocabulary);
        (Grid, HeadingRow, Caption) = (region.Grid, headings.Row, headings.Caption);
        int[] rows = [.. region.Rows.Where(row => !headings.Include(row))];
        int[] spanned =
            [.. region.Rows.Where(row => row == HeadingRow || !(headings.Include(row) && region.IsTitle(row)))];
        int[] columns = region.FilledColumns(spanned);
        Bounds = columns is [] ? default : new CellRange(spanned[0], columns[0], spanned[^1], columns[^1]);

        Rows = [.. rows.Select(row => _rows[row] = NewRow(region, row, headings.NameColumn, vocabulary))];
        int? RowNaming(int column) => IsTitleAcross(column, headings, above) ? null : headings.RowNaming(column);
        int firstNamed = columns.FirstOrDefault(
            column => column != headings.NameColumn && RowNaming(column) is not null, int.MaxValue);
        Line[] all = [.. columns.Select(column =>
            NewColumn(column, RowNaming(column), headings, column < firstNamed ? above : null, vocabulary))];
        NameColumn = all.FirstOrDefault(column => column.Index == headings.NameColumn);
        Columns = [.. all.Where(column => column != NameColumn).Select(column => _columns[column.Index] = column)];
        NameSoleColumn(vocabulary);
        TakeUnitsOfRows();
        Constraints.Link(Rows, vocabulary);
        Constraints.Link(Columns, vocabulary);
    }

    public Grid Grid { get; }

    public CellRange Bounds { get; }

    public int? HeadingRow { get; }

    /// <summary>Its title and its corner.</summary>
    public string[] Caption { get; }

    public Line[] Rows { get; }

    /// <summary>All but <see cref="NameColumn"/>.</summary>
    public Line[] Columns { get; }

    public Line? NameColumn { get; }

    public IEnumerable<Line> AllLines => Rows.Concat(Columns);

    public Location Location => Grid.At(Bounds.Top, Bounds.Left);

    public Line[] Lines(bool rows) => rows ? Rows : Columns;

    public Line? LineAt(bool isRow, int index) => (isRow ? _rows : _columns).GetValueOrDefault(index);

    /// <summary>
    /// The one row or column of a name, whatever its letter case. Failing that, its unit is set aside.
    /// </summary>
    public Line? Find(bool isRow, string name)
    {
        static string Bare(string name) => Units.Split(name).Name;
        if (!_byName.TryGetValue(isRow, out ILookup<string, Line>[]? lookups))
        {
            Line[] named = [.. Lines(isRow).Where(line => line.Name.Length > 0)];
            _byName[isRow] = lookups =
            [
                named.ToLookup(line => line.Name, StringComparer.OrdinalIgnoreCase),
                named.ToLookup(line => Bare(line.Name), StringComparer.OrdinalIgnoreCase),
            ];
        }

        return (lookups[0].Contains(name) ? lookups[0][name] : lookups[1][Bare(name)]).ToArray() is [var only]
            ? only
            : null;
    }

    public override string ToString() => Grid.Address(Bounds);

    private Line NewRow(Region region, int row, int? nameColumn, Vocabulary vocabulary)
    {
        // A label may stand beside the column of names, as "Total" does under a heading that spans them.
        int column = nameColumn ?? Bounds.Left;
        if (nameColumn is not null && Grid[row, column].IsEmpty && region.Cells(row).First() is var first
            && first.Index < column
            && (vocabulary.Knows(first.Cell) || CommonLabels.Summary.Matches(first.Cell.Text)))
        {
            column = first.Index;
        }

        string name = nameColumn is null ? "" : Grid[row, column].Text;
        return new Line(this, isRow: true, row, new(Grid, row, column), name) { IsBeforeNames = row < HeadingRow };
    }

    // One heading over several columns that the table above names is their title, such as "Hours used per batch".
    private bool IsTitleAcross(int column, Headings headings, Table? above) => column != headings.NameColumn
        && headings.RowNaming(column) is { } row && headings.RowNaming(column + 1) is null
        && Grid[row + 1, column + 1].IsNumeric && above?.Find(isRow: false, Grid[row, column].Text) is null
        && above?.LineAt(isRow: false, column)?.Name is [_, ..]
        && above.LineAt(isRow: false, column + 1)?.Name is [_, ..]
        && column == headings.NameColumn + 1;

    private Line NewColumn(int column, int? rowNaming, Headings headings, Table? above, Vocabulary vocabulary)
    {
        // Under a title of its own, a table's columns may keep their things but not their roles.
        bool MayInherit(Line line) =>
            line.Name.Length > 0 && (Caption is [] || !vocabulary.Knows(Cell.Word(line.Name)));
        GridCell? named = rowNaming is { } row ? new GridCell(Grid, row, column)
            : above?.LineAt(isRow: false, column) is { } inherited && MayInherit(inherited) ? inherited.NameCell
            : null;
        var nameCell = named ?? new GridCell(Grid, HeadingRow ?? Bounds.Top, column);
        return new Line(this, isRow: false, column, nameCell, named?.Content.Text ?? "")
        {
            IsBeforeNames = column < headings.NameColumn,
            Unit = headings.UnitBelow(column),
        };
    }

    // In a list of names and numbers, a title or worksheet's name such as "Supply" says what the numbers are.
    private void NameSoleColumn(Vocabulary vocabulary)
    {
        if (Columns is [var only] && (only.Name is "" || Units.IsUnit(only.Name) || only.Is(CommonLabels.Computed))
            && !Rows.Any(row => vocabulary.Knows(Cell.Word(row.Name)))
            && Caption.Append(Grid.Name ?? "").FirstOrDefault(text => vocabulary.Knows(Cell.Word(text))) is { } label)
        {
            _columns[only.Index] = Columns[0] = new Line(this, isRow: false, only.Index, only.NameCell, label);
        }
    }

    private void TakeUnitsOfRows()
    {
        foreach (Line units in Columns.Where(column => column.Is(CommonLabels.Unit) && !column.HasNumbers))
        {
            foreach ((Line row, Cell cell) in units.Cells)
            {
                row.Unit = cell.Text;
            }
        }
    }
}
