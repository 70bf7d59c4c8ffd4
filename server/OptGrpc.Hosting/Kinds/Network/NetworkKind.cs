using OptGrpc.Hosting.Kinds.LinearProgramming;
using OptGrpc.V1;
using Solver = OptGrpc.Solvers.Network;

namespace OptGrpc.Hosting.Kinds.Network;

/// <summary>Takes a network request to its solver, and the result back to the contract.</summary>
internal static class NetworkKind
{
    // A search works on a linear program, which takes about this many times the memory of a flow.
    private const int ProgramFactor = 4;

    public static IProblemKind Definition { get; } = new ProblemKind<SolveNetworkRequest, SolveNetworkResponse>
    {
        Name = "network",
        UnaryMethod = "SolveNetwork",
        ItemField = BatchItem.NetworkFieldNumber,
        EntryLists = [new(SolveNetworkRequest.PlacesFieldNumber), new(SolveNetworkRequest.LanesFieldNumber)],
        Parser = SolveNetworkRequest.Parser,
        ToItem = request => new() { Network = request },
        FromItem = item => item.Network,
        ToResult = response => new() { Network = response },
        FromResult = result => result.Network,
        Outcome = response => response.Outcome,
        Measure = Measure,
        Solve = Solve,
        Sample = () => new()
        {
            Places = { new NetworkPlace { Supply = 7 }, new NetworkPlace { Demand = 5 } },
            Lanes = { new NetworkLane { To = 1, Cost = 1.5 } },
        },
    };

    public static SolveNetworkResponse Solve(SolveNetworkRequest request, SolveContext<SolveNetworkResponse> context)
    {
        var result =
            Solver.NetworkSolver.Solve(ToProblem(request, context), request.Detail.ToSolver(), context.Cancellation);
        return ToMessage(result, request, context.Cancellation);
    }

    public static ProblemSize Measure(SolveNetworkRequest request)
    {
        // A place with a throughput is two nodes. Each node has an arc for its leftover, and a place up to three more.
        double nodes = request.Places.Count, arcs = request.Lanes.Count;
        foreach (var place in request.Places)
        {
            nodes += place.HasThroughput ? 1 : 0;
            arcs += 1 + (place.Supply > 0 ? 1 : 0) + (place.HasShortageCost ? 1 : 0) + (place.HasThroughput ? 2 : 0);
        }

        // Long numbers widen the solver's integers and the certificate's text. An unbounded answer has such text too.
        double digits = arcs > NumberSpread.FewEntries ? Digits(request) : 0;
        double solverBytes = ((220 + (3 * digits)) * arcs) + ((250 + (3 * digits)) * nodes);
        double analysisBytes = request.Detail == Detail.Analysis ? (120 + (6 * digits)) * (arcs + (2 * nodes)) : 0;

        // Flow travels farther in a larger network.
        double work = 5000 + (arcs * (200 + (5 * Math.Sqrt(nodes))));
        bool hasChoices = request.Places.Any(place => place.FixedCost > 0 || place.SingleSource)
            || request.Lanes.Any(lane => lane.FixedCost > 0);
        return hasChoices
            ? ProblemSize.Of(work, (ProgramFactor * solverBytes) + analysisBytes).WithSearch(true)
            : ProblemSize.Of(work, solverBytes + analysisBytes);
    }

    private static double Digits(SolveNetworkRequest request)
    {
        var spread = default(NumberSpread);
        foreach (var place in request.Places)
        {
            spread.Include(place.Supply);
            spread.Include(place.MinSupply);
            spread.Include(place.SupplyCost);
            spread.Include(place.Demand);
            spread.Include(place.ShortageCost);
            spread.Include(place.Throughput);
        }

        foreach (var lane in request.Lanes)
        {
            spread.Include(lane.Cost);
            spread.Include(lane.MinQuantity);
            spread.Include(lane.Capacity);
        }

        return spread.Digits;
    }

    private static SolveNetworkResponse ToMessage(
        Solver.NetworkResult result, SolveNetworkRequest request, CancellationToken cancellation)
    {
        var response = new SolveNetworkResponse
        {
            Outcome = result.Outcome.ToMessage(),
            Cost = result.Cost?.ToMessage(),
            LaneCost = result.LaneCost?.ToMessage(),
            SupplyCost = result.SupplyCost?.ToMessage(),
            ShortageCost = result.ShortageCost?.ToMessage(),
            Unmet = result.Unmet,
            Flows = { result.Flows },
            Supplied = { result.Supplied },
            Received = { result.Received },
            Sent = { result.Sent },
            Shortages = { result.Shortages },
            Conflict = result.Conflict is null ? null : ToMessage(result.Conflict),
            Cycle = result.Cycle is null ? null : ToMessage(result.Cycle),
            Analysis = result.Analysis is null ? null : ToMessage(result.Analysis, cancellation),
            FixedCost = result.FixedCost?.ToMessage(),
            Search = result.Search?.ToMessage(cancellation),
        };
        response.Explanation = NetworkExplanation.Of(request, response);
        return response;
    }

    private static Solver.NetworkProblem ToProblem(
        SolveNetworkRequest request, SolveContext<SolveNetworkResponse> context) => new(
        request.Places.ToArray(place => new Solver.NetworkPlace
        {
            Supply = place.Supply,
            MinSupply = place.MinSupply,
            SupplyCost = place.SupplyCost,
            Demand = place.Demand,
            ShortageCost = place.HasShortageCost ? place.ShortageCost : null,
            Throughput = place.HasThroughput ? place.Throughput : null,
            FixedCost = place.FixedCost,
            IsSingleSource = place.SingleSource,
        }),
        request.Lanes.ToArray(lane => new Solver.NetworkLane(lane.From, lane.To, lane.Cost)
        {
            MinQuantity = lane.MinQuantity,
            Capacity = lane.HasCapacity ? lane.Capacity : null,
            FixedCost = lane.FixedCost,
        }))
        {
            Search = request.Search?.ToSolver(),
            Host = context.Host,
            Progress =
            context.ProgressOf<Solver.NetworkResult>(each => ToMessage(each, request, context.Cancellation)),
        };

    private static NetworkConflict ToMessage(Solver.NetworkConflict conflict) => new()
    {
        Surplus = conflict.IsSurplus,
        Places = { conflict.Places },
        Depots = { conflict.Depots },
        FullLanes = { conflict.FullLanes },
        ForcedLanes = { conflict.ForcedLanes },
        Required = conflict.Required,
        Possible = conflict.Possible,
        Gap = conflict.Gap,
    };

    private static NetworkCycle ToMessage(Solver.NetworkCycle cycle) =>
        new() { Lanes = { cycle.Lanes }, Cost = cycle.Cost, FeasiblePlan = ToMessage(cycle.FeasiblePlan) };

    private static NetworkAnalysis ToMessage(Solver.NetworkAnalysis analysis, CancellationToken cancellation)
    {
        var message = new NetworkAnalysis
        {
            Prices = { analysis.Prices },
            ExhaustedPlaces = { analysis.ExhaustedPlaces },
            Degenerate = analysis.IsDegenerate,
            Certificate = new()
            {
                Plan = ToMessage(analysis.ExactPlan),
                Prices = { analysis.ExactPrices },
                ArrivalPrices = { analysis.ExactArrivalPrices },
            },
        };
        message.LaneSavings.Fill(analysis.LaneSavings, ToMessage, cancellation);
        message.ThroughputSavings.Fill(analysis.ThroughputSavings, ToMessage, cancellation);
        return message;
    }

    private static NetworkSaving ToMessage(Solver.NetworkSaving saving) =>
        new() { Index = saving.Index, PerUnit = saving.PerUnit, UpperBound = saving.IsUpperBound };

    private static NetworkExactPlan ToMessage(Solver.NetworkExactPlan plan) =>
        new() { Flows = { plan.Flows }, Supplied = { plan.Supplied }, Shortages = { plan.Shortages } };
}
