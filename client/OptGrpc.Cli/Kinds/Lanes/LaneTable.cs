using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>A table with a row for each lane, and which of its columns say what.</summary>
internal sealed record LaneTable(Table Table, Line From, Line To, Line Value)
{
    public Line? Min => Column(Table, LaneLabels.Min);

    public Line? Capacity => Column(Table, LaneLabels.Capacity);

    /// <summary>Whether two lanes from one place differ in their capacity, which then cannot be the place's.</summary>
    public bool HasCapacitiesByLane => Capacity is { } capacity && capacity.Cells
        .GroupBy(one => From.At(one.Cross).Content.Text, one => one.Cell, StringComparer.OrdinalIgnoreCase)
        .Any(cells => cells.Key is not "" && !cells.All(cell => cell.Agrees(cells.First())));

    public static IEnumerable<LaneTable> FindAll(Sheet sheet) => sheet.Tables.Select(Of).OfType<LaneTable>();

    /// <summary>Every column of a table, its names too, from left to right.</summary>
    public static Line[] Columns(Table table) =>
        [.. table.Columns.Append(table.NameColumn).OfType<Line>().OrderBy(column => column.Index)];

    /// <summary>Whether a column holds names, and not numbers or remarks.</summary>
    public static bool HoldsNames(Line column) => !column.Is(CommonLabels.Remarks) && !column.IsSigns
        && (column.Is(CommonLabels.Names) || column.WordCount > column.NumberCount);

    /// <summary>The columns whose words differ from lane to lane, and are no remarks.</summary>
    public IEnumerable<Line> ColumnsOfWords() => Columns(Table).Where(column => HoldsNames(column)
        && !column.Is(LaneLabels.Status) && !column.Is(CommonLabels.Serials) && !column.Is(LaneLabels.LaneName)
        && column.Cells.DistinctBy(one => one.Cell.Text).Skip(1).Any());

    private static LaneTable? Of(Table table)
    {
        // Of "Miles" and "Rate", the money is the value.
        Certainty CertaintyOf(Line column) => new[] { LaneLabels.Cost, LaneLabels.Profit }.Max(column.Match);
        Line? value = table.Columns.Where(column => CertaintyOf(column) != Certainty.None && !column.IsDerived)
            .OrderByDescending(column => (int)CertaintyOf(column))
            .ThenBy(column => column.Is(LaneLabels.Cost) ? 0 : 1)
            .ThenBy(column => column.Name.Mentions("distance mile km time hour minute") ? 1 : 0)
            .FirstOrDefault();
        if (value is null)
        {
            return null;
        }

        // "Plant, Store, Cost" needs no other labels: the first of two columns of names is where a lane starts.
        (Line? from, Line? to) = (Column(table, LaneLabels.From), Column(table, LaneLabels.To));
        Line[] names = [.. Columns(table).Where(column => column.Index < value.Index && HoldsNames(column))];
        return from is not null && to is not null ? new(table, from, to, value)
            : names is [var first, var second] && first != to && second != from ? new(table, first, second, value)
            : names is [var end, var start] ? new(table, start, end, value)
            : null;
    }

    private static Line? Column(Table table, Label label) => Columns(table)
        .Where(column => column.Is(label) && !column.IsComparedToLimit && !LaneLabels.LimitsJourney(column))
        .MaxBy(column => column.Match(label));
}
