using OptGrpc.Cli.Output.Reports;
using static OptGrpc.Cli.Output.Formats.Html.Markup;

namespace OptGrpc.Cli.Output.Formats.Html;

/// <summary>One page that needs nothing else: it holds no script, and may load nothing.</summary>
internal sealed class HtmlWriter(TextWriter output) : IReportWriter
{
    private bool _began;

    public void Write(Report report)
    {
        if (!_began)
        {
            _began = true;
            output.WriteLine($"""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{Escape(Path.GetFileName(report.File))}</title>
                <style>
                {Style}
                </style></head><body>
                """);
        }

        string verdict = report.Verdict switch
        {
            null or { IsIncomplete: true } => "unchecked",
            { IsProven: true } => "verified",
            _ => "failed",
        };
        output.WriteLine($"<article><h1>{Escape(report.Title)}</h1><p class=\"{verdict}\">{report.Verification}</p>");
        if (!report.Summary.HasPlan)
        {
            output.WriteLine($"<h2 class=\"failed\">No answer: {report.Summary.OutcomeWord}</h2>");
            output.WriteLine($"<p>{Escape(report.Summary.Explanation)}</p>");
        }

        foreach (Block block in report.Sections.SelectMany(section => section.BlocksFor(Audience.Reader)))
        {
            Write(block);
        }

        output.WriteLine("</article>");
    }

    public void Finish() => output.WriteLine("</body></html>");

    private void Write(Block block)
    {
        switch (block)
        {
            case Headline headline:
                output.WriteLine($"<h2>{Escape($"{headline.Label}: {headline.Text}")}</h2>");
                break;
            case Note note:
                output.WriteLine($"<p>{Escape(note.Text)}</p>");
                break;
            case ResultTable table:
                WriteTable(table);
                break;
            case Gauges gauges:
                GaugePicture.Write(output, gauges);
                break;
            case FlowDiagram diagram:
                FlowPicture.Write(output, diagram);
                break;
        }
    }

    private void WriteTable(ResultTable table)
    {
        Column[] columns = [.. table.Columns.Where(column => column is not BarColumn)];
        Func<int, string>[] cells = [.. columns.Select(column => column.CellText(table.Rows))];
        static string Class(Column column) => column.IsNumeric ? " class=\"n\"" : "";
        output.Write($"<div class=\"scroll\"><table><caption>{Escape(table.Title)}</caption><thead><tr>");
        output.Write(
            string.Concat(columns.Select(column => $"<th scope=\"col\"{Class(column)}>{Escape(column.Title)}</th>")));
        output.WriteLine("</tr></thead><tbody>");
        for (int row = 0; row < table.Rows; row++)
        {
            output.Write("<tr>");
            for (int i = 0; i < columns.Length; i++)
            {
                output.Write($"<td{Class(columns[i])}>{Escape(cells[i](row))}</td>");
            }

            output.WriteLine("</tr>");
        }

        output.WriteLine("</tbody></table></div>");
    }
}
