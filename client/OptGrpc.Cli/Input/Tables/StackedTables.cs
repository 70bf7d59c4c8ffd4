using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Cuts a region above each row of headings that follows a whole table, with the titles over it.</summary>
internal static class StackedTables
{
    public static List<Region> Cut(Region region)
    {
        int[] rows = region.Rows;
        bool[] hasNumbers = [.. rows.Select(region.HasNumbers)];
        List<Region> parts = [];
        HashSet<string> headings = [];
        int start = 0, lastWithNumbers = -1, nextWithNumbers = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            while (nextWithNumbers < rows.Length && (nextWithNumbers <= i || !hasNumbers[nextWithNumbers]))
            {
                nextWithNumbers++;
            }

            var row = new RowInContext(region, rows[i], nextWithNumbers < rows.Length ? rows[nextWithNumbers] : -1);
            bool isInBody = headings.Count > 0 && lastWithNumbers >= start;
            int afterBreak = isInBody ? FirstBreak(region, lastWithNumbers, i) : -1;
            if (isInBody && StartsTable(row, hasNumbers[i], afterBreak >= 0, headings))
            {
                int next = afterBreak >= 0 ? afterBreak : i;
                parts.Add(region.Part(rows[start..next], region.Left, region.Right));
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

        return [.. parts, start == 0 ? region : region.Part(rows[start..], region.Left, region.Right)];
    }

    /// <summary>The first row after an empty one since the last numbers, or else the title just above; or -1.</summary>
    private static int FirstBreak(Region region, int lastWithNumbers, int at)
    {
        const int MaxRowsAboveHeadings = 20;
        for (int i = Math.Max(lastWithNumbers + 1, at - MaxRowsAboveHeadings); i <= at; i++)
        {
            if (region.Rows[i] > region.Rows[i - 1] + 1)
            {
                return i;
            }
        }

        return at - 1 > lastWithNumbers && region.IsTitle(region.Rows[at - 1]) ? at - 1 : -1;
    }

    private static bool StartsTable(RowInContext row, bool hasNumbers, bool isAfterBreak, HashSet<string> headings)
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
        return ((headsNumbers || row.Region.HeadsChoices(row.Row)) && isAfterBreak)
            || (repeats >= 2 && (!hasNumbers || repeats == repeated.Length))
            || (words.Any(row.Region.Vocabulary.Knows)
                && !(hasNumbers && row.Region.Vocabulary.Knows(row.Cells.First().Cell)))
            || IsLabelAbove(row);
    }

    /// <summary>Whether a row is only a label, such as Supply, over a list of names and numbers.</summary>
    private static bool IsLabelAbove(RowInContext row) => row.Next >= 0 && row.Region.IsTitle(row.Row)
        && row.Region.Vocabulary.Knows(row.Cells.First().Cell)
        && row.Region.Cells(row.Next).ToArray() is [var name, { Cell.IsNumeric: true }]
        && !row.Region.Vocabulary.Knows(name.Cell)
        && row.Cells.First().Index == name.Index;

    /// <param name="Region">What holds the row.</param>
    /// <param name="Row">The row.</param>
    /// <param name="Next">The next row that has numbers, or -1.</param>
    private readonly record struct RowInContext(Region Region, int Row, int Next)
    {
        public IEnumerable<IndexedCell> Cells => Region.Cells(Row);

        public bool LacksCorner => Next >= 0 && Cells.First().Index > Region.Cells(Next).First().Index
            && !Region.IsTitle(Row);

        public IEnumerable<Cell> WordsOverNumbers()
        {
            (Grid grid, int next) = (Region.Grid, Next);
            return Cells.Where(one => one.Cell.IsWord && grid[next, one.Index].IsNumeric).Select(one => one.Cell);
        }
    }
}
