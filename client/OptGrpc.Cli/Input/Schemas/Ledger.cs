using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

internal enum Fate
{
    Unexplained,
    Used,

    /// <summary>Decisions, which the answer replaces.</summary>
    Plan,

    /// <summary>Worked out from other cells, or worked into them.</summary>
    Derived,
    Remark,
    Ignored,
}

/// <summary>The fate of each row and column, and all that had to be said while reading them.</summary>
/// <remarks>
/// A number is used when its row and its column both are, and else shares the fate of the other one. Whatever
/// nobody entered is unexplained, so no number is lost by an oversight. <see cref="Policy"/> says what that costs.
/// </remarks>
internal sealed class Ledger(Sheet sheet)
{
    public const string LinesLeftOut = "rows and columns left out";

    private readonly Dictionary<Line, (Fate Fate, string What)> _entries = [];

    public List<Warning> Warnings { get; } = [];

    /// <summary>The first of each topic among the warnings about which cells make up the problem.</summary>
    public Dictionary<string, Warning> Doubts { get; } = [];

    /// <summary>The cell behind each field path that the service may refuse.</summary>
    public Dictionary<string, Location> Cells { get; } = [];

    public HashSet<Table> PlanTables { get; } = [];

    public IEnumerable<Line> Unexplained => sheet.Lines.Where(line => this[line] == Fate.Unexplained);

    public Fate? this[Line line] => EntryOf(line)?.Fate;

    /// <summary>Null for a cell that is in no table's body. A vector keeps its fate where it borders a plan.</summary>
    public Fate? this[GridCell cell] => Array.Find(sheet.Tables, table => table.Holds(cell)) is { } table
        && (table.LineAt(isRow: true, cell.Row), table.LineAt(isRow: false, cell.Column)) is ({ } row, { } column)
        ? this[row] == (PlanTables.Contains(table) ? Fate.Plan : Fate.Used) ? this[column] : this[row]
        : null;

    public void Enter(Line line, Fate fate, string what = "") => _entries[line] = (fate, what);

    public void Enter(Line?[] lines, Fate fate, string what) =>
        Array.ForEach([.. lines.OfType<Line>()], line => Enter(line, fate, what));

    /// <summary>Whether a table is part of the problem or of its plan.</summary>
    public bool Accounts(Table table) =>
        table.AllLines.Any(line => this[line] is Fate.Used or Fate.Plan && !line.IsSigns);

    /// <summary>Enters a line that only its words explain. They are weak evidence, so it earns a warning.</summary>
    public void LeaveOut(Line line, Fate fate, string reason = "")
    {
        Enter(line, fate, line.Name);
        if (line.Name is not "")
        {
            string advice = fate == Fate.Derived ? $"; if it is data, add {Advice.Role(line, Lexicon.Data)}" : "";
            Warn(line.NameCell, $"{line}{reason} was left out{advice}", LinesLeftOut);
        }
    }

    /// <summary>Enters as unexplained each line with a number that no other entry accounts for.</summary>
    public void Close()
    {
        // The line that crosses a used one is to blame. Where neither was entered, both are.
        foreach (Fate? crossed in (Fate?[])[Fate.Used, null])
        {
            bool IsOpen(Line line) => line.Cells.Any(one => one.Cell.IsNumeric && this[one.Cross] == crossed);
            Enter([.. sheet.Lines.Where(line => this[line] is null && IsOpen(line))], Fate.Unexplained, "");
        }
    }

    /// <summary>Says how the sheet was read, where the input gave good evidence.</summary>
    public void Note(string text, string topic, GridCell? cell = null) =>
        Warnings.Add(new Warning(cell?.Location ?? sheet.Location, text, topic) { IsNote = true });

    public void Warn(GridCell cell, string text, string topic) => Warnings.Add(new Warning(cell.Location, text, topic));

    /// <summary>Warns of a guess about which cells make up the problem.</summary>
    public void Doubt(GridCell cell, string text, string topic)
    {
        Warn(cell, text, topic);
        Doubts.TryAdd(topic, Warnings[^1]);
    }

    /// <summary>Each range and what it was taken for. Neighbours with one entry share a range.</summary>
    public List<(string Range, Fate Fate, string What)> Explain()
    {
        List<(string, Fate, string)> ranges =
        [
            .. sheet.Settings.Select(one => (one.Value.Address, Fate.Used, $"{one.Term}")),
            .. sheet.AllTables.Where(table => table.IsIgnored).Select(table => ($"{table}", Fate.Ignored, "")),
        ];
        foreach (Line[] lines in sheet.Tables.SelectMany(table => new[] { table.Rows, table.AllColumns }))
        {
            for (int start = 0, end; start < lines.Length; start = end)
            {
                end = start + lines.Skip(start).TakeWhile(line => EntryOf(line) == EntryOf(lines[start])).Count();
                CellRange range = lines[start].Bounds.To(lines[end - 1].Bounds);
                if (EntryOf(lines[start]) is (Fate fate, string what))
                {
                    ranges.Add((lines[start].Table.Grid.Address(range), fate, what));
                }
            }
        }

        return [.. ranges.Distinct()];
    }

    private (Fate Fate, string What)? EntryOf(Line line) => line switch
    {
        _ when _entries.TryGetValue(line, out var entry) => entry,
        _ when line.Heading.Given == Lexicon.Ignore || line.Heading.Given == Lexicon.Plan => (Fate.Ignored, line.Name),
        { IsComparedToLimit: true } => (Fate.Derived, "compared with a limit"),
        { IsSigns: true } => (Fate.Used, "signs"),
        _ => null,
    };
}
