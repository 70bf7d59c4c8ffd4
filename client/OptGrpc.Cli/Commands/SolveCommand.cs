using System.CommandLine;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Output;
using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Running;
using OptGrpc.V1;

namespace OptGrpc.Cli.Commands;

/// <summary><c>transport</c>, <c>grading</c> and <c>blend</c>; or, without a kind, <c>batch</c>.</summary>
internal sealed class SolveCommand : Command
{
    public SolveCommand(ProblemKind? kind, ConnectionOptions connection, Terminal terminal)
        : base(kind?.Word() ?? "batch", Describe(kind))
    {
        Argument<string[]> files = CommonOptions.Files();
        Option<OutputFormat?> format = CommonOptions.Choice<OutputFormat>(
            "--format", $"How to print [default: {(kind is null ? "json" : "contest, or table for a spreadsheet")}]");
        Option<Detail?> detail = CommonOptions.Detail();
        Option<string> outputPath = CommonOptions.Output();
        var verify = new Option<bool>("--verify") { Description = "Check every answer's certificate locally" };
        Option<Objective?> objective = CommonOptions.Choice<Objective>(
            "--objective", "Which plans to find: the minimum for costs, the maximum for profits [default: both]");
        var requireComplete = new Option<bool>("--require-complete")
        {
            Description = "Count a case as infeasible unless all supply ships and all demand is met",
        };
        Add(files);
        Option[] transportOptions = kind == ProblemKind.Transport ? [objective, requireComplete] : [];
        Option[] options = [format, detail, .. transportOptions, verify, outputPath, .. connection.All];
        foreach (Option option in options)
        {
            Add(option);
        }

        SetAction(async (parsed, stop) =>
        {
            var settings = new SolveSettings
            {
                IsBatch = kind is null,
                Format = parsed.GetValue(format),
                Detail = parsed.GetValue(detail),
                Objective = parsed.GetValue(objective),
                RequireComplete = parsed.GetValue(requireComplete),
                Verify = parsed.GetValue(verify),
            };
            return (int)await connection.WithClientAsync(parsed, async client =>
            {
                string[] paths = parsed.GetValue(files) is [_, ..] given ? given : ["-"];
                using var output = OutputTarget.Open(parsed.GetValue(outputPath), paths, terminal, stop);
                InputReader input = CommonOptions.OpenInput(paths, kind, terminal);
                return await new SolveRun(input, settings, output, terminal).RunAsync(client, stop);
            });
        });
    }

    private static string Describe(ProblemKind? kind) => kind switch
    {
        ProblemKind.Transport => "Ship supplies to demands at the least and the greatest total value",
        ProblemKind.Grading => "Choose the exam weights that give a class its best average",
        ProblemKind.Blend => "Choose the most profitable amounts of blends within stock",
        _ => "Solve batch items of any kinds, given as JSON Lines or a JSON array",
    };
}
