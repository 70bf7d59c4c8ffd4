using OptGrpc.Solvers.Integer;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Network;

/// <summary>Solves a network that has fixed costs or single sources: by a search, and then as a flow.</summary>
internal sealed class NetworkChoices(NetworkProblem problem, CancellationToken cancellation)
{
    public NetworkResult Solve(Detail detail)
    {
        // Fixed costs forbid no plan, so without single sources they change neither of these outcomes.
        var plain = NetworkSolver.SolveFlow(problem, Detail.Total, cancellation);
        if (plain.Outcome == Outcome.Unbounded
            && Array.FindIndex(problem.Places, each => each.IsSingleSource) is >= 0 and int place)
        {
            throw new InvalidProblemException(new ProblemFault(
                $"{new FieldPath("places", place, "single_source")}",
                $"is true, and lanes[{plain.Cycle!.Lanes[0]}] is on a cycle of negative cost; expected a capacity"));
        }

        if (plain.Outcome != Outcome.Optimal)
        {
            plain.Search = new();
            return plain;
        }

        var program = new NetworkProgram(problem, HasNegativeCycle());
        var shown = detail == Detail.Total ? Detail.Total : Detail.Plan;
        using var search = new IntegerSolver(program.Write(problem.Search, problem.Host), cancellation)
        {
            Progress = problem.Progress is { } progress ? each => progress(Finish(program, each, shown)) : null,
        };
        return Finish(program, search.Solve(keepsProof: detail == Detail.Analysis, widened: null), detail);
    }

    private bool HasNegativeCycle()
    {
        var unlimited = Array.ConvertAll(problem.Lanes, lane => new NetworkLane(lane.From, lane.To, lane.Cost));
        var lanesAlone = new NetworkProblem(new NetworkPlace[problem.Places.Length], unlimited);
        return NetworkSolver.SolveFlow(lanesAlone, Detail.Total, cancellation).Outcome == Outcome.Unbounded;
    }

    /// <summary>Solves with the plan's choices fixed. What is open but not used is then closed too.</summary>
    private NetworkResult Finish(NetworkProgram program, SearchAnswer found, Detail detail)
    {
        if (found.Plan is not { } plan)
        {
            return new() { Outcome = found.Outcome, Search = found.ToReport() };
        }

        int firstPlace = program.FirstChoice + program.ChosenLanes.Length;
        List<int> lanes = [.. program.ChosenLanes.Where((_, choice) => plan[program.FirstChoice + choice] > 0)];
        List<int> places = [.. program.ChosenPlaces.Where((_, choice) => plan[firstPlace + choice] > 0)];
        NetworkProblem fixedProblem;
        NetworkResult result;
        do
        {
            fixedProblem = Close(program.ChosenLanes.Except(lanes), [.. program.ChosenPlaces.Except(places)]);
            result = NetworkSolver.SolveFlow(fixedProblem, Detail.Plan, cancellation);
        }
        while (lanes.RemoveAll(lane => result.Flows[lane] == 0)
            + places.RemoveAll(place => result.Supplied[place] == 0 && result.Sent[place] == 0) > 0);

        result = detail == Detail.Plan ? result : NetworkSolver.SolveFlow(fixedProblem, detail, cancellation);
        var paid = ExactDecimal.Sum(lanes.Select(lane => problem.Lanes[lane].FixedCost))
            + ExactDecimal.Sum(places.Select(place => problem.Places[place].FixedCost));
        found = found.WithTotal((result.ExactCost + paid).ToFraction());
        (result.Outcome, result.Search) = (found.Outcome, found.ToReport());
        (result.Cost, result.FixedCost) = (Total.Of(result.ExactCost + paid), Total.Of(paid));
        return result;
    }

    private NetworkProblem Close(IEnumerable<int> lanes, HashSet<int> places)
    {
        HashSet<int> closed = [.. lanes];
        return new(
            [.. problem.Places.Select((place, index) => places.Contains(index) ? place with { Supply = 0 } : place)],
            [
                .. problem.Lanes.Select((lane, index) =>
                    closed.Contains(index) || places.Contains(lane.From) ? lane with { Capacity = 0 } : lane),
            ]);
    }
}
