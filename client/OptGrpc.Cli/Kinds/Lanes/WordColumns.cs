using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>Refuses words beside lanes and places that would change the problem if they could be read.</summary>
internal static class WordColumns
{
    private static readonly Label SeparateProblems = new(
        "Product",
        "(product|item|sku|commodity|material|goods|grade|week|month|quarter|year|period|scenario)"
            + "( (id|no|name|code))?")
    {
        Stems = ["product", "item", "sku", "commod", "mater", "goods", "grade", "week", "month", "quart", "year",
            "period", "scenario"],
    };

    /// <param name="table">Any table of the sheet.</param>
    /// <param name="lanes">Its lanes, if it lists some.</param>
    /// <param name="isPlace">Whether a name is that of a lane's end.</param>
    public static void Refuse(Table table, LaneTable? lanes, Func<string, bool> isPlace)
    {
        Line[] columns = [.. LaneTable.Columns(table).Where(column => column != lanes?.From && column != lanes?.To)];
        if (lanes is not null)
        {
            string advice = $"remove the row, or write - under {Wording.Quote(lanes.Value.Name)}";
            RefuseClosed(columns, row => lanes.Value.At(row).Content.IsNumeric, $"lane with a value is open; {advice}");
            Array.ForEach(columns, RefuseTwoWays);
        }
        else if (table.Rows.Any(row => isPlace(row.Name)) || columns.Any(column => NamesPlaces(column, isPlace)))
        {
            RefuseClosedPlaces(table, row => row.Cells.Any(one => one.Cell.Value != 0));
        }
        else
        {
            return;
        }

        if (Array.Find(columns, column => PartsProblems(column) && !NamesPlaces(column, isPlace)) is { } found)
        {
            throw found.NameCell.Error($"{found} differs from row to row, but a problem has one kind of goods and one "
                + $"period; give each its own worksheet or file, or remove the {found.Word}");
        }
    }

    /// <summary>Refuses a status such as Closed beside a place that would be used.</summary>
    public static void RefuseClosedPlaces(Table table, Func<Line, bool> isUsed) => RefuseClosed(
        table.AllLines.Where(line => !line.HasNumbers && !IsNoteOnSheet(line)),
        isUsed,
        "place listed is open; remove it, or give it 0");

    // "Status, Closed" after an empty row speaks of the sheet, and not of the first destination.
    private static bool IsNoteOnSheet(Line line) => line is { IsRow: true, WordCount: 1 }
        && line.Table.Rows.LastOrDefault(row => row.HasNumbers)?.Index + 1 < line.Index;

    private static void RefuseClosed(IEnumerable<Line> lines, Func<Line, bool> isUsed, string rule)
    {
        foreach (Line line in lines.Where(line => line.Is(LaneLabels.Status)))
        {
            foreach ((Line cross, Cell cell) in line.Cells)
            {
                if ((SaysNo(cell) || (cell.Text is "0" && !line.Is(LaneLabels.Supply))) && isUsed(cross))
                {
                    throw line.At(cross).Error($"found {Wording.Quote(cell.Text)}, but every {rule}");
                }
            }
        }
    }

    // An Item column that reads 1, 2, 3 only numbers the rows.
    private static bool PartsProblems(Line column) => column.Is(SeparateProblems)
        && Texts(column).Distinct(StringComparer.OrdinalIgnoreCase).Skip(1).Any()
        && !(column.Name.Mentions("item") && HeadingRow.Count(column.Cells.Select(one => one.Cell)));

    private static void RefuseTwoWays(Line column)
    {
        bool asksIfTwoWay = SaysTwoWays(column.Name);
        bool maySay = asksIfTwoWay || column.Name.Mentions("direction way type");
        foreach ((Line row, Cell cell) in maySay ? column.Cells : [])
        {
            if (asksIfTwoWay ? !cell.IsBlank && !SaysNo(cell) && cell.Text is not "0" : SaysTwoWays(cell.Text))
            {
                throw column.At(row).Error($"found {Wording.Quote(cell.Text)}, but each row is a one-way lane; "
                    + "add a row for the way back, and remove this column");
            }
        }
    }

    private static bool SaysTwoWays(string text) => text is "<->" or "\u2194" || Words.Of(text)
        is ["both", ..] or ["two", "way", ..] or ["twoway" or "bidirectional" or "undirected" or "reversible", ..];

    private static bool SaysNo(Cell cell) => cell.IsWord && Words.Of(cell.Text)
        is ["no" or "n" or "off" or "false"]
        or ["closed" or "shut" or "inactive" or "disabled" or "blocked" or "suspended" or "unavailable", ..]
        or ["not", "open" or "active" or "available" or "allowed" or "in", ..]
        or ["out", "of", "service" or "use", ..];

    private static bool NamesPlaces(Line column, Func<string, bool> isPlace) => Texts(column).Any(isPlace);

    private static IEnumerable<string> Texts(Line column) => column.Table.Rows.Where(row => !row.IsBeforeNames)
        .Select(row => column.At(row).Content.Text)
        .Where(text => text is not "" && !CommonLabels.Summary.Matches(text));
}
