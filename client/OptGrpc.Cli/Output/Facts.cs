using System.Globalization;
using OptGrpc.V1;

namespace OptGrpc.Cli.Output;

/// <summary>One row of CSV output.</summary>
internal readonly record struct Fact(string Measure, string Name, string Value, bool IsNumber = true)
{
    public Fact(string measure, string name, double value)
        : this(measure, name, value.ToString("R", CultureInfo.InvariantCulture), double.IsFinite(value))
    {
    }

    public string Plan { get; init; } = "";

    public string To { get; init; } = "";
}

/// <summary>Flattens a result into facts. Certificates are left to JSON.</summary>
internal static class Facts
{
    public static IEnumerable<Fact> Of(BatchItem item, BatchResult result) =>
    [
        new("outcome", "", result.OutcomeWord(), IsNumber: false),
        .. result.IsOptimal() ? [] : (Fact[])[new("explanation", "", result.Explanation(), IsNumber: false)],
        .. result.Transport is { } transport ? Of(item.Transport, transport) : [],
        .. result.Grading is { } grading ? Of(item.Grading, grading) : [],
        .. result.Blend is { } blend ? Of(item.Blend, blend) : [],
    ];

    private static IEnumerable<Fact> Of(SolveTransportRequest request, SolveTransportResponse response) =>
    [
        new("shipped", "", response.Shipped),
        new("unshipped", "", response.Unshipped),
        new("unmet", "", response.Unmet),
        .. response.SupplyBottleneck is { } supply ? Of(request, "supply_bottleneck", supply) : [],
        .. response.DemandBottleneck is { } demand ? Of(request, "demand_bottleneck", demand) : [],
        .. response.Plans().SelectMany(one => Of(request, one.Plan).Select(fact => fact with { Plan = one.Name })),
    ];

    private static IEnumerable<Fact> Of(SolveTransportRequest request, TransportPlan plan) =>
    [
        .. Of("total", plan.Total),
        .. plan.Shipments.Select(lane =>
            new Fact("shipment", request.Source(lane.Source), lane.Quantity)
            {
                To = request.Destination(lane.Destination),
            }),
        .. plan.Unshipped.Select(left => new Fact("source_unshipped", request.Source(left.Index), left.Quantity)),
        .. plan.Unmet.Select(left => new Fact("destination_unmet", request.Destination(left.Index), left.Quantity)),
        .. Each("source_price", request.Source, plan.Analysis?.SourcePrices),
        .. Each("destination_price", request.Destination, plan.Analysis?.DestinationPrices),
    ];

    private static IEnumerable<Fact> Of(SolveTransportRequest request, string measure, Bottleneck group) =>
    [
        new($"{measure}_quantity", "", group.Quantity),
        new($"{measure}_deliverable", "", group.Deliverable),
        .. group.Sources.Select(i => new Fact($"{measure}_source", request.Source(i), request.Sources[i].Supply)),
        .. group.Destinations.Select(i =>
            new Fact($"{measure}_destination", request.Destination(i), request.Destinations[i].Demand)),
    ];

    private static IEnumerable<Fact> Of(SolveGradingRequest request, SolveGradingResponse response) =>
    [
        .. Of("average", response.Average),
        .. Each("weight", request.Exam, response.Weights.Select(weight => (double)weight)),
        .. Each("mean", request.Exam, response.Analysis?.Exams.Select(exam => exam.Mean)),
        .. Some("gain_per_point", request.Exam, response.Analysis?.Exams, Results.Gain),
        .. Each("final_grade", request.Student, response.Analysis?.FinalGrades),
    ];

    private static IEnumerable<Fact> Of(SolveBlendRequest request, SolveBlendResponse response) =>
    [
        .. Of("profit", response.Profit),
        .. Each("quantity", request.Blend, response.Quantities),
        .. response.Shortages.Select(lack => new Fact("required", request.Ingredient(lack.Ingredient), lack.Required)),
        .. response.Analysis is { } analysis ? Of(request, analysis) : [],
    ];

    private static IEnumerable<Fact> Of(SolveBlendRequest request, BlendAnalysis analysis) =>
    [
        .. Some("used", request.Ingredient, analysis.Ingredients, entry => entry.Used),
        .. Some("left", request.Ingredient, analysis.Ingredients, entry => entry.Left),
        .. Some("shadow_price", request.Ingredient, analysis.Ingredients, entry => entry.ShadowPrice),
        .. Ranges("stock", request.Ingredient, analysis.Ingredients.Select(entry => entry.StockRange)),
        .. Some("reduced_cost", request.Blend, analysis.Blends, entry => entry.ReducedCost),
        .. Ranges("profit", request.Blend, analysis.Blends.Select(entry => entry.ProfitRange)),
    ];

    private static IEnumerable<Fact> Of(string measure, Total? total) =>
        total is null ? [] : [new(measure, "", total.Rounded)];

    private static IEnumerable<Fact> Ranges(string measure, Func<int, string> name, IEnumerable<Interval> ranges) =>
    [
        .. Some($"{measure}_lower", name, ranges, range => range.HasLower ? range.Lower : null),
        .. Some($"{measure}_upper", name, ranges, range => range.HasUpper ? range.Upper : null),
    ];

    private static IEnumerable<Fact> Each(string measure, Func<int, string> name, IEnumerable<double>? values) =>
        Some(measure, name, values, value => value);

    /// <summary>A fact for each entry that has a value.</summary>
    private static IEnumerable<Fact> Some<T>(
        string measure, Func<int, string> name, IEnumerable<T>? entries, Func<T, double?> value) =>
        from entry in (entries ?? []).Index()
        let number = value(entry.Item)
        where number is not null
        select new Fact(measure, name(entry.Index), number.Value);
}
