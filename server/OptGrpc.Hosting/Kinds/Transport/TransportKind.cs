using OptGrpc.V1;
using Solver = OptGrpc.Solvers.Transport;

namespace OptGrpc.Hosting.Kinds.Transport;

/// <summary>Takes a transport request to its solver, and the result back to the contract.</summary>
internal static class TransportKind
{
    public static IProblemKind Definition { get; } = new ProblemKind<SolveTransportRequest, SolveTransportResponse>
    {
        Name = "transport",
        UnaryMethod = "SolveTransport",
        ItemField = BatchItem.TransportFieldNumber,
        EntryLists =
        [
            new(SolveTransportRequest.SourcesFieldNumber, IndexField: Source.DestinationsFieldNumber),
            new(SolveTransportRequest.DestinationsFieldNumber),
        ],
        Parser = SolveTransportRequest.Parser,
        ToItem = request => new() { Transport = request },
        FromItem = item => item.Transport,
        ToResult = response => new() { Transport = response },
        FromResult = result => result.Transport,
        Outcome = response => response.Outcome,
        Measure = Measure,
        Solve = (request, context) => Solve(request, context.Cancellation),
        Sample = () => new()
        {
            Sources =
            {
                new Source { Supply = 3, UnitValues = { 1.5, 2 } },
                new Source { Supply = 4, UnitValues = { 2, 9 } },
            },
            Destinations = { new Destination { Demand = 5 }, new Destination { Demand = 2 } },
        },
    };

    public static SolveTransportResponse Solve(SolveTransportRequest request, CancellationToken cancellation)
    {
        var result = Solver.TransportSolver.Solve(ToProblem(request), request.Detail.ToSolver(), cancellation);
        var response = new SolveTransportResponse
        {
            Outcome = result.Outcome.ToMessage(),
            Minimum = result.Minimum is null ? null : ToMessage(result.Minimum, cancellation),
            Maximum = result.Maximum is null ? null : ToMessage(result.Maximum, cancellation),
            Shipped = result.Shipped,
            Unshipped = result.Unshipped,
            Unmet = result.Unmet,
            Complete = result.IsComplete,
            SupplyBottleneck = ToMessage(result.SupplyBottleneck),
            DemandBottleneck = ToMessage(result.DemandBottleneck),
        };
        if (response.Outcome == Outcome.Infeasible)
        {
            response.Explanation = TransportExplanation.Of(request, response);
        }

        return response;
    }

    public static ProblemSize Measure(SolveTransportRequest request)
    {
        double nodes = request.Sources.Count + request.Destinations.Count;
        double lanes = 0, limits = 0;
        for (int source = 0; source < request.Sources.Count; source++)
        {
            lanes += request.Sources[source].UnitValues.Count;
            limits += request.Sources[source].Capacities.Count;
        }

        double solverBytes = SolverBytes(request, lanes, hasLimits: limits > 0);

        // A lane with a limit may be a shipment. An analysis holds each exact number as text too.
        bool analyses = request.Detail == Detail.Analysis || request.RequireComplete;
        double shipments = nodes + limits;
        double digits = shipments > NumberSpread.FewEntries
            ? Digits(request, withValues: nodes > 10 * NumberSpread.FewEntries)
            : 0;
        double planBytes = analyses
            ? (8 * lanes) + ((900 + (12 * digits)) * shipments)
            : (200 * nodes) + ((120 + (2 * digits)) * shipments);

        // There are a few pivots a node, and each takes longer in a larger tree.
        double work = 2000 + ((500 + (40 * Math.Sqrt(nodes))) * shipments) + (lanes * (analyses ? 200 : 20));
        return ProblemSize.Of(work, solverBytes + planBytes);
    }

    /// <summary>Covers whichever method the solver may choose for these counts.</summary>
    private static double SolverBytes(SolveTransportRequest request, double lanes, bool hasLimits)
    {
        double sources = request.Sources.Count, destinations = request.Destinations.Count;
        bool maySolveAsFlow = hasLimits || sources * destinations > 5 * lanes;
        bool mayUseHeaps = Math.Min(sources, destinations) <= 32;

        // Those two methods keep every value exactly. The dense simplex rounds them, and keeps a reduced cost a lane.
        bool keepsValues = (maySolveAsFlow || mayUseHeaps) && lanes > NumberSpread.FewEntries;
        double digitBytes = keepsValues ? 3 * Digits(request, withValues: true) : 0;
        double mostCells = Math.Max(5 * lanes, Math.Min(20 * lanes, 3e6)) + 1e4;
        double cells = Math.Min(sources * destinations, mostCells);
        double tableBytes = mayUseHeaps
            ? (90 + digitBytes) * (cells + sources + destinations)
            : 8 * (cells + lanes + (8 * sources));
        double flowBytes = ((170 + digitBytes) * lanes) + ((350 + digitBytes) * (sources + destinations));
        return maySolveAsFlow ? Math.Max(tableBytes, flowBytes) : tableBytes;
    }

    /// <param name="request">Whose numbers to look at.</param>
    /// <param name="withValues">
    /// Long values make long prices, of which there is one per node. With few nodes that adds little memory, and
    /// reading every value would cost more than it tells.
    /// </param>
    private static double Digits(SolveTransportRequest request, bool withValues)
    {
        var spread = default(NumberSpread);
        foreach (var source in request.Sources)
        {
            spread.Include(source.Supply);
            spread.Include(source.Capacities);
            spread.Include(withValues ? source.UnitValues : []);
        }

        foreach (var destination in request.Destinations)
        {
            spread.Include(destination.Demand);
        }

        return spread.Digits;
    }

    private static Solver.TransportProblem ToProblem(SolveTransportRequest request) => new(
        request.Sources.ToArray(source => new Solver.TransportSource(source.Supply, source.UnitValues.AsMemory())
        {
            Destinations = source.Destinations.AsMemory(),
            Capacities = source.Capacities.AsMemory(),
        }),
        request.Destinations.ToArray(destination => destination.Demand))
    {
        RequireComplete = request.RequireComplete,
        Allowance = request.HasAllowance ? request.Allowance : null,
        Objective = request.Objective switch
        {
            Objective.Both or Objective.Unspecified => Solver.Objective.Both,
            Objective.Minimum => Solver.Objective.Minimum,
            Objective.Maximum => Solver.Objective.Maximum,
            _ => throw CommonMapping.UnknownChoice(
                "objective", (int)request.Objective, "OBJECTIVE_MINIMUM, OBJECTIVE_MAXIMUM or OBJECTIVE_BOTH"),
        },
    };

    private static TransportPlan ToMessage(Solver.TransportPlan plan, CancellationToken cancellation)
    {
        var message = new TransportPlan { Total = plan.Total.ToMessage() };
        message.Shipments.Fill(
            plan.Shipments,
            each => new() { Source = each.Source, Destination = each.Destination, Quantity = each.Quantity },
            cancellation);
        message.Unshipped.Fill(plan.Unshipped, ToMessage, cancellation);
        message.Unmet.Fill(plan.Unmet, ToMessage, cancellation);
        if (plan.Analysis is { } analysis)
        {
            message.Analysis = new()
            {
                SourcePrices = { analysis.SourcePrices },
                DestinationPrices = { analysis.DestinationPrices },
                Degenerate = analysis.IsDegenerate,
                Certificate = new()
                {
                    Quantities = { analysis.ExactQuantities },
                    SourcePrices = { analysis.ExactSourcePrices },
                    DestinationPrices = { analysis.ExactDestinationPrices },
                },
            };
        }

        return message;
    }

    private static Leftover ToMessage(Solver.Leftover leftover) =>
        new() { Index = leftover.Index, Quantity = leftover.Quantity };

    private static Bottleneck? ToMessage(Solver.Bottleneck? bottleneck) => bottleneck is null ? null : new()
    {
        Sources = { bottleneck.Sources },
        Destinations = { bottleneck.Destinations },
        Quantity = bottleneck.Quantity,
        Deliverable = bottleneck.Deliverable,
    };
}
