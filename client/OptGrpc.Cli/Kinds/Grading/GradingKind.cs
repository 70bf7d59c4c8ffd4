using System.CommandLine;
using Google.Protobuf;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.Client.Models;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Grading;

internal sealed record GradingKind : Kind
{
    public override string Name => "grading";

    public override KindHelp Help => new(
        "Choose the exam weights that give a class its best average",
        "students x exams",
        """
        Input:
          Text    'S N', S rows of N grades, N rows of 'min max'
          Sheet   exams across, students down, a Min row and a Max row;
                  or a gradebook's export, with --weights for each exam

        Examples:
          optgrpc grading classes.txt
          optgrpc grading marks.xlsx --detail analysis --format csv -o final.csv
          optgrpc grading canvas.csv --weights Quiz=20..60 --weights Essay=40..80 --per-student
          echo '1 2  73 52  20 50  60 80' | optgrpc grading
        """);

    public override string Template => """
        Student,Homework,Midterm,Final exam
        Points,20,50,120
        Amara,18,37,97
        Ben,14,41,92
        Chen,19,45,103
        Min,10%,20%,30%
        Max,30%,40%,60%
        """;

    public override BatchItem.ProblemOneofCase Field => BatchItem.ProblemOneofCase.Grading;

    public override ContestLayout Contest { get; } = new GradingText();

    public override Schema Sheets => new GradingSheet(Options);

    private GradingOptions Options { get; init; } = new();

    public override IEnumerable<Option> CreateOptions() => GradingOptions.Create();

    public override Kind WithOptions(ParseResult parsed) => this with { Options = GradingOptions.Of(parsed) };

    public override IMessage RequestOf(BatchItem item) => item.Grading;

    public override Detail DetailOf(BatchItem item) => item.Grading.Detail;

    public override void Prepare(BatchItem item, Detail asked, Detail shown)
    {
        item.Grading.Detail = asked;
        item.Grading.PerStudent |= Options.PerStudent;
    }

    public override void Reduce(BatchResult result, Detail shown)
    {
        result.Grading?.Analysis = null;
        if (shown == Detail.Total)
        {
            result.Grading?.Weights.Clear();
            result.Grading?.OwnWeights = null;
        }
    }

    public override Summary? Summarise(BatchResult result) =>
        result.Grading is { } response ? new(response.Outcome, response.Explanation, response.Average) : null;

    public override IEnumerable<Section> Describe(Case problem, BatchResult result) =>
        [new Section(new GradingReport(problem.Item.Grading, result.Grading).Blocks())];

    // The result only shows that the case is well formed, and takes no longer than any other check would.
    public override LinearModel? Model(Case problem, BatchResult? result) =>
        result is null ? null : GradingModel.Of(problem.Item.Grading);

    public override void Generate(Random random, int first, int second, TextWriter output) =>
        GradingGenerator.Write(random, first, second, output);
}
