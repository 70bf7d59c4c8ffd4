using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Output.Reports;

namespace OptGrpc.Cli.Output.Formats.Text;

/// <summary>The plan with its names, for people.</summary>
internal sealed class TableWriter(OutputTarget target, Terminal terminal) : IReportWriter
{
    private const int WidthWithoutTerminal = 120;
    private const int LeastWidth = 20;

    private readonly TextPage _page = CreatePage(target, terminal);
    private bool _wroteCase;

    public void Write(Report report)
    {
        if (_wroteCase)
        {
            _page.EndLine();
        }

        _wroteCase = true;
        _page.Say(report.Title, TextStyle.Bold);
        if (!report.Summary.HasPlan)
        {
            _page.Say($"No answer: {report.Summary.OutcomeWord}", TextStyle.Bad);
            _page.Say(report.Summary.Explanation);
        }

        foreach ((int index, Block[] blocks)
            in report.Sections.Select(section => section.BlocksFor(Audience.Reader)).Index())
        {
            if (index > 0 && blocks.Length > 0)
            {
                _page.EndLine();
            }

            foreach (Block block in blocks)
            {
                Write(block);
            }
        }
    }

    private void Write(Block block)
    {
        switch (block)
        {
            case Headline headline:
                _page.Say($"{headline.Label}: {headline.Text}", TextStyle.Good);
                break;
            case Note note:
                _page.Say(note.Text);
                break;
            case ResultTable table:
                new TextTable(table, _page).Write();
                break;
        }
    }

    private static TextPage CreatePage(OutputTarget target, Terminal terminal)
    {
        bool isStyled = target.IsTerminal && !terminal.IsDumb && string.IsNullOrEmpty(terminal.Variable("NO_COLOR"));
        int width = target.IsTerminal ? terminal.Width() : 0;
        if (width <= 0 && !int.TryParse(terminal.Variable("COLUMNS"), out width))
        {
            width = WidthWithoutTerminal;
        }

        return new TextPage(target.Writer, Math.Max(width, LeastWidth), isStyled);
    }
}
