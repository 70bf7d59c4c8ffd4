using OptGrpc.Cli.Output.Reports;

namespace OptGrpc.Cli.Output.Formats.Text;

/// <summary>
/// Draws a table in a frame. It measures the rows and then writes them, and never holds more than one.
/// </summary>
internal sealed class TextTable(ResultTable table, TextPage page)
{
    private const int Frame = 3, NameRoom = 14, LeastRoom = 4, LeastWidthForBars = 60;

    public void Write()
    {
        Measured[] columns =
            [
                .. table.Columns.Where(column => column is not BarColumn || page.Width >= LeastWidthForBars)
                    .Select(Measure),
            ];
        foreach (Measured[] part in Parts(columns))
        {
            int[] widths = Fit(part);
            Rule("╭┬╮", widths);
            Row(part, widths, [.. part.Select(column => Wording.Printable(column.Column.Title))], isHeading: true);
            Rule("├┼┤", widths);
            string[] cells = new string[part.Length];
            for (int row = 0; row < table.Rows; row++)
            {
                for (int i = 0; i < part.Length; i++)
                {
                    cells[i] = part[i].Cell(row);
                }

                Row(part, widths, cells, isHeading: false);
            }

            Rule("╰┴╯", widths);
        }
    }

    private Measured Measure(Column column)
    {
        Func<int, string> cell = column is BarColumn bar
            ? row => TextPage.Bar(bar.Share(row))
            : column.CellText(table.Rows);
        int width = TextPage.WidthOf(Wording.Printable(column.Title));
        for (int row = 0; row < table.Rows; row++)
        {
            width = Math.Max(width, TextPage.WidthOf(cell(row)));
        }

        return new Measured(column, cell, width);
    }

    // Names may wrap but numbers may not. Columns that will not fit go to a further table, beside the names again.
    private IEnumerable<Measured[]> Parts(Measured[] columns)
    {
        Measured[] names = [.. columns.TakeWhile(column => column.MayWrap)];
        List<Measured> part = [.. names];
        foreach (Measured next in columns[names.Length..])
        {
            int least = part.Append(next)
                .Sum(column => Frame + (column.MayWrap ? Math.Min(column.Width, NameRoom) : column.Width));
            if (part.Count > names.Length && least + 1 > page.Width)
            {
                yield return [.. part];
                part = [.. names];
            }

            part.Add(next);
        }

        yield return [.. part];
    }

    /// <summary>Narrows the widest names until the table fits.</summary>
    private int[] Fit(Measured[] part)
    {
        int[] WidthsWithin(int room) =>
            [.. part.Select(column => column.MayWrap ? Math.Min(column.Width, room) : column.Width)];
        int room = Math.Min(page.Width, part.Max(column => column.Width));
        while (room > LeastRoom && WidthsWithin(room).Sum() + (Frame * part.Length) + 1 > page.Width)
        {
            room--;
        }

        return WidthsWithin(room);
    }

    private void Rule(string corners, int[] widths)
    {
        page.Write(
            corners[0] + string.Join(corners[1], widths.Select(width => new string('─', width + 2))) + corners[2],
            TextStyle.Frame);
        page.EndLine();
    }

    private void Row(Measured[] part, int[] widths, string[] cells, bool isHeading)
    {
        bool wraps = false;
        for (int i = 0; i < cells.Length; i++)
        {
            wraps |= widths[i] < part[i].Width && TextPage.WidthOf(cells[i]) > widths[i];
        }

        List<string>[] lines = wraps ? [.. cells.Select((cell, i) => TextPage.Wrap(cell, widths[i]))] : [];
        for (int line = 0; line < (wraps ? lines.Max(one => one.Count) : 1); line++)
        {
            for (int i = 0; i < cells.Length; i++)
            {
                string text = wraps ? lines[i].ElementAtOrDefault(line) ?? "" : cells[i];
                int spare = widths[i] - TextPage.WidthOf(text), before = part[i].Column.IsNumeric ? spare : 0;
                page.Write("│", TextStyle.Frame);
                page.Pad(1 + before);
                page.Write(
                    text, isHeading ? TextStyle.Bold : part[i].Column is BarColumn ? TextStyle.Bar : TextStyle.Plain);
                page.Pad(1 + spare - before);
            }

            page.Write("│", TextStyle.Frame);
            page.EndLine();
        }
    }

    private sealed record Measured(Column Column, Func<int, string> Cell, int Width)
    {
        public bool MayWrap => Column is TextColumn;
    }
}
