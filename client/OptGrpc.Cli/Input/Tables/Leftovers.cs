namespace OptGrpc.Cli.Input.Tables;

/// <summary>Says what was not read. It is a doubt unless its label shows that it is no part of the problem.</summary>
internal static class Leftovers
{
    public static void LeaveOut(Sheet sheet, Table table, bool isPlan)
    {
        string text = $"the table {table} was left out";
        if (isPlan || table.Rows.All(row => !row.HasNumbers || IsKnown(row)))
        {
            sheet.Warnings.Add(new Warning(table.Location, text, "tables left out"));
        }
        else
        {
            sheet.Doubt(table.Location, text, "tables left out");
        }
    }

    public static void LeaveOut(Sheet sheet, Line line, params Label[] ignored)
    {
        if (!line.HasNumbers || line.IsComparedToLimit || ignored.Any(line.Is))
        {
            return;
        }

        if (IsKnown(line))
        {
            sheet.LeaveOut(line);
        }
        else
        {
            sheet.Doubt(line.NameCell.Location, $"{line} has no meaning here, and was left out", "numbers left out");
        }
    }

    private static bool IsKnown(Line line) =>
        line.IsDerived || line.Is(CommonLabels.Computed) || line.Is(CommonLabels.Serials);
}
