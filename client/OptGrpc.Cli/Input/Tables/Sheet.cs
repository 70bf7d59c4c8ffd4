using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>The tables that may hold one problem.</summary>
internal sealed class Sheet
{
    private readonly Dictionary<Term, Line[]> _labelled = [];

    /// <param name="grids">One worksheet, or several worksheets and files that share the problem.</param>
    /// <param name="vocabulary">The labels that mark headings and names.</param>
    /// <param name="settings">Labels of single numbers that may stand anywhere, as in "Batch, 1000, kg".</param>
    /// <param name="isOneTable">Whether to take each grid whole, in place of looking for tables in it.</param>
    public Sheet(IReadOnlyList<Grid> grids, Vocabulary vocabulary, Term[] settings, bool isOneTable = false)
    {
        foreach (Grid grid in grids.Select(all => TakeSettings(all, vocabulary, settings)).Where(one => !one.IsEmpty))
        {
            var whole = Region.Whole(grid, vocabulary);
            foreach (Region region in isOneTable ? [whole] : TableFinder.Find(whole))
            {
                Table? above = AllTables.FindLast(table => table.Grid == grid && table.Bounds.Bottom < region.Rows[0]
                    && table.Bounds.Right >= region.Left && table.Bounds.Left <= region.Right);
                AllTables.Add(new Table(region, above));
            }
        }

        Tables = [.. AllTables.Where(table => table.Rows.Length > 0 && !table.IsIgnored)];
        Location = grids is [var only] ? only.Location : grids[0].Location with { Cell = null };
    }

    /// <summary>Also those that have only headings, and those that the user said to ignore.</summary>
    public List<Table> AllTables { get; } = [];

    public Table[] Tables { get; }

    public IEnumerable<Line> Lines => Tables.SelectMany(table => table.AllLines);

    public List<(Term Term, GridCell Value, string Unit)> Settings { get; } = [];

    public Location Location { get; }

    /// <summary>Names the tables by range, for a message.</summary>
    public string Contents => Tables.Length switch
    {
        0 => "no table",
        1 => $"one table, {Tables[0]}",
        _ => $"the tables {Wording.SomeOf([.. Tables.Select(table => table.ToString())])}",
    };

    /// <summary>The rows and columns that bear a label, or stand behind signs that it may have.</summary>
    public Line[] Labelled(Term term) => _labelled.TryGetValue(term, out Line[]? lines)
        ? lines
        : _labelled[term] =
            [.. Lines.Where(line => line.Is(term) || (line.Signs is not null && term.Signs != Signs.None))];

    /// <summary>The cells that bear one of some labels in the rows above a table's body and main headings.</summary>
    public IEnumerable<GridCell> LabelsInTitles(params Term[] terms) =>
        from table in AllTables
        from row in table.TitleRows
        from one in table.Grid.Row(row)
        where terms.Any(term => table.Vocabulary.Is(one.Cell, term)) && Lines.All(line => line.Name != one.Cell.Text)
        select new GridCell(table.Grid, row, one.Index);

    public InputException Error(string message) => new(Location, message);

    // A setting may touch a table, so it is taken out before the tables are looked for.
    private Grid TakeSettings(Grid grid, Vocabulary vocabulary, Term[] settings)
    {
        HashSet<GridCell> taken = [];
        foreach ((Term term, GridCell name) in
            from term in settings
            from row in grid.FilledRows()
            from one in grid.Row(row)
            where vocabulary.Is(one.Cell, term)
            select (term, new GridCell(grid, row, one.Index)))
        {
            GridCell beside = name with { Column = name.Column + 1 }, below = name with { Row = name.Row + 1 };
            GridCell value = !beside.Content.IsNumeric && below.Content.IsNumeric ? below : beside;
            GridCell after = value with { Column = value.Column + 1 };
            bool hasUnit = Units.IsUnit(after.Content.Text);
            Settings.Add((term, value, hasUnit ? after.Content.Text : Units.Split(name.Content.Text).Unit));
            taken.UnionWith([name, value, hasUnit ? after : value]);
        }

        return taken.Count == 0 ? grid : grid.Where((row, column) => !taken.Contains(new(grid, row, column)));
    }
}
