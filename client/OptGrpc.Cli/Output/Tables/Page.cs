using Spectre.Console;

namespace OptGrpc.Cli.Output.Tables;

/// <summary>Headings, sentences and tables. All text goes in as text, so a name is never taken for markup.</summary>
internal sealed class Page(IAnsiConsole console)
{
    private const int BarWidth = 10;
    private const string Eighths = " ▏▎▍▌▋▊▉";
    private const int NarrowWidth = 60;

    /// <summary>A bar for a share from 0 to 1. Any share above 0 shows.</summary>
    public static string Bar(double share)
    {
        int eighths = share > 0 ? Math.Clamp((int)Math.Round(share * BarWidth * 8), 1, BarWidth * 8) : 0;
        return new string('█', eighths / 8) + Eighths[eighths % 8].ToString().Trim();
    }

    public void Gap() => console.WriteLine();

    public void Heading(string text) => Line(text, new Style(decoration: Decoration.Bold));

    public void Good(string text) => Line(text, new Style(Color.Green, decoration: Decoration.Bold));

    public void Bad(string text) => Line(text, new Style(Color.Red, decoration: Decoration.Bold));

    public void Say(string text) => Line(text, Style.Plain);

    public void Table(int rows, params Column[] columns)
    {
        if (rows == 0)
        {
            return;
        }

        columns = [.. columns.Where(column => column.Kind != ColumnKind.Bar || console.Profile.Width >= NarrowWidth)];
        string[][] cells = [.. columns.Select(column => (string[])[.. Enumerable.Range(0, rows).Select(column.Cell)])];
        foreach (int[] part in Parts(columns, cells))
        {
            var table = new Table { Border = TableBorder.Rounded, BorderStyle = new Style(Color.Grey) };
            foreach (int i in part)
            {
                table.AddColumn(new TableColumn(new Text(columns[i].Heading, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = columns[i].Kind == ColumnKind.Number ? Justify.Right : Justify.Left,
                    NoWrap = columns[i].Kind != ColumnKind.Name,
                });
            }

            for (int row = 0; row < rows; row++)
            {
                table.AddRow(part.Select(i => new Text(
                    Wording.Printable(cells[i][row]),
                    columns[i].Kind == ColumnKind.Bar ? new Style(Color.Teal) : Style.Plain)));
            }

            console.Write(table);
        }
    }

    // Names may wrap but numbers may not. Columns that will not fit go to a further table, beside the names again.
    private IEnumerable<int[]> Parts(Column[] columns, string[][] cells)
    {
        const int Frame = 3, NameRoom = 14;
        int WidthOf(int i) => Frame + Math.Min(
            columns[i].Kind == ColumnKind.Name ? NameRoom : int.MaxValue,
            cells[i].Append(columns[i].Heading).Max(cell => cell.Length));
        int[] names = [.. Enumerable.Range(0, columns.Length).TakeWhile(i => columns[i].Kind == ColumnKind.Name)];
        List<int> part = [.. names];
        for (int i = names.Length; i < columns.Length; i++)
        {
            if (part.Count > names.Length && part.Append(i).Sum(WidthOf) + 1 > console.Profile.Width)
            {
                yield return [.. part];
                part = [.. names];
            }

            part.Add(i);
        }

        yield return [.. part];
    }

    private void Line(string text, Style style)
    {
        console.Write(new Text(Wording.Printable(text), style));
        console.WriteLine();
    }
}
