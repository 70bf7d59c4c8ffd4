using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Output.Reports;
using Spectre.Console;
using Table = OptGrpc.Cli.Output.Reports.Table;

namespace OptGrpc.Cli.Output.Formats;

/// <summary>The plan with its names, for people.</summary>
internal sealed class TableWriter(OutputTarget target, Terminal terminal) : IReportWriter
{
    private const int WidthWithoutTerminal = 120;
    private const int LeastWidth = 20;

    private readonly TextPage _page = new(CreateConsole(target, terminal));
    private bool _wroteCase;

    public void Write(Report report)
    {
        if (_wroteCase)
        {
            _page.Gap();
        }

        _wroteCase = true;
        _page.Heading(report.Title);
        if (!report.Summary.IsOptimal)
        {
            _page.Bad($"No answer: {report.Summary.OutcomeWord}");
            _page.Say(report.Summary.Explanation);
        }

        foreach ((int index, Section section) in report.Sections.Index())
        {
            if (index > 0)
            {
                _page.Gap();
            }

            foreach (Block block in section.Blocks.Where(block => !block.IsDataOnly))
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
                _page.Good($"{headline.Label}: {headline.Total.Rounded}");
                break;
            case Note note:
                _page.Say(note.Text);
                break;
            case Table table:
                _page.Table(table.Rows, table.Columns);
                break;
        }
    }

    private static IAnsiConsole CreateConsole(OutputTarget target, Terminal terminal)
    {
        bool styled = target.IsTerminal && !terminal.IsDumb && string.IsNullOrEmpty(terminal.Variable("NO_COLOR"));
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(target.Writer),
            Ansi = styled ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = styled ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            // These would turn colours on in a file because some build server's variable is set.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        int width = target.IsTerminal ? terminal.Width() : 0;
        if (width <= 0 && !int.TryParse(terminal.Variable("COLUMNS"), out width))
        {
            width = WidthWithoutTerminal;
        }

        console.Profile.Width = Math.Max(width, LeastWidth);
        console.Profile.Capabilities.Unicode = true;
        return console;
    }
}
