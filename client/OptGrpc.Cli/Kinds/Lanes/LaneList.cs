using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Lanes;

internal sealed record ListedLane(ListedPlace From, ListedPlace To, GridCell Value, GridCell? Min, GridCell? Capacity);

/// <summary>The lanes of a sheet's lists, and what its tables say of their places. No cell is a number yet.</summary>
internal sealed class LaneList
{
    private readonly Sheet _sheet;
    private readonly OrderedDictionary<string, ListedPlace> _places = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<Line> _read = [];
    private readonly HashSet<Line> _namesRead = [];
    private readonly HashSet<GridCell> _signsRead = [];
    private readonly List<Line> _quantities = [];
    private readonly LaneSigns _signs = new();

    public LaneList(Sheet sheet, LaneTable[] tables)
    {
        _sheet = sheet;
        bool hasSupply = sheet.Labelled(LaneLabels.Supply).Any(line => !tables.Any(table => table.Capacity == line));
        foreach (LaneTable table in tables)
        {
            // With no supply anywhere else, a "Capacity" that is the same on each of a plant's rows is the plant's.
            ReadLanes(table, hasSupply || table.HasCapacitiesByLane ? table.Capacity : null);
        }

        foreach (Table table in sheet.Tables)
        {
            LaneTable? lanes = Array.Find(tables, one => one.Table == table);
            WordColumns.Refuse(table, lanes, _places.ContainsKey);
            ReadPlaces(table, lanes);
        }

        Constraints.RefuseUnread(sheet, _signsRead);
        double Sum(Label label) => Places.Sum(place => place[label]?.Content.Value ?? 0);
        _signs.RefuseImpossible(Sum(LaneLabels.Supply) + Sum(LaneLabels.Capacity), Sum(LaneLabels.Demand));
        string[] valueHeadings = [.. tables.Select(table => table.Value.Heading)];
        new UnreadNumbers(valueHeadings[0]).Refuse(sheet);
        LaneUnits.Check(sheet, valueHeadings, [.. _quantities]);
        sheet.Style = LaneUnits.AddTo(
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
        _quantities.AddRange(new[] { min, capacity }.OfType<Line>());
        foreach (Line row in table.Table.Rows.Where(row => !row.IsBeforeNames))
        {
            (GridCell from, GridCell to, GridCell value) = (table.From.At(row), table.To.At(row), table.Value.At(row));
            bool hasBothEnds = NameAt(from) is not "" && NameAt(to) is not "";
            if (!hasBothEnds && (!value.Content.IsNumeric || row.IsDerived || IsTotal(from) || IsTotal(to)))
            {
                _sheet.UnreadLines.AddRange(row.NumberCount == 1 && !row.IsDerived ? [row] : []);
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
        static bool IsOfPlaces(Line line) => LaneLabels.OfPlace(line, inLanes: false) is not null;
        bool isInColumns = lanes is not null || table.Columns.Any(IsOfPlaces);
        Line[] lines = [.. table.Lines(!isInColumns).Where(line => !_read.Contains(line) && !line.IsSigns)];
        if (lanes is null && !lines.Any(IsOfPlaces))
        {
            Leftovers.LeaveOut(_sheet, table, isPlan: false);
            return;
        }

        foreach (Line line in lines)
        {
            if (LaneLabels.OfPlace(line, lanes is not null) is { } label
                && !(line.Is(LaneLabels.Status) && !line.HasNumbers))
            {
                Sources.TryAdd(label, line);
                _quantities.AddRange(label == LaneLabels.SupplyCost || label == LaneLabels.ShortageCost ? [] : [line]);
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

        // Words under a heading that is not known here may yet change what a lane means.
        foreach (Line words in lanes?.ColumnsOfWords().Where(line => !_read.Contains(line)).Except(_namesRead) ?? [])
        {
            string text = $"{words} was left out, so each row is an open one-way lane for the same goods";
            _sheet.DoubtLayout(words.NameCell.Location, text, "words left out");
        }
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

            if (cell.Content.IsWord && !cross.HasDigits && !_places.ContainsKey(NameAt(nameCell)))
            {
                _sheet.LeaveOut(cross, " holds no numbers and");
                continue;
            }

            ListedPlace place = PlaceAt(nameCell, "the name of a place");
            if (!place.IsOnLane && place.Values.Count == 0 && cell.Content.Value != 0)
            {
                // A single number such as "Max per route, 45" may stand under a table of places.
                _sheet.UnreadLines.Add(cross);
                _sheet.Warn(nameCell, $"{Wording.Quote(place.Name)} is on no lane", "places on no lane");
            }

            if (!place.Values.TryAdd(label, cell) && place.Values[label] is var earlier
                && !cell.Content.Agrees(earlier.Content))
            {
                throw cell.Error($"the {label} of {Wording.Quote(place.Name)} is {cell.Content.Text} here "
                    + $"and {earlier.Content.Text} in {earlier.Address}, expected one value");
            }
        }
    }
}
