using System.CommandLine;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Kinds;
using OptGrpc.Cli.Output;
using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Running;
using OptGrpc.V1;

namespace OptGrpc.Cli.Commands;

/// <summary>A kind's own command; or, without a kind, <c>batch</c>.</summary>
internal sealed class SolveCommand : CommandWithExamples
{
    private const string BatchPurpose = "Solve batch items of any kinds, given as JSON Lines or a JSON array";

    private const string BatchExamples = """
        Examples:
          optgrpc batch items.jsonl -o results.jsonl
          echo '{"grading": {"exams": [{}], "students": [{"grades": [73]}]}}' | optgrpc batch
        """;

    public SolveCommand(Kind? kind, ConnectionOptions connection, Terminal terminal, CancellationToken stop)
        : base(kind?.Name ?? "batch", kind?.Help.Purpose ?? BatchPurpose, kind?.Help.Usage ?? BatchExamples)
    {
        if (kind?.Alias is { } alias)
        {
            Aliases.Add(alias);
        }

        var input = new InputOptions();
        ValueOption<OutputFormat?> format = NewOption.Format(
            "--format",
            $"How to print [default: {(kind is null ? "json" : "contest, or table for a spreadsheet")}; or as the "
                + "file of -o ends]",
            OutputFormat.All);
        ValueOption<Detail?> detail = CommonOptions.Detail();
        Option<string> outputPath = CommonOptions.Output();
        Option<bool> verify = NewOption.Flag("--verify", "Check every answer's certificate locally");
        var fill = new Option<string>("--fill")
        {
            HelpName = "FILE",
            Description = "Write a copy of the workbook, with the answer in its Solver model's decision cells",
        };
        Add(input.Files);
        Option[] ofKind = kind is null ? [] : [.. kind.CreateOptions(), .. input.OfSheets, input.Explain, fill];
        AddAll([format, detail, .. ofKind, .. SearchOptions.CreateLimits(), verify, outputPath, .. connection.All]);

        SetAction(parsed =>
        {
            var settings = new SolveSettings(kind?.WithOptions(parsed))
            {
                Format = parsed.ValueOf(format),
                FileFormat = OutputFormat.OfFile(parsed.GetValue(outputPath)),
                Detail = parsed.ValueOf(detail),
                Verify = parsed.GetValue(verify),
                Fills = parsed.GetValue(fill) is not null,
                Search = SearchOptions.Of(parsed),
            };
            if (parsed.GetValue(input.Explain))
            {
                string[] files = input.AllPaths(parsed, settings.Kind);
                using var target = OutputTarget.Open(parsed.GetValue(outputPath), files, terminal, stop);
                return (int)ExplainRun.Run(input.Open(parsed, settings.Kind, terminal), target, terminal);
            }

            return (int)connection.WithService(parsed, (service, token) =>
            {
                string[] paths = input.AllPaths(parsed, settings.Kind);
                using var output = OutputTarget.Open(parsed.GetValue(outputPath), paths, terminal, token);
                if (settings.FormatOfAll is { IsBinary: true } && output.IsTerminal)
                {
                    throw new UsageException("a workbook is not written to a terminal; add -o FILE.xlsx");
                }

                string? copyPath = parsed.GetValue(fill);
                using OutputTarget? copy = OpenCopy(copyPath, paths, parsed.GetValue(outputPath), terminal, token);
                InputReader reader = input.Open(parsed, settings.Kind, terminal);
                reader.ComparesModels = true;
                FillTarget? filled = copy is null ? null : new(copyPath!, copy);
                var run = new SolveRun(reader, settings, output, terminal) { Fill = filled, Interrupt = stop };
                return run.Run(service, token);
            }, stop);
        });
    }

    private static OutputTarget? OpenCopy(
        string? path, string[] inputs, string? outputPath, Terminal terminal, CancellationToken stop)
    {
        // Excel will not open a workbook with macros under the ending of one without, or the reverse.
        static string? Ending(string name) =>
            Path.GetExtension(name).ToLowerInvariant() is (".xlsx" or ".xlsm") and var ending ? ending : null;
        return path is null ? null
            : inputs is not [var workbook] ? throw new UsageException("--fill copies one workbook; give one")
            : path is "-" or "/dev/stdout" || (outputPath is not null && FileIdentity.AreSame(path, outputPath))
                ? throw new UsageException("--fill needs a file of its own")
            : (Ending(workbook), Ending(path)) is ({ } ending, { } other) && ending != other
                ? throw new UsageException($"cannot write {path}: a copy must end in {ending}, as its workbook does")
            : OutputTarget.Open(path, inputs, terminal, stop);
    }
}
