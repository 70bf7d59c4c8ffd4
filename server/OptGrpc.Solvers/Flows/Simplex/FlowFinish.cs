using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Flows.Simplex;

/// <summary>Goes on from a basis that is best for rounded costs to one that is best for the exact ones.</summary>
/// <remarks>
/// Often that basis is right already. Otherwise costs are replaced by their exact reduced costs, which changes no
/// optimum and cancels the digits that are settled, and the 64-bit simplex runs again (Gleixner, Steffy and Wolter,
/// 2016). If such rounds stop helping, or meet a negative cycle, the simplex runs in wide arithmetic.
/// </remarks>
/// <param name="basis">Where the first pass stopped.</param>
/// <param name="room">The largest cost that the 64-bit simplex can take.</param>
/// <param name="cancellation">The token to watch.</param>
internal sealed class FlowFinish<TWide, TFlow>(FlowBasis<TFlow> basis, long room, CancellationToken cancellation)
    where TWide : struct, IBinaryInteger<TWide>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly FlowNetwork<TFlow> _network = basis.Network;
    private readonly int _places = basis.Network.CostScale.Places;

    public FlowSolution<TFlow> Run(FlowSolution<TFlow> rounded)
    {
        var (scale, nodeCount) = (_network.CostScale, _network.NodeCount);
        var exact = new ArcCosts<TWide>([], scale.ToInteger<TWide>(scale.Largest), nodeCount);
        double[] reducedCosts = new double[_network.ArcCount + nodeCount];
        for (double allowed = double.MaxValue; rounded.NegativeCycle is null;)
        {
            var potentials =
                basis.FindPotentials(arc => arc < _network.ArcCount ? Cost(arc) : exact.Penalty, cancellation);
            double worst = Reduce(potentials, exact.Penalty, reducedCosts);
            if (worst == 0)
            {
                return basis.ReadSolution(potentials, exact.Penalty);
            }

            if (!(worst < allowed))
            {
                break;
            }

            allowed = worst / CostRounding.LeastProgress;
            var rounding = CostRounding.ForReducedCosts(scale, room, worst, nodeCount);
            var narrow = new ArcCosts<long>(new long[reducedCosts.Length], rounding.Largest, nodeCount);
            rounding.Apply<long>(reducedCosts, narrow.OfArcs);
            rounded = new FlowSimplex<long, TFlow>(basis, narrow, cancellation).Optimise();
        }

        exact = exact with { OfArcs = cancellation.Tabulate(_network.ArcCount, Cost) };
        return new FlowSimplex<TWide, TFlow>(basis, exact, cancellation).Optimise();
    }

    private TWide Cost(int arc) => DecimalScale.ToInteger<TWide>(_network.Costs[arc], _places);

    /// <summary>Writes the reduced cost of every arc and then of every root arc, each with the right sign.</summary>
    /// <returns>The most by which one breaks optimality; 0 exactly when none does.</returns>
    private double Reduce(TWide[] exactPotentials, TWide penalty, double[] reducedCosts)
    {
        var potentials = new WidePotentials<TWide>(_network.NodeCount, _places, cancellation);
        potentials.Load(exactPotentials);
        double worst = 0;
        for (int arc = 0; arc < _network.ArcCount; arc++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!TFlow.IsZero(_network.Capacities[arc]))
            {
                // An arc that is neither empty nor full is in the tree, and so has no reduced cost.
                double reducedCost = reducedCosts[arc] =
                    potentials.ReducedCost(_network.Costs[arc], _network.Tails[arc], _network.Heads[arc]);
                worst = double.MaxNative(worst, basis.IsEmpty(arc) ? -reducedCost : reducedCost);
            }
        }

        for (int node = 0; node < _network.NodeCount; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            var reducedCost = penalty + (basis.SendsToRoot(node) ? exactPotentials[node] : -exactPotentials[node]);
            reducedCosts[basis.RootArc(node)] = potentials.ToDouble(reducedCost);
            worst = Math.Max(worst, -reducedCosts[basis.RootArc(node)]);
        }

        return worst;
    }
}
