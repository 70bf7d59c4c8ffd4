using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Matrices;

/// <summary>Accounts for all that a sheet holds beside its matrix, and refuses what the problem may need.</summary>
/// <param name="sheet">The sheet.</param>
/// <param name="matrix">What was read from it.</param>
/// <param name="plans">The tables with the matrix's names that look like plans, perhaps its own too.</param>
internal sealed class UnreadParts(Sheet sheet, Matrix matrix, Table[] plans)
{
    private Table Table => matrix.Table;

    private bool MayBePlan => plans.Contains(Table);

    public void Check()
    {
        if (sheet.Tables.Any(table => table.Rows.Any(row => row.SignCount > 0)))
        {
            Constraints.RefuseUnread(sheet, SignsRead());
        }

        HashSet<string> names = [.. matrix.Down.Members.Select(member => member.Name)];
        foreach (Line line in Table.AllLines.Where(matrix.IsBeforeHeadings))
        {
            CheckLineBeforeHeadings(line, names);
        }

        foreach (Table other in sheet.Tables.Where(other => other != Table && !plans.Contains(other)))
        {
            CheckOtherTable(other);
        }

        SayWhatWasRead();
    }

    private HashSet<GridCell> SignsRead() =>
    [
        .. from axis in matrix.Axes
           from sign in axis.Margins.SelectMany(margin => margin.SignCells)
           where axis.Holds(sign.Member)
           select sign.Cell,
    ];

    private bool IsAccountedFor(Line line) => matrix.HasRole(line) || line.Is(matrix.Layout.Ignored);

    private void CheckLineBeforeHeadings(Line line, HashSet<string> names)
    {
        if (IsAccountedFor(line) || matrix.Axes.Any(axis => axis.Holds(line)))
        {
            return;
        }

        string headings = $"the headings at {matrix.Across.Members[0].NameCell.Address}";
        int numbers = matrix.Values(line).Count(one => one.Cell.Content.IsNumeric);
        if ((numbers > 0 && names.Contains(line.Name)) || (numbers > 1 && MayBePlan && !line.Is(CommonLabels.Serials)))
        {
            throw line.NameCell.Error($"{Wording.Quote(line.Name)} has numbers here and after {headings}, "
                + "expected one table; give each its headings, or choose one with --range");
        }

        if (line.Is(CommonLabels.Computed) || line.IsDerived || (line.Is(CommonLabels.Serials) && numbers > 1))
        {
            sheet.LeaveOut(line);
        }
        else if (numbers > (line.IsRow ? 1 : 0))
        {
            string text = $"this {line.Word} comes before {headings}, and was left out";
            sheet.DoubtLayout(line.NameCell.Location, text, "numbers left out");
        }
        else if (line.IsRow)
        {
            Leftovers.LeaveOutRowAbove(sheet, line);
        }
    }

    private void CheckOtherTable(Table other)
    {
        if (other.AllLines.FirstOrDefault(line => matrix.HasRole(line) && !line.IsSigns) is { } margin)
        {
            foreach (Line line in other.Lines(margin.IsRow).Where(line => !IsAccountedFor(line)))
            {
                Leftovers.LeaveOut(sheet, line);
            }

            if (!margin.IsRow)
            {
                Leftovers.LeaveOutRowsAbove(sheet, other);
            }

            return;
        }

        Label[] required = [.. matrix.Axes.SelectMany(axis => axis.Layout.Required.Take(1))];
        if (other.AllLines.FirstOrDefault(line => required.Any(line.Is) && line.NumberCount > 1) is { } stray)
        {
            throw stray.NameCell.Error($"{stray} has none of the names of the table {Table}; choose with --range");
        }

        int numbers = other.Rows.Sum(row => row.NumberCount);
        if (MayBePlan && numbers >= matrix.Down.Members.Length)
        {
            throw sheet.Error($"the table {Table} looks like a plan, and the table {other} does not have its names; "
                + "give both the same names, or choose with --range");
        }

        if (numbers > 0)
        {
            Leftovers.LeaveOut(sheet, other, MatrixFinder.IsCalledPlan(other));
        }
    }

    private void SayWhatWasRead()
    {
        string elsewhere = string.Concat(
            from line in matrix.Margins.SelectMany(margin => margin.Lines).Distinct()
            where line.Table != Table
            select $"; {line} from {line.Table}");
        if (elsewhere.Length > 0 || plans.Any(plan => plan != Table))
        {
            sheet.Note($"the values were read from {Table}{elsewhere}", "sheets of several tables");
        }
    }
}
