using System.CommandLine;
using Google.Protobuf;
using OptGrpc.Cli.Commands;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.Client.Models;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Transport;

internal sealed record TransportKind : Kind
{
    public override string Name => "transport";

    public override KindHelp Help => new(
        "Ship supplies to demands at the least and the greatest total value",
        "sources x destinations",
        """
        Input:
          Text    'P I', P supplies, I demands, P rows of I values (-1 forbids a lane);
                  or 'P I', P rows of I values and a supply, I demands
          Sheet   destinations across, sources down, a Supply column and a Demand row;
                  or a list of lanes (From, To, Cost) with the supplies and demands

        Examples:
          optgrpc transport week12.txt
          optgrpc transport plants.csv --objective minimum --detail analysis
          echo '1 2  9  4 5  1.25 2.75' | optgrpc transport
        """);

    public override string Template => """
        Cost per pallet,Bristol,Cardiff,Leeds,Supply
        Swindon,14.5,21,48.25,420
        Coventry,27.75,33.5,31,650
        Doncaster,-,-,11.8,380
        Demand,520,340,590,
        """;

    public override BatchItem.ProblemOneofCase Field => BatchItem.ProblemOneofCase.Transport;

    public override ContestLayout Contest { get; } = new TransportText();

    public override Schema Sheets => new TransportSheet(IsAssignment);

    public override bool NumbersCases => true;

    private Objective? Objective { get; init; }

    private bool RequireComplete { get; init; }

    private bool IsAssignment { get; init; }

    public override IEnumerable<Option> CreateOptions() =>
    [
        NewOption.Choice<Objective?>(
            "--objective",
            "Which plans to find: the minimum for costs, the maximum for profits [default: both]",
            ["minimum", "maximum", "both"],
            word => word switch
            {
                "minimum" or "min" => V1.Objective.Minimum,
                "maximum" or "max" => V1.Objective.Maximum,
                _ => V1.Objective.Both,
            },
            shortForms: ["min", "max"]),
        NewOption.Flag(
            "--require-complete", "Count a case as infeasible unless all supply ships and all demand is met"),
        AllowanceOption.Create(
            "The share of the total that may be left over in a case that counts as complete [default: 1e-9]"),
        NewOption.Flag("--assignment", "Read a bare table of values, in which every supply and demand is 1"),
    ];

    public override Kind WithOptions(ParseResult parsed) => this with
    {
        Objective = parsed.ValueOf<Objective?>("--objective"),
        RequireComplete = parsed.GetValue<bool>("--require-complete"),
        Allowance = AllowanceOption.ValueOf(parsed),
        IsAssignment = parsed.GetValue<bool>("--assignment"),
    };

    public override IMessage RequestOf(BatchItem item) => item.Transport;

    public override Detail DetailOf(BatchItem item) => item.Transport.Detail;

    public override void Prepare(BatchItem item, Detail asked, Detail shown)
    {
        SolveTransportRequest request = item.Transport;
        request.Detail = asked;
        request.Objective = Objective ?? request.Objective;
        request.RequireComplete |= RequireComplete;
        if (Allowance is { } allowance)
        {
            request.Allowance = allowance;
        }
    }

    public override void Reduce(BatchResult result, Detail shown)
    {
        if (result.Transport is not { Outcome: Outcome.Optimal } response)
        {
            return;
        }

        response.SupplyBottleneck = response.DemandBottleneck = null;
        foreach (TransportPlan? plan in (TransportPlan?[])[response.Minimum, response.Maximum])
        {
            plan?.Analysis = null;
            if (shown == Detail.Total)
            {
                plan?.Shipments.Clear();
            }
        }
    }

    public override Summary? Summarise(BatchResult result) =>
        result.Transport is { } response ? TransportReport.Summarise(response) : null;

    public override IEnumerable<Section> Describe(Case problem, BatchResult result) =>
        new TransportReport(problem.Item.Transport, result.Transport, problem.Style)
            .Sections(showsOnePlan: problem.IsSheet && Objective is null);

    public override LinearModel? Model(Case problem, BatchResult? result) =>
        result is null ? null : TransportModel.Of(problem.Item.Transport, result.Transport, problem.Style.IsProfit);

    public override void Generate(Random random, int first, int second, TextWriter output) =>
        TransportGenerator.Write(random, first, second, output);
}
