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
        Add(input.Files);
        Option[] ofKind = kind is null ? [] : [.. kind.CreateOptions(), .. input.OfSheets, input.Explain];
        AddAll([format, detail, .. ofKind, verify, outputPath, .. connection.All]);

        SetAction(parsed =>
        {
            var settings = new SolveSettings(kind?.WithOptions(parsed))
            {
                Format = parsed.ValueOf(format),
                FileFormat = OutputFormat.OfFile(parsed.GetValue(outputPath)),
                Detail = parsed.ValueOf(detail),
                Verify = parsed.GetValue(verify),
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

                InputReader reader = input.Open(parsed, settings.Kind, terminal);
                return new SolveRun(reader, settings, output, terminal).Run(service, token);
            }, stop);
        });
    }
}
