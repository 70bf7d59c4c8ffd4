using System.Globalization;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Output.Files;
using OptGrpc.V1;
using Spectre.Console;

namespace OptGrpc.Cli.Output.Tables;

/// <summary>The plan with its names, for people.</summary>
internal sealed class TableWriter(OutputTarget target, Terminal terminal) : IResultWriter
{
    private const int WidthWithoutTerminal = 120;
    private const int LeastWidth = 20;

    private readonly Page _page = new(CreateConsole(target, terminal));
    private bool _wroteCase;

    public void Write(Case problem, BatchResult result)
    {
        if (_wroteCase)
        {
            _page.Gap();
        }

        _wroteCase = true;
        string number = problem.Number.ToString(CultureInfo.InvariantCulture);
        _page.Heading(Path.GetFileName(problem.Place.File) + (result.Id == "" || result.Id == number
            ? problem.IsSheet ? "" : $", case {number}"
            : $", {result.Id}"));
        if (!result.IsOptimal())
        {
            _page.Bad($"No answer: {result.OutcomeWord()}");
            _page.Say(result.Explanation());
        }

        if (result.Transport is { } transport)
        {
            TransportTables.Write(_page, problem.Item.Transport, transport);
        }
        else if (result.Grading is { } grading)
        {
            GradingTables.Write(_page, problem.Item.Grading, grading);
        }
        else if (result.Blend is { } blend)
        {
            BlendTables.Write(_page, problem.Item.Blend, blend);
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
