using OptGrpc.Cli.Output.Reports;
using Spectre.Console;
using Table = Spectre.Console.Table;

namespace OptGrpc.Cli.Output.Formats;

/// <summary>Headings, sentences and tables. All text goes in as text, so a name is never taken for markup.</summary>
internal sealed class TextPage(IAnsiConsole console)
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

        columns = [.. columns.Where(column => column is not BarColumn || console.Profile.Width >= NarrowWidth)];
        string[][] cells = [.. columns.Select(one => Enumerable.Range(0, rows).Select(row => Cell(one, row)).ToArray())];
        foreach (int[] part in Parts(columns, cells))
        {
            var table = new Table { Border = TableBorder.Rounded, BorderStyle = new Style(Color.Grey) };
            foreach (int i in part)
            {
                table.AddColumn(new TableColumn(new Text(columns[i].Heading, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = columns[i] is NumberColumn or RangeColumn ? Justify.Right : Justify.Left,
                    NoWrap = columns[i] is not TextColumn,
                });
            }

            for (int row = 0; row < rows; row++)
            {
                table.AddRow(part.Select(i => new Text(
                    Wording.Printable(cells[i][row]),
                    columns[i] is BarColumn ? new Style(Color.Teal) : Style.Plain)));
            }

            console.Write(table);
        }
    }

    private static string Cell(Column column, int row) => column switch
    {
        TextColumn text => text.Text(row),
        NumberColumn number => number.Value(row) is { } value ? Wording.Amount(value) : "",
        RangeColumn range => range.Describe(row),
        BarColumn bar => Bar(bar.Share(row)),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    // Names may wrap but numbers may not. Columns that will not fit go to a further table, beside the names again.
    private IEnumerable<int[]> Parts(Column[] columns, string[][] cells)
    {
        const int Frame = 3, NameRoom = 14;
        int WidthOf(int i) => Frame + Math.Min(
            columns[i] is TextColumn ? NameRoom : int.MaxValue,
            cells[i].Append(columns[i].Heading).Max(cell => cell.Length));
        int[] names = [.. Enumerable.Range(0, columns.Length).TakeWhile(i => columns[i] is TextColumn)];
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
