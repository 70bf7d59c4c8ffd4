using Google.Protobuf;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Blend;

internal sealed record BlendKind : Kind
{
    public override string Name => "blend";

    public override KindHelp Help => new(
        "Choose the most profitable amounts of blends within stock",
        "ingredients x blends",
        """
        Input:
          Text    'n m', n stocks, m rows of n percentages and a profit
          Sheet   ingredients across, blends down, a Profit column and a Stock row;
                  Min and Max columns are optional

        Examples:
          optgrpc blend recipes.txt --verify
          optgrpc blend teas.xlsx --detail analysis
          echo '2 1  100 150  50 50 3.2' | optgrpc blend
        """);

    public override BatchItem.ProblemOneofCase Field => BatchItem.ProblemOneofCase.Blend;

    public override ContestLayout Contest { get; } = new BlendText();

    public override IMessage RequestOf(BatchItem item) => item.Blend;

    public override Detail DetailOf(BatchItem item) => item.Blend.Detail;

    public override void Prepare(BatchItem item, Detail asked, Detail shown) => item.Blend.Detail = asked;

    public override void Reduce(BatchResult result, Detail shown)
    {
        result.Blend?.Analysis = null;
        if (shown == Detail.Total)
        {
            result.Blend?.Quantities.Clear();
        }
    }

    public override Summary? Summarise(BatchResult result) =>
        result.Blend is { } response ? new(response.Outcome, response.Explanation, response.Profit) : null;

    public override IEnumerable<Section> Describe(Case problem, BatchResult result) =>
        new BlendReport(problem.Item.Blend, result.Blend).Sections();

    public override void Generate(Random random, int first, int second, TextWriter output) =>
        BlendGenerator.Write(random, first, second, output);
}
