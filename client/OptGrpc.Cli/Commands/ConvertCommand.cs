using System.CommandLine;
using Google.Protobuf;
using OptGrpc.Cli.Embedded;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Kinds;
using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Running;
using OptGrpc.V1;

namespace OptGrpc.Cli.Commands;

internal sealed class ConvertCommand : CommandWithExamples
{
    private const string Usage = """
        Examples:
          optgrpc convert blend teas.xlsx | optgrpc batch
          optgrpc convert transport week12.txt --ghz unary -o data.json
          optgrpc convert recipe feed.csv --to lp -o feed.lp
        """;

    public ConvertCommand(Terminal terminal, CancellationToken stop)
        : base(
            "convert",
            "Print a file as batch items in JSON Lines, as data for ghz, or as a model for a general solver",
            Usage)
    {
        Argument<Kind> kind = CommonOptions.Kind();
        var input = new InputOptions();
        ValueOption<GhzCall?> ghz = NewOption.Choice<GhzCall>(
            "--ghz", "Print a ghz data file, for the kind's own call or for SolveBatch");
        ValueOption<ModelFormat?> model = NewOption.Choice<ModelFormat>(
            "--to", "Print a linear program in this format [default: as the file of -o ends]");
        ValueOption<int?> onlyCase =
            NewOption.WholeNumber("--case", least: 1, "Convert only the case with this number");
        ValueOption<Detail?> detail = CommonOptions.Detail();
        Option<string> outputPath = CommonOptions.Output();
        Add(kind);
        Add(input.Files);

        // Kinds that share an option's name also share its type.
        Option[] ofKinds = [.. AllKinds.List.SelectMany(one => one.CreateOptions()).DistinctBy(option => option.Name)];
        Option[] limits = SearchOptions.CreateLimits();
        AddAll([model, ghz, onlyCase, detail, .. input.OfSheets, .. ofKinds, .. limits, outputPath]);
        SetAction(parsed =>
        {
            Kind chosen = WithOwnOptions(parsed.GetRequiredValue(kind), ofKinds, parsed);
            var settings = new SolveSettings(chosen)
            {
                Detail = parsed.ValueOf(detail),
                Search = SearchOptions.Of(parsed),
            };
            using var output =
                OutputTarget.Open(parsed.GetValue(outputPath), input.AllPaths(parsed, chosen), terminal, stop);
            InputReader reader = input.Open(parsed, chosen, terminal);
            reader.OnlyCase = parsed.ValueOf(onlyCase);
            if ((parsed.ValueOf(model) ?? FormatOfFile(parsed.GetValue(outputPath))) is { } format)
            {
                using var service = new EmbeddedService();
                var export = new ModelExport(settings, format, output, terminal);
                return parsed.ValueOf(ghz) is null
                    ? (int)export.Run(reader, item => service.Solve(item, stop))
                    : throw new UsageException("--ghz and --to ask for different outputs; give one");
            }

            var messages = new Messages(terminal, output.Writer);
            Write(Items(reader, settings, messages, stop), chosen, parsed.ValueOf(ghz), output);
            return (int)RunEnding.Finish(output, messages);
        });
    }

    private enum GhzCall
    {
        Unary,
        Stream,
    }

    private static ModelFormat? FormatOfFile(string? path) => Path.GetExtension(path)?.ToLowerInvariant() switch
    {
        ".lp" => ModelFormat.Lp,
        ".mps" => ModelFormat.Mps,
        _ => null,
    };

    private static Kind WithOwnOptions(Kind kind, Option[] ofKinds, ParseResult parsed) =>
        ofKinds.ExceptBy(kind.CreateOptions().Select(option => option.Name), option => option.Name)
            .FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } foreign
            ? throw new UsageException($"{foreign.Name} is no option of {kind.Name}; see 'optgrpc {kind.Name} --help'")
            : kind.WithOptions(parsed);

    private static IEnumerable<BatchItem> Items(
        InputReader input, SolveSettings settings, Messages messages, CancellationToken stop)
    {
        foreach (Case problem in input.Read(messages.Report))
        {
            stop.ThrowIfCancellationRequested();
            if (problem.Fault is { } fault)
            {
                string text = $"case {problem.Number} was left out: {fault.Reason}";
                messages.Report(problem.Location, text, "invalid cases", fault.ExitCode);
                continue;
            }

            settings.Apply(problem, showsOnlyTotals: false);
            yield return problem.Item;
        }
    }

    private static void Write(IEnumerable<BatchItem> items, Kind kind, GhzCall? call, OutputTarget output)
    {
        // ghz takes its data for an array only when the very first byte is the bracket.
        output.Writer.Write(call is null ? "" : "[");
        foreach ((int index, BatchItem item) in items.Index())
        {
            IMessage message = call switch
            {
                GhzCall.Unary => item.ProblemCase == kind.Field
                    ? kind.RequestOf(item)
                    : throw new UsageException("a Solver model is no request of this kind: use 'convert linear'"),
                GhzCall.Stream => new SolveBatchRequest { Items = { item } },
                _ => item,
            };
            output.Writer.Write(call is null ? "" : index == 0 ? "\n" : ",\n");
            JsonFormatter.Default.Format(message, output.Writer);
            output.Writer.Write(call is null ? "\n" : "");
            output.Writer.Flush();
        }

        output.Writer.Write(call is null ? "" : "\n]\n");
    }
}
