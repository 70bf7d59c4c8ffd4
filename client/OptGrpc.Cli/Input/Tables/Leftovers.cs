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
            sheet.DoubtLayout(table.Location, text, "tables left out");
            sheet.UnreadLines.AddRange(table.AllLines.Where(line => line.HasNumbers && !IsKnown(line)));
        }
    }

    public static void LeaveOut(Sheet sheet, Line line)
    {
        if (!line.HasNumbers || line.IsComparedToLimit)
        {
            return;
        }

        if (IsKnown(line))
        {
            sheet.LeaveOut(line);
        }
        else
        {
            string text = $"{line} has no meaning here, and was left out";
            sheet.DoubtLayout(line.NameCell.Location, text, "numbers left out");
            sheet.UnreadLines.Add(line);
        }
    }

    public static void LeaveOutLoneNumber(Sheet sheet, Line line)
    {
        string text = $"{line} holds a single number, and was left out";
        sheet.DoubtLayout(line.NameCell.Location, text, "numbers left out");
        sheet.UnreadLines.Add(line);
    }

    public static void LeaveOutRowsAbove(Sheet sheet, Table table)
    {
        foreach (Line row in table.Rows.TakeWhile(row => row.IsBeforeNames))
        {
            LeaveOutRowAbove(sheet, row);
        }
    }

    /// <summary>A number in a row above a table's headings may be part of a title, as in "Week, 12".</summary>
    public static void LeaveOutRowAbove(Sheet sheet, Line row)
    {
        if (!row.HasNumbers || row.Is(CommonLabels.Titles) || (row.Name is "" && row.NumberCount == 1))
        {
            return;
        }

        if (row.NumberCount == 1 && !IsKnown(row))
        {
            LeaveOutLoneNumber(sheet, row);
        }
        else
        {
            LeaveOut(sheet, row);
        }
    }

    private static bool IsKnown(Line line) =>
        line.IsDerived || line.Is(CommonLabels.Computed) || line.Is(CommonLabels.Serials);
}
