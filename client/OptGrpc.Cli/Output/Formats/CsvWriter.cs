using System.Globalization;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Output.Reports;

namespace OptGrpc.Cli.Output.Formats;

/// <summary>One fact a row, under one header whatever the kinds and the detail, ready to filter or pivot.</summary>
internal sealed class CsvWriter(TextWriter output) : IReportWriter
{
    private bool _wroteHeader;

    public void Write(Report report)
    {
        if (!_wroteHeader)
        {
            _wroteHeader = true;
            output.WriteLine("file,case,plan,measure,name,to,value");
        }

        string start = $"{Text(report.File)},{Text(report.Id)}";
        output.WriteLine($"{start},,outcome,,,{report.Summary.OutcomeWord}");
        if (!report.Summary.IsOptimal)
        {
            output.WriteLine($"{start},,explanation,,,{Text(report.Summary.Explanation)}");
        }

        foreach (Section section in report.Sections)
        {
            WriteSection($"{start},{section.Plan}", section.BlocksFor(Audience.Program));
        }
    }

    private void WriteSection(string start, Block[] blocks)
    {
        foreach (Block block in blocks)
        {
            switch (block)
            {
                case Headline headline:
                    output.WriteLine($"{start},{headline.Measure},,,{headline.Total.Rounded}");
                    break;
                case Figure figure:
                    output.WriteLine($"{start},{figure.Measure},,,{Number(figure.Value)}");
                    break;
                case ResultTable table:
                    WriteColumns(start, table, comeLast: false);
                    break;
            }
        }

        foreach (ResultTable table in blocks.OfType<ResultTable>())
        {
            WriteColumns(start, table, comeLast: true);
        }
    }

    private void WriteColumns(string start, ResultTable table, bool comeLast)
    {
        NameColumn[] names = [.. table.Columns.OfType<NameColumn>()];
        foreach (NumberColumn column in table.Columns.SelectMany(Measures).Where(one => one.ComesLast == comeLast))
        {
            for (int row = 0; row < table.Rows; row++)
            {
                if (column.Value(row) is { } value && !(value == 0 && column.OmitsZeros))
                {
                    string to = Text(names.Length > 1 ? names[1].Text(row) : column.To);
                    output.WriteLine($"{start},{column.Measure},{Text(names[0].Text(row))},{to},{Number(value)}");
                }
            }
        }
    }

    private static NumberColumn[] Measures(Column column) => column switch
    {
        NumberColumn { Measure: not null } numbers => [numbers],
        RangeColumn { Measure: { } measure } range =>
            [new("", range.Lower, $"{measure}_lower"), new("", range.Upper, $"{measure}_upper")],
        _ => [],
    };

    private static string Number(double value) =>
        value.ToString("R", CultureInfo.InvariantCulture) is var text && double.IsFinite(value) ? text : Text(text);

    private static string Text(string text)
    {
        text = Wording.Printable(text);

        // Spreadsheets run a cell that starts like a formula, even in quotes. Some also split cells at semicolons.
        text = string.Join(';', text.Split(';').Select(part => StartsFormula(part) ? "'" + part : part));
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    private static bool StartsFormula(string text) =>
        text.TrimStart(' ', '"').TrimStart() is [var first, ..]
            && NumberText.ToAscii(first) is '=' or '+' or '-' or '@';
}
