using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>The tables that hold one problem, and what had to be said while reading them.</summary>
internal sealed class Sheet
{
    private readonly Dictionary<Label, Line[]> _labelled = [];
    private readonly Dictionary<Label, (GridCell Value, string Unit)> _settings = [];
    private readonly HashSet<string> _doubtTopics = [];

    /// <param name="grids">One worksheet, or several that share the problem.</param>
    /// <param name="layout">The kind that is looked for.</param>
    /// <param name="isOneTable">Whether to take each grid whole, in place of looking for tables in it.</param>
    public Sheet(IReadOnlyList<Grid> grids, SheetLayout layout, bool isOneTable = false)
    {
        var vocabulary = new Vocabulary(layout.Labels);
        List<Table> tables = [];
        foreach (Region whole
            in grids.Select(grid => TakeSettings(grid, layout.Settings)).Where(grid => !grid.IsEmpty)
                .Select(Region.Whole))
        {
            foreach (Region region in isOneTable ? [whole] : new TableFinder(vocabulary).Find(whole))
            {
                Table? above = tables.LastOrDefault(table => table.Grid == region.Grid
                    && table.Bounds.Bottom < region.Rows[0] && table.Bounds.Right >= region.Left
                    && table.Bounds.Left <= region.Right);
                tables.Add(new Table(region, vocabulary, above));
            }
        }

        Tables = [.. tables.Where(table => table.Rows.Length > 0)];
        Location = grids is [var only] ? only.Location : grids[0].Location with { Cell = null };
        Numbers = new SheetNumbers(this);
    }

    public IReadOnlyList<Table> Tables { get; }

    public Location Location { get; }

    public SheetNumbers Numbers { get; }

    public SheetStyle Style { get; set; } = SheetStyle.None;

    public List<Warning> Warnings { get; } = [];

    /// <summary>The first of each topic among the warnings that could mean another problem was meant.</summary>
    public List<Warning> Doubts { get; } = [];

    /// <summary>The cell behind each field path that the service may refuse.</summary>
    public Dictionary<string, Location> Cells { get; } = [];

    /// <summary>Names the tables by range, for a message.</summary>
    public string Contents => Tables.Count switch
    {
        0 => "no table",
        1 => $"one table, {Tables[0]}",
        _ => $"the tables {Wording.SomeOf([.. Tables.Select(table => table.ToString())])}",
    };

    /// <summary>The rows and columns that bear a label, in any table.</summary>
    public Line[] Labelled(Label label) => _labelled.TryGetValue(label, out Line[]? lines)
        ? lines
        : _labelled[label] = [.. Tables.SelectMany(table => table.AllLines).Where(line => line.Is(label))];

    /// <summary>The number beside a setting's label.</summary>
    public GridCell? Setting(Label label) => _settings.TryGetValue(label, out var setting) ? setting.Value : null;

    public string SettingUnit(Label label) => _settings.GetValueOrDefault(label).Unit ?? "";

    public InputException Error(string message) => new(Location, message);

    /// <summary>Says how the sheet was read, where the input gave good evidence.</summary>
    public void Note(string text, string topic) => Warnings.Add(new Warning(Location, text, topic) { IsNote = true });

    public void Warn(GridCell cell, string text, string topic) => Warnings.Add(new Warning(cell.Location, text, topic));

    /// <summary>Warns of a guess that changes the answer if it is wrong.</summary>
    public void Doubt(Location location, string text, string topic)
    {
        Warnings.Add(new Warning(location, text, topic));
        if (_doubtTopics.Add(topic))
        {
            Doubts.Add(Warnings[^1]);
        }
    }

    public void LeaveOut(Line line, string reason = "") =>
        Warn(line.NameCell, $"{line}{reason} was left out", "rows and columns left out");

    /// <summary>Notes the settings, and gives the grid without them, since they may touch a table.</summary>
    private Grid TakeSettings(Grid grid, IReadOnlyList<Label> labels)
    {
        HashSet<(int, int)> taken = [];
        foreach (int row in labels.Count > 0 ? grid.FilledRows() : [])
        {
            foreach ((int column, Cell cell) in grid.Row(row).Where(one => one.Cell.IsWord))
            {
                if (labels.FirstOrDefault(one => one.Matches(cell.Text)) is not { } label)
                {
                    continue;
                }

                // In a row of headings, the number stands below its label.
                (int Row, int Column) at = grid[row, column + 1].IsNumeric || !grid[row + 1, column].IsNumeric
                    ? (row, column + 1)
                    : (row + 1, column);
                string after = grid[at.Row, at.Column + 1].Text;
                var value = new GridCell(grid, at.Row, at.Column);
                if (!_settings.TryAdd(label, (value, Units.IsUnit(after) ? after : Units.Split(cell.Text).Unit)))
                {
                    throw value.Error($"{label} is here and in {_settings[label].Value.Address}, expected it once");
                }

                taken.UnionWith([(row, column), at, Units.IsUnit(after) ? (at.Row, at.Column + 1) : at]);
            }
        }

        return taken.Count == 0 ? grid : grid.Where((row, column) => !taken.Contains((row, column)));
    }
}
