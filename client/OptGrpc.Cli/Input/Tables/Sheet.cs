using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>The tables that hold one problem, and what had to be said while reading them.</summary>
internal sealed class Sheet
{
    public const string LinesLeftOut = "rows and columns left out";

    private readonly Dictionary<Label, Line[]> _labelled = [];
    private readonly HashSet<string> _doubtTopics = [];

    /// <param name="grids">One worksheet, or several that share the problem.</param>
    /// <param name="layout">The kind that is looked for.</param>
    /// <param name="isOneTable">Whether to take each grid whole, in place of looking for tables in it.</param>
    public Sheet(IReadOnlyList<Grid> grids, SheetLayout layout, bool isOneTable = false)
    {
        var vocabulary = new Vocabulary(layout.Labels);
        List<Table> tables = [];
        (Grids, Settings) = (grids, new SheetSettings(layout.Settings));
        IEnumerable<Grid> withoutSettings = layout.Settings is [] ? grids : grids.Select(Settings.TakeFrom);
        foreach (Region whole in withoutSettings.Where(grid => !grid.IsEmpty).Select(Region.Whole))
        {
            foreach (Region region in isOneTable ? [whole] : TableFinder.Find(whole, vocabulary))
            {
                Table? above = tables.LastOrDefault(table => table.Grid == region.Grid
                    && table.Bounds.Bottom < region.Rows[0] && table.Bounds.Right >= region.Left
                    && table.Bounds.Left <= region.Right);
                tables.Add(new Table(region, vocabulary, above));
            }
        }

        Tables = [.. tables.Where(table => table.Rows.Length > 0)];
        IsParted = tables.Count > 1;
        Location = grids is [var only] ? only.Location : grids[0].Location with { Cell = null };
        Numbers = new SheetNumbers(this);
    }

    public IReadOnlyList<Grid> Grids { get; }

    public IReadOnlyList<Table> Tables { get; }

    /// <summary>Whether it was cut into parts. One that has only headings is not among the tables.</summary>
    public bool IsParted { get; }

    public SheetSettings Settings { get; }

    public Location Location { get; }

    public SheetNumbers Numbers { get; }

    public SheetStyle Style { get; set; } = SheetStyle.None;

    public List<Warning> Warnings { get; } = [];

    /// <summary>The first of each topic among the warnings about which cells make up the problem.</summary>
    public List<Warning> Doubts { get; } = [];

    /// <summary>The lines whose numbers were left out, though no label says that they may be.</summary>
    public List<Line> UnreadLines { get; } = [];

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

    /// <summary>Main if each label's own word is on the sheet, and else Synonym.</summary>
    public Certainty CertaintyOf(params Label[] labels) =>
        labels.All(label => Labelled(label).Any(line => line.Match(label) == Certainty.Main))
            ? Certainty.Main
            : Certainty.Synonym;

    public InputException Error(string message) => new(Location, message);

    /// <summary>Says how the sheet was read, where the input gave good evidence.</summary>
    public void Note(string text, string topic) => Warnings.Add(new Warning(Location, text, topic) { IsNote = true });

    public void Warn(GridCell cell, string text, string topic) => Warnings.Add(new Warning(cell.Location, text, topic));

    /// <summary>Warns of a guess about which cells make up the problem.</summary>
    public void DoubtLayout(Location location, string text, string topic)
    {
        Warnings.Add(new Warning(location, text, topic));
        if (_doubtTopics.Add(topic))
        {
            Doubts.Add(Warnings[^1]);
        }
    }

    public void LeaveOut(Line line, string reason = "") =>
        Warn(line.NameCell, $"{line}{reason} was left out", LinesLeftOut);
}
