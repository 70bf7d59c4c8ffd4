using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Cuts a grid into its tables.</summary>
/// <remarks>
/// An empty row or column alone parts nothing, since people leave them within a table too. A table ends only where
/// the next one shows itself: below by new headings, and to the right by new names.
/// </remarks>
internal sealed class TableFinder(Vocabulary vocabulary)
{
    private const int MostTables = 200;

    private int _parts;

    public IEnumerable<Region> Find(Region region)
    {
        List<Region> parts = SideBySide(region) is [_, _, ..] beside ? beside : Stacked(region);
        _parts += parts.Count - 1;
        return _parts < MostTables
            ? parts.Count > 1 ? [.. parts.SelectMany(Find)] : parts
            : throw new InputException(
                region.Grid.Location, $"found over {MostTables} tables, expected one problem; choose it with --range");
    }

    private static List<Region> SideBySide(Region region)
    {
        // A title or a note may stand in any column, so only longer rows show which columns are in use.
        SortedDictionary<int, ColumnUse> columns = [];
        foreach (int row in region.Rows.Where(row => !region.IsTitle(row)))
        {
            int lastNumber = region.Cells(row).LastOrDefault(one => one.Cell.IsNumeric, new(-1, default)).Index;
            HashSet<string> words = [];
            foreach ((int column, Cell cell) in region.Cells(row))
            {
                ColumnUse use = columns.GetValueOrDefault(column) ?? (columns[column] = new ColumnUse());
                use.Numbers += cell.IsNumeric ? 1 : 0;
                use.Names += cell.IsWord && column < lastNumber ? 1 : 0;
                use.HeadsTable |= lastNumber < 0 && cell.IsWord && !Units.IsUnit(cell.Text)
                    && (!words.Add(cell.Text) || CommonLabels.Names.Matches(cell.Text));
            }
        }

        List<Region> parts = [];
        int left = region.Left, previous = -1;
        int lastWithNumbers = columns.LastOrDefault(column => column.Value.Numbers > 0).Key;
        bool hasNames = false, hasNumbers = false;
        foreach ((int column, ColumnUse use) in columns.TakeWhile(column => column.Key <= lastWithNumbers))
        {
            if (column > previous + 1 && hasNames && hasNumbers && (use.Names > use.Numbers || use.HeadsTable))
            {
                parts.Add(new Region(region.Grid, region.Rows, left, previous));
                (left, hasNames, hasNumbers) = (previous + 1, false, false);
            }

            hasNames |= use.Names > 0 || use.HeadsTable;
            (previous, hasNumbers) = (column, hasNumbers || use.Numbers > 0);
        }

        return [.. parts, parts is [] ? region : new Region(region.Grid, region.Rows, left, region.Right)];
    }

    private List<Region> Stacked(Region region)
    {
        int[] rows = region.Rows;
        bool[] hasNumbers = [.. rows.Select(region.HasNumbers)];
        List<Region> parts = [];
        HashSet<string> headings = [];
        int start = 0, lastWithNumbers = -1, nextWithNumbers = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            for (nextWithNumbers = Math.Max(nextWithNumbers, i + 1);
                nextWithNumbers < rows.Length && !hasNumbers[nextWithNumbers];)
            {
                nextWithNumbers++;
            }

            var row = new RowInContext(region, rows[i], nextWithNumbers < rows.Length ? rows[nextWithNumbers] : -1);
            bool isInBody = headings.Count > 0 && lastWithNumbers >= start;
            int afterBreak = isInBody ? FirstBreak(region, lastWithNumbers, i) : -1;
            if (isInBody && StartsTable(row, hasNumbers[i], afterBreak >= 0, headings))
            {
                int next = afterBreak >= 0 ? afterBreak : i;
                parts.Add(region.With(rows[start..next]));
                (start, isInBody) = (next, false);
                headings.Clear();
            }

            // Headings that are numbers are no part of the body.
            bool isHeading = !isInBody && (!hasNumbers[i] || headings.Count == 0)
                && (row.WordsOverNumbers().Any() || IsLabelAbove(row) || row.LacksCorner);
            if (isHeading)
            {
                headings.UnionWith(row.Cells.Select(one => one.Cell.Text));
            }

            lastWithNumbers = hasNumbers[i] && !isHeading ? i : lastWithNumbers;
        }

        return [.. parts, start == 0 ? region : region.With(rows[start..])];
    }

    /// <summary>The first row after an empty one since the last numbers, or else the title just above; or -1.</summary>
    private static int FirstBreak(Region region, int lastWithNumbers, int at)
    {
        const int MostRowsAboveHeadings = 20;
        for (int i = Math.Max(lastWithNumbers + 1, at - MostRowsAboveHeadings); i <= at; i++)
        {
            if (region.Rows[i] > region.Rows[i - 1] + 1)
            {
                return i;
            }
        }

        return at - 1 > lastWithNumbers && region.IsTitle(region.Rows[at - 1]) ? at - 1 : -1;
    }

    private bool StartsTable(RowInContext row, bool hasNumbers, bool isAfterBreak, HashSet<string> headings)
    {
        if (hasNumbers && !isAfterBreak)
        {
            return false;
        }

        // "absent, absent" are a student's grades, though they stand over numbers.
        Cell[] words = [.. row.WordsOverNumbers()];
        bool headsNumbers =
            !hasNumbers && words.DistinctBy(cell => cell.Text).Count() >= Math.Clamp(words.Length, 1, 2);
        Cell[] repeated = [.. row.Cells.Skip(row.LacksCorner ? 0 : 1).Select(one => one.Cell)
            .Where(cell => !hasNumbers || cell.IsNumeric)];
        int repeats = repeated.Count(cell => headings.Contains(cell.Text));
        return (headsNumbers && isAfterBreak)
            || (repeats >= 2 && (!hasNumbers || repeats == repeated.Length))
            || (words.Any(vocabulary.Knows) && !(hasNumbers && vocabulary.Knows(row.Cells.First().Cell)))
            || IsLabelAbove(row);
    }

    /// <summary>Whether a row is only a label, such as Supply, over a list of names and numbers.</summary>
    private bool IsLabelAbove(RowInContext row) => row.Next >= 0 && row.Region.IsTitle(row.Row)
        && vocabulary.Knows(row.Cells.First().Cell)
        && row.Region.Cells(row.Next).ToArray() is [var name, { Cell.IsNumeric: true }] && !vocabulary.Knows(name.Cell)
        && row.Cells.First().Index == name.Index;

    /// <param name="Region">What holds the row.</param>
    /// <param name="Row">The row.</param>
    /// <param name="Next">The next row that has numbers, or -1.</param>
    private readonly record struct RowInContext(Region Region, int Row, int Next)
    {
        public IEnumerable<Filled> Cells => Region.Cells(Row);

        public bool LacksCorner => Next >= 0 && Cells.First().Index > Region.Cells(Next).First().Index
            && !Region.IsTitle(Row);

        public IEnumerable<Cell> WordsOverNumbers()
        {
            (Grid grid, int next) = (Region.Grid, Next);
            return Cells.Where(one => one.Cell.IsWord && grid[next, one.Index].IsNumeric).Select(one => one.Cell);
        }
    }

    private sealed class ColumnUse
    {
        public int Numbers { get; set; }

        /// <summary>The words that have a number somewhere to their right.</summary>
        public int Names { get; set; }

        /// <summary>Whether its heading is one for names, or repeats a heading to its left.</summary>
        public bool HeadsTable { get; set; }
    }
}
