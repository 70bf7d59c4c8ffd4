using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>A place, and the cells that say something of it.</summary>
internal sealed class ListedPlace(string name, GridCell nameCell)
{
    public string Name => name;

    /// <summary>Where it is first named.</summary>
    public GridCell NameCell => nameCell;

    /// <summary>Where the first lane that leaves it names it.</summary>
    public GridCell? Sends { get; set; }

    public GridCell? Receives { get; set; }

    public Dictionary<Label, GridCell> Values { get; } = [];

    public GridCell? this[Label label] => Values.TryGetValue(label, out GridCell cell) ? cell : null;
}

internal sealed record ListedLane(ListedPlace From, ListedPlace To, GridCell Value, GridCell? Min, GridCell? Capacity);

/// <summary>The lanes of a sheet's lists, and what its tables say of their places. No cell is a number yet.</summary>
internal sealed class LaneList
{
    private readonly Sheet _sheet;
    private readonly OrderedDictionary<string, ListedPlace> _places = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<Line> _read = [];
    private readonly HashSet<Line> _namesRead = [];
    private readonly HashSet<GridCell> _signsRead = [];
    private readonly LaneSigns _signs = new();

    public LaneList(Sheet sheet, LaneTable[] tables)
    {
        _sheet = sheet;

        bool hasSupply = sheet.Labelled(LaneLabels.Supply).Any(line => !tables.Any(table => table.Capacity == line));
        foreach (LaneTable table in tables)
        {
            // With no supply anywhere else, a "Capacity" that is the same on each of a plant's rows is the plant's.
            table.RefuseClosedLanes();
            ReadLanes(table, hasSupply || table.HasCapacitiesByLane ? table.Capacity : null);
        }

        foreach (Table table in sheet.Tables)
        {
            ReadPlaces(table, Array.Find(tables, one => one.Table == table));
        }

        Constraints.RefuseUnread(sheet, _signsRead);
        double Sum(Label label) => Places.Sum(place => place[label]?.Content.Value ?? 0);
        _signs.RefuseImpossible(Sum(LaneLabels.Supply) + Sum(LaneLabels.Capacity), Sum(LaneLabels.Demand));
        LaneStyle.Take(
            sheet,
            new() { IsList = true, IsProfit = tables.Any(table => table.Value.Is(LaneLabels.Profit)) },
            [tables[0].Value.Name],
            Sources.GetValueOrDefault(LaneLabels.Supply),
            Sources.GetValueOrDefault(LaneLabels.Demand));
    }

    public List<ListedLane> Lanes { get; } = [];

    public IReadOnlyList<ListedPlace> Places => _places.Values;

    /// <summary>The line that first gave each label.</summary>
    public Dictionary<Label, Line> Sources { get; } = [];

    private static string NameAt(GridCell cell) =>
        (cell.Content.IsEmpty ? cell.Grid.Covering(cell.Row, cell.Column) ?? default : cell.Content).Text;

    private ListedPlace PlaceAt(GridCell cell, string expected)
    {
        string name = NameAt(cell) is { Length: > 0 } text ? text : throw cell.Unexpected(expected);
        return _places.TryGetValue(name, out ListedPlace? place) ? place : _places[name] = new ListedPlace(name, cell);
    }

    private void ReadLanes(LaneTable table, Line? capacity)
    {
        Line? min = table.Min;
        _read.UnionWith(new[] { table.From, table.To, table.Value, min, capacity }.OfType<Line>());
        foreach (Line row in table.Table.Rows.Where(row => !row.IsBeforeNames))
        {
            (GridCell from, GridCell to, GridCell value) = (table.From.At(row), table.To.At(row), table.Value.At(row));
            bool hasBothEnds = NameAt(from) is not "" && NameAt(to) is not "";
            if (!hasBothEnds && (!value.Content.IsNumeric || row.IsDerived || IsTotal(from) || IsTotal(to)))
            {
                continue;
            }

            ListedPlace start = PlaceAt(from, "where the lane starts"), end = PlaceAt(to, "where the lane ends");
            start.Sends ??= from;
            end.Receives ??= to;
            if (!LaneLabels.IsNoLane(value.Content))
            {
                Lanes.Add(
                    new(start, end, value, Take(min, row, LaneLabels.Min), Take(capacity, row, LaneLabels.Capacity)));
            }
        }
    }

    private static bool IsTotal(GridCell cell) => CommonLabels.Summary.Matches(cell.Content.Text);

    /// <summary>A line's cell, if it holds something. Its sign counts as read where the label agrees with it.</summary>
    private GridCell? Take(Line? line, Line cross, Label label)
    {
        Signs sign = line?.SignAt(cross) ?? Signs.None;
        bool mayBeExact = label == LaneLabels.Supply || label == LaneLabels.Demand;
        if ((sign & label.Signs) != Signs.None && (sign != Signs.Equal || mayBeExact))
        {
            _signsRead.Add(line!.Signs!.At(cross));
            _signs.Add(label, sign, line.Signs.At(cross));
        }

        return SheetNumbers.IsGiven(line?.At(cross)) ? line!.At(cross) : null;
    }

    private void ReadPlaces(Table table, LaneTable? lanes)
    {
        bool isInColumns = lanes is not null || table.Columns.Any(line => LabelOf(line, inLanes: false) is not null);
        Line[] lines = [.. table.Lines(!isInColumns).Where(line => !_read.Contains(line) && !line.IsSigns)];
        if (lanes is null && !lines.Any(line => LabelOf(line, inLanes: false) is not null))
        {
            Leftovers.LeaveOut(_sheet, table, isPlan: false);
            return;
        }

        foreach (Line line in lines)
        {
            if (LabelOf(line, lanes is not null) is { } label && !(line.Is(LaneLabels.Status) && !line.HasNumbers))
            {
                Sources.TryAdd(label, line);
                ReadValues(line, label, NamesFor(line, label, lanes));
            }
            else if (!LaneTable.HoldsNames(line))
            {
                Leftovers.LeaveOut(_sheet, line);
            }
        }

        if (isInColumns)
        {
            Leftovers.LeaveOutRowsAbove(_sheet, table);
        }

        // A product or a direction changes what a lane means.
        foreach (Line words in lanes?.ColumnsOfWords().Where(line => !_read.Contains(line)).Except(_namesRead) ?? [])
        {
            string text = $"{words} was left out, so each row is an open one-way lane for the same goods";
            _sheet.Doubt(words.NameCell.Location, text, "words left out");
        }
    }

    private static Label? LabelOf(Line line, bool inLanes)
    {
        if (line.Match(LaneLabels.Supply) != Certainty.None
            && line.Name.Contains("demand", StringComparison.OrdinalIgnoreCase))
        {
            throw line.NameCell.Error(
                $"{line} mixes supply and demand; give each a {line.Word} of its own, without signs");
        }

        // Beside a place's name, a plain Cost, Min or Capacity is the place's.
        return line.IsComparedToLimit ? null
            : !inLanes && line.Match(LaneLabels.Capacity) == Certainty.Main ? LaneLabels.Capacity
            : LaneLabels.OfPlaces.Where(line.Is).MaxBy(line.Match) is { } label ? label
            : inLanes ? null
            : line.Is(LaneLabels.Min) ? LaneLabels.MinSupply
            : line.Is(LaneLabels.Capacity) ? LaneLabels.Capacity
            : line.Match(LaneLabels.Cost) == Certainty.Main ? LaneLabels.SupplyCost
            : null;
    }

    /// <summary>The column whose names a labelled column speaks of, or null for its table's own names.</summary>
    /// <remarks>"Plant, Supply, Store, Demand" is two lists that share their rows.</remarks>
    private Line? NamesFor(Line line, Label label, LaneTable? lanes)
    {
        bool NamesPlaces(Line column) => line.Cells.Where(one => one.Cell.IsNumeric)
            .Select(one => _places.ContainsKey(column.At(one.Cross).Content.Text)).ToArray() is var known
            && 2 * known.Count(one => one) > known.Length;
        Line? nearest = line.IsRow ? null : LaneTable.Columns(line.Table).LastOrDefault(column =>
            column.Index < line.Index && !_read.Contains(column) && LaneTable.HoldsNames(column)
                && NamesPlaces(column));
        _namesRead.UnionWith(nearest is null ? [] : [nearest]);
        bool isOfEnd = label == LaneLabels.Demand || label == LaneLabels.ShortageCost || label == LaneLabels.Throughput;
        return nearest ?? (isOfEnd ? lanes?.To : lanes?.From);
    }

    private void ReadValues(Line line, Label label, Line? names)
    {
        foreach (Line cross in line.Table.Lines(!line.IsRow).Where(cross => !cross.IsBeforeNames || !cross.IsRow))
        {
            GridCell nameCell = names?.At(cross) ?? cross.NameCell;
            if (Take(line, cross, label) is not { } cell || IsTotal(nameCell)
                || (cross.IsDerived && NameAt(nameCell) is "")
                || (cell.Content.IsEmpty && _places.GetValueOrDefault(NameAt(nameCell))?[label] is not null))
            {
                continue;
            }

            ListedPlace place = PlaceAt(nameCell, "the name of a place");
            if (!place.Values.TryAdd(label, cell) && place.Values[label] is var earlier
                && !cell.Content.Agrees(earlier.Content))
            {
                throw cell.Error($"the {label} of {Wording.Quote(place.Name)} is {cell.Content.Text} here "
                    + $"and {earlier.Content.Text} in {earlier.Address}, expected one value");
            }
        }
    }
}
