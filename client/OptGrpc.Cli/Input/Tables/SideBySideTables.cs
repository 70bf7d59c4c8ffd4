using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Cuts a region at each empty column that has a whole table before it, and new names after it.</summary>
internal static class SideBySideTables
{
    public static List<Region> Cut(Region region)
    {
        // A title or a note may stand in any column, so only longer rows show which columns are in use.
        Dictionary<int, ColumnUse> columns = [];
        HashSet<string> words = [];
        foreach (int row in region.Rows.Where(row => !region.IsTitle(row)))
        {
            int lastNumber = region.LastNumberIn(row);
            words.Clear();
            foreach ((int column, Cell cell) in region.Span(row))
            {
                ColumnUse use = columns.GetValueOrDefault(column) ?? (columns[column] = new ColumnUse());
                use.Numbers += cell.IsNumeric ? 1 : 0;
                use.Names += cell.IsWord && column < lastNumber ? 1 : 0;
                use.HeadsTable |= lastNumber < 0 && cell.IsWord && !Units.IsUnit(cell.Text)
                    && (!words.Add(cell.Text) || region.Vocabulary.Is(cell, Lexicon.Names));
            }
        }

        List<Region> parts = [];
        int left = region.Left, previous = -1;
        int[] used = [.. columns.Keys.Order()];
        int lastWithNumbers = Array.FindLastIndex(used, column => columns[column].Numbers > 0);
        bool hasNames = false, hasNumbers = false;
        foreach (int column in used.AsSpan(0, lastWithNumbers + 1))
        {
            ColumnUse use = columns[column];
            if (column > previous + 1 && hasNames && hasNumbers && (use.Names > use.Numbers || use.HeadsTable))
            {
                parts.Add(region.Part(region.Rows, left, previous));
                (left, hasNames, hasNumbers) = (previous + 1, false, false);
            }

            hasNames |= use.Names > 0 || use.HeadsTable;
            (previous, hasNumbers) = (column, hasNumbers || use.Numbers > 0);
        }

        return [.. parts, parts is [] ? region : region.Part(region.Rows, left, region.Right)];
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
