namespace OptGrpc.Cli.Input.Tables;

/// <summary>Cuts a grid into its tables.</summary>
/// <remarks>
/// An empty row or column alone parts nothing, since people leave them within a table too. A table ends only where
/// the next one shows itself: below by new headings, and to the right by new names.
/// </remarks>
internal static class TableFinder
{
    // Tables are compared in pairs. A worksheet with more is not one problem, and is taken as one table.
    private const int MaxTables = 200;

    public static List<Region> Find(Region whole)
    {
        List<Region> tables = [];
        Stack<Region> uncut = new([whole]);
        while (tables.Count + uncut.Count <= MaxTables && uncut.TryPop(out Region? region))
        {
            List<Region> beside = SideBySideTables.Cut(region);
            List<Region> parts = beside.Count > 1 ? beside : StackedTables.Cut(region);
            if (parts.Count == 1)
            {
                tables.Add(region);
                continue;
            }

            parts.Reverse();
            parts.ForEach(uncut.Push);
        }

        return uncut.Count == 0 ? tables : [whole];
    }
}
