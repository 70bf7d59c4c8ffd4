using System.CommandLine;
using Google.Protobuf;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Input.Text;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.Client.Models;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Network;

internal sealed record NetworkKind : Kind
{
    public override string Name => "network";

    public override KindHelp Help => new(
        "Meet the demands at the least cost, over lanes between plants, depots and customers",
        "places x lanes",
        """
        Input:
          Sheet   a table of lanes (From, To, Cost; optionally Min, Capacity, Fixed cost) and tables of places
                  (Supply, Demand, Min supply, Supply cost, Throughput, Shortage cost, Fixed cost, Single source);
                  or any transport sheet
          Text    DIMACS min-cost flow, which starts 'p min'
          JSON    batch items that each hold a network

        Examples:
          optgrpc network routes.xlsx --detail analysis
          optgrpc network lanes.csv --places places.csv --verify
          optgrpc generate network --size 1000x8000 | optgrpc network
        """);

    public override string Template => """
        From,To,Cost,Min,Capacity
        Hull plant,Leeds depot,4,,
        Derby plant,Leeds depot,6.5,,250
        Derby plant,Bristol,12,50,200
        Leeds depot,York,3,,
        Leeds depot,Carlisle,9,,
        Leeds depot,Bristol,14,,

        Place,Supply,Min supply,Supply cost,Throughput,Demand,Shortage cost
        Hull plant,300,,21,,,
        Derby plant,500,100,20,,,
        Leeds depot,,,,450,,
        York,,,,,280,
        Carlisle,,,,,160,60
        Bristol,,,,,240,
        """;

    public override BatchItem.ProblemOneofCase Field => BatchItem.ProblemOneofCase.Network;

    public override Schema Sheets { get; } = new NetworkSheet();

    public override IReadOnlyList<string> CompanionFiles => Places;

    private string[] Places { get; init; } = [];

    public override IEnumerable<Option> CreateOptions() =>
    [
        new Option<string[]>("--places")
        {
            HelpName = "FILE",
            Description = "Tables of places, beside a file of lanes; may be repeated",
        },
    ];

    public override Kind WithOptions(ParseResult parsed) =>
        this with { Places = parsed.GetValue<string[]>("--places") ?? [] };

    public override IEnumerable<Case>? ReadOwnFormat(TextWindow text, Action<Finding> emit) =>
        DimacsReader.IsAt(text) ? new DimacsReader(text, emit).Read() : null;

    public override IMessage RequestOf(BatchItem item) => item.Network;

    public override Detail DetailOf(BatchItem item) => item.Network.Detail;

    public override void Prepare(BatchItem item, Detail asked, Detail shown) => item.Network.Detail = asked;

    public override void PrepareSearch(BatchItem item, SearchOptions options) =>
        item.Network.Search = options.Over(item.Network.Search);

    public override void Reduce(BatchResult result, Detail shown)
    {
        result.Network?.Analysis = null;
        if (shown == Detail.Total && result.Network is { } response)
        {
            response.Flows.Clear();
            response.Supplied.Clear();
            response.Received.Clear();
            response.Sent.Clear();
            response.Shortages.Clear();
        }
    }

    public override Summary? Summarise(BatchResult result) => result.Network is { } response
        ? new(response.Outcome, response.Explanation, response.Cost)
        {
            Search = response.Search,
            Caveat = response.Unmet > 0
                ? ($"{Wording.Amount(response.Unmet)} of demand is left unmet, at its shortage cost",
                    "cases with shortages")
                : null,
        }
        : null;

    public override IEnumerable<Section> Describe(Case problem, BatchResult result)
    {
        SheetStyle style = problem.IsSheet ? problem.Style : new() { IsList = true };
        return new NetworkReport(problem.Item.Network, result.Network, style).Sections();
    }

    public override bool CanGenerate(int first, int second) => true;

    public override LinearModel Model(Case problem, BatchResult? result) => NetworkModel.Of(problem.Item.Network);

    public override void Generate(Random random, int first, int second, TextWriter output) =>
        NetworkGenerator.Write(random, first, second, output);
}
