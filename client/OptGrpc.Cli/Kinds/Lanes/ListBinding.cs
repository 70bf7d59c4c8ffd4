using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>Binds the lanes of a sheet's lists, and what any of its tables say of their places.</summary>
internal sealed class ListBinding(Sheet sheet, LaneTable[] lists, Term[] ofPlaces, bool isAssignment)
    : SheetBinding(sheet)
{
    private readonly OrderedDictionary<string, Member> _places = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Line, Link> _lanes = [];

    public override Certainty Certainty => isAssignment ? Certainty.Main : (Surest(Supply), Surest(Demand)) switch
    {
        (Certainty.None, _) or (_, Certainty.None) => Certainty.None,
        ( >= Certainty.Main, >= Certainty.Main) => Certainty.Main,
        _ => Certainty.Synonym,
    };

    public override IEnumerable<Member> Members => _places.Values;

    public override IEnumerable<Link> Links => _lanes.Values;

    public override Heading[] ValueHeadings => [.. lists.Select(list => list.Value.Heading)];

    protected override Line Objective => lists[0].Value;

    /// <summary>Whether a line such as "Max days" or "Min (km)" limits a journey, and not a quantity.</summary>
    public static bool LimitsJourney(Line line) =>
        line.Heading.Words is ["min" or "max", _] && Journey.Match(line.Heading.Words) != Certainty.None;

    public override bool IsInUse(Line line) => lists.Any(list => list.Table == line.Table)
        ? _lanes.TryGetValue(line, out Link lane) && lane.Value.Content.IsNumeric
        : _places.ContainsKey(line.Name) && line.Cells.Any(one => one.Cell.Value != 0);

    public override void Resolve()
    {
        // With no supply anywhere else, a "Capacity" that is the same on each of a plant's rows is the plant's.
        bool IsOfLanes(Line line) =>
            lists.Any(list => list.Capacity == line || (line.IsRow && line.Table == list.Table));
        bool GivesSupply(Line line) =>
            line.Is(Supply) || line.Is(Balance) || (line.Is(Demand) && line.Cells.Any(one => one.Cell.Value < 0));
        bool hasSupply = Sheet.Lines.Any(line => GivesSupply(line) && !IsOfLanes(line));
        Array.ForEach(lists, list => ReadLanes(list, hasSupply || list.HasCapacitiesByLane ? list.Capacity : null));
        Array.ForEach(Sheet.Tables, table => ReadPlaces(table, Array.Find(lists, list => list.Table == table)));
        Ledger.Enter([.. Decisions().Where(line => Ledger[line] is null)], Fate.Plan, "decisions");
        Balances.Split([.. Members], Ledger);
    }

    private static string NameAt(GridCell cell) =>
        (cell.Content.IsEmpty ? cell.Grid.Covering(cell.Row, cell.Column) ?? default : cell.Content).Text;

    // Beside a place's name, a plain Cost, Min or Capacity is the place's.
    private Term? RoleOf(Line line, bool inLanes) => line switch
    {
        _ when line.IsComparedToLimit || line.IsSigns || LimitsJourney(line) => null,
        _ when line.Is(Status) && !line.HasNumbers => null,

        // Beside supplies and demands, a balance is a result.
        _ when line.Is(Balance) && !line.Is(Supply) && !line.Is(Demand) && HasLabel(Supply) && HasLabel(Demand) => null,
        _ when !inLanes && line.Match(Capacity) >= Certainty.Main => Capacity,
        _ when ofPlaces.Where(line.Is).MaxBy(line.Match) is { } role => role,
        _ when inLanes => null,
        _ when line.Is(MinFlow) => MinSupply,
        _ when line.Is(Capacity) => Capacity,
        _ => line.Match(LaneCost) >= Certainty.Main ? SupplyCost : null,
    };

    private bool HasLabel(Term role) => Sheet.Labelled(role).Any(line => line.Is(role));

    private Certainty Surest(Term role) => Sheet.Labelled(role).Select(line => line.Match(role))
        .Concat(Sheet.Labelled(Balance).Select(line => line.Match(Balance))).DefaultIfEmpty().Max();

    private Member PlaceAt(GridCell cell, Line line, string expected)
    {
        string name = NameAt(cell) is { Length: > 0 } text ? text : throw cell.Unexpected(expected);
        return _places.TryGetValue(name, out Member? place) ? place : _places[name] = new(name, cell, line);
    }

    private void ReadLanes(LaneTable list, Line? capacity)
    {
        Line? min = list.Min;
        Ledger.Enter([list.From, list.To], Fate.Used, "the lanes' ends");
        Ledger.Enter([list.Value], Fate.Used, "values");
        Ledger.Enter([min], Fate.Used, $"{MinFlow}");
        Ledger.Enter([capacity], Fate.Used, $"{Capacity}");
        foreach (Line row in list.Table.Rows.Where(row => !row.IsBeforeNames && !row.Is(Ignore)))
        {
            (GridCell from, GridCell to, GridCell value) = (list.From.At(row), list.To.At(row), list.Value.At(row));
            bool lacksEnd = NameAt(from) is "" || NameAt(to) is "";
            bool isNote = row.FollowsGap && (lacksEnd || value.Content.IsEmpty)
                && !new[] { from, to }.Any(end => _places.ContainsKey(NameAt(end)));
            if (isNote || (lacksEnd && (!value.Content.IsNumeric || row.IsDerived || IsTotal(from) || IsTotal(to))))
            {
                continue;
            }

            Member start = PlaceAt(from, row, "where the lane starts"), end = PlaceAt(to, row, "where the lane ends");
            (start.Sends, end.Receives) = (start.Sends ?? from, end.Receives ?? to);
            _lanes[row] = new Link(
                start, end, value, Limit(min, row, start, Signs.AtLeast), Limit(capacity, row, start, Signs.AtMost));
            Ledger.Enter(row, Fate.Used, "lanes");
        }
    }

    private static Fact? Limit(Line? column, Line row, Member start, Signs sign)
    {
        Fact? fact = column is null ? null : new Fact(column, row);
        start.SignCells.AddRange(fact?.Sign == sign ? [fact.SignCell] : []);
        return fact is { IsGiven: true } && !(sign == Signs.AtMost && fact.SaysUnlimited) ? fact : null;
    }

    private bool IsTotal(GridCell cell) =>
        !_places.ContainsKey(cell.Content.Text) && new Heading(cell.Content.Text).Is(Summary);

    private void ReadPlaces(Table table, LaneTable? list)
    {
        bool isInColumns = list is not null || table.Columns.Any(line => RoleOf(line, inLanes: false) is not null);
        foreach (Line line in table.Lines(!isInColumns).Where(line => Ledger[line] is null))
        {
            if (RoleOf(line, inLanes: list is not null) is { } role)
            {
                Ledger.Enter(line, Fate.Used, $"{role}");
                bool isOfEnd = role == Demand || role == ShortageCost || role == Throughput || role == SingleSource;
                Line? names = NamesFor(line);
                if (role == FixedCost && names is null && list is not null)
                {
                    ReadFixedCosts(line, list);
                }
                else if (role == FixedCost && list is null && LaneTable.LacksCost(table) is not null)
                {
                    throw line.Refusal($"{line} is of lanes, and belongs beside their Cost");
                }
                else
                {
                    ReadFacts(line, role, names ?? (isOfEnd ? list?.To : list?.From));
                }
            }
        }

        bool isOfPlaces = list is not null || table.Rows.Any(row => _places.ContainsKey(row.Name));
        foreach (Line column in table.AllColumns.Where(column => isOfPlaces && Ledger[column] is null))
        {
            CheckWords(column, isOfLanes: list is not null);
        }
    }

    private void ReadFixedCosts(Line column, LaneTable list)
    {
        Line[] rows = Array.FindAll(list.Table.Rows, _lanes.ContainsKey);
        Array.ForEach(rows, row => _lanes[row] = _lanes[row] with { FixedCost = new Fact(column, row) });
        Cell[][] byStart = [.. rows.GroupBy(
            row => _lanes[row].From, row => column.At(row).Content, (_, cells) => cells.ToArray())];
        bool seemsOfPlaces = byStart.Length < rows.Length && list.Table.Columns.Any(other => other.Is(Supply))
            && byStart.All(cells => cells.Skip(1).All(cell => cell.IsBlank || cell.Agrees(cells[0])));
        if (seemsOfPlaces && column.HasNumbers)
        {
            string text = $"{column} was read as each lane's; a place's fixed cost belongs in a table of places";
            Ledger.Warn(column.NameCell, text, "fixed costs that may be of places");
        }
    }

    // Words under a heading that is not known here may yet change what a lane means.
    private void CheckWords(Line column, bool isOfLanes)
    {
        Cell[] cells = [.. column.Cells.Where(one => Ledger[one.Cross] == Fate.Used).Select(one => one.Cell)];
        if (cells.DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase).Count() < 2)
        {
            return;
        }

        // An Item column that reads 1, 2, 3 only numbers the rows.
        if (column.Is(Separator) && !cells.Any(cell => _places.ContainsKey(cell.Text))
            && !(column.Is(Names) && HeadingRow.IsCounting(cells)))
        {
            throw column.Refusal($"{column} differs from row to row, but a problem has one kind of goods and one "
                + "period; give each its own worksheet or file");
        }

        Ledger.Enter(LaneTable.HoldsNames(column) ? [column] : [], Fate.Remark, column.Name);
        if (isOfLanes && LaneTable.HoldsNames(column) && !column.Is(Status) && !column.Is(Serials)
            && !column.Is(LaneNames))
        {
            string text = $"{column} was left out, so each row is an open one-way lane for the same goods";
            Ledger.Doubt(column.NameCell, text, "words left out");
        }
    }

    /// <summary>The names that a labelled column speaks of: "Plant, Supply, Store, Demand" is two lists.</summary>
    private Line? NamesFor(Line line)
    {
        Line[] given =
            [.. line.Cells.Where(one => one.Cell.IsNumeric || line.Is(SingleSource)).Select(one => one.Cross)];
        bool NamesPlaces(Line column) =>
            given.Length < 2 * given.Count(cross => _places.ContainsKey(column.At(cross).Content.Text));
        Line? names = line.IsRow ? null : line.Table.AllColumns.LastOrDefault(column => column.Index < line.Index
            && lists.All(list => list.From != column && list.To != column) && LaneTable.HoldsNames(column)
            && NamesPlaces(column));
        Ledger.Enter([names], Fate.Used, "names");
        return names;
    }

    private void ReadFacts(Line line, Term role, Line? names)
    {
        foreach (Line cross in line.Table.Lines(!line.IsRow)
            .Where(cross => !(cross.IsBeforeNames && cross.IsRow) && !cross.Is(Ignore)))
        {
            (Fact fact, GridCell nameCell) = (new Fact(line, cross), names?.At(cross) ?? cross.NameCell);
            Member? known = _places.GetValueOrDefault(NameAt(nameCell));
            if (!fact.IsGiven || IsTotal(nameCell) || (cross.IsDerived && NameAt(nameCell) is ""))
            {
                known?.SignCells.AddRange(fact.Sign == Signs.None ? [] : [fact.SignCell]);
            }
            else if (known is null && !cross.HasNumbers && (!cross.HasDigits || cross.FollowsGap))
            {
                Ledger.LeaveOut(cross, Fate.Remark, " holds no numbers and");
            }
            else
            {
                // A single number such as "Max per route, 45" may stand under a table of places, so it is judged too.
                bool isStray = known is null && fact.Value != 0;
                Member place = PlaceAt(nameCell, cross, "the name of a place");
                place.Add(role, fact);
                Ledger.Enter(Ledger[cross] is null ? [cross] : [], Fate.Used, "places");
                if (isStray)
                {
                    Policy.Judge(cross, this);
                    Ledger.Warn(nameCell, $"{place} is on no lane", "places on no lane");
                }
            }
        }
    }
}
