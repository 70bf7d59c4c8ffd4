using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Flows.Simplex;

/// <summary>An arc outside the tree, turned the way in which flow can be pushed: backwards when it is full.</summary>
internal readonly record struct Push<TCost>(int From, int To, TCost Cost)
    where TCost : struct, IBinaryInteger<TCost>
{
    public Push<TCost> Reversed => new(To, From, -Cost);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TCost ReducedCost(TCost[] potentials) => Cost + potentials[From] - potentials[To];
}

/// <summary>How a run of pivots ended.</summary>
internal enum Progress
{
    WithinSteps,
    OverSteps,

    /// <summary>No pivot is left to make.</summary>
    Finished,
}

/// <summary>Pivots a basis until no push has a negative reduced cost (Dantzig, 1951).</summary>
/// <remarks>
/// The potentials give every tree arc a reduced cost of 0. They may drift and wrap around in a fixed-width type; that
/// is harmless, because only their differences are ever used, and those fit.
/// </remarks>
internal sealed class FlowSimplex<TCost, TFlow>
    where TCost : struct, IBinaryInteger<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // A step is the work of shifting one potential. An arc of the cycle is visited several times.
    private const int StepsPerCycleArc = 4;

    private readonly FlowBasis<TFlow> _basis;
    private readonly ArcCosts<TCost> _costs;
    private readonly CancellationToken _cancellation;
    private readonly Push<TCost>[] _pushes;
    private readonly bool[] _isBackward;
    private readonly TCost[] _potentials;
    private readonly Pricing<TCost> _pricing;
    private long _steps;

    public FlowSimplex(FlowBasis<TFlow> basis, ArcCosts<TCost> costs, CancellationToken cancellation)
    {
        (_basis, _costs, _cancellation) = (basis, costs, cancellation);
        _pushes = new Push<TCost>[basis.Network.ArcCount + basis.Network.NodeCount];
        _isBackward = new bool[_pushes.Length];
        _potentials = basis.FindPotentials(costs.Of, cancellation);
        _pricing = new(_pushes, _potentials, cancellation);
        ListPushes();
    }

    public FlowBasis<TFlow> Basis => _basis;

    public FlowSolution<TFlow> Optimise()
    {
        while (FindEnteringArc(out int arc))
        {
            if (!TryPivot(arc))
            {
                return _basis.ReadSolution(_potentials, _costs.Penalty) with
                {
                    NegativeCycle = _basis.ReadCycle(arc, _pushes[arc].From, _pushes[arc].To),
                };
            }
        }

        return _basis.ReadSolution(_potentials, _costs.Penalty);
    }

    /// <summary>Makes up to so many pivots, and stops sooner once they have taken more than so many steps.</summary>
    public Progress Advance(long pivots, long mostSteps)
    {
        for (long limit = _steps + mostSteps; _steps <= limit; pivots--)
        {
            if (pivots == 0)
            {
                return Progress.WithinSteps;
            }

            if (!FindEnteringArc(out int arc) || !TryPivot(arc))
            {
                return Progress.Finished;
            }
        }

        return Progress.OverSteps;
    }

    public int CountArcsThatCouldEnter()
    {
        int count = _basis.LooseArcs.Count;
        foreach (ref readonly var push in _pushes.AsSpan())
        {
            _cancellation.ThrowIfCancellationRequested();
            count += TCost.IsNegative(push.ReducedCost(_potentials)) ? 1 : 0;
        }

        return count;
    }

    private void ListPushes()
    {
        var network = _basis.Network;
        for (int arc = 0; arc < network.ArcCount; arc++)
        {
            _cancellation.ThrowIfCancellationRequested();

            // An arc without capacity keeps the default push, whose reduced cost is always 0.
            if (!TFlow.IsZero(network.Capacities[arc]))
            {
                _pushes[arc] = new(network.Tails[arc], network.Heads[arc], _costs.OfArcs[arc]);
                Turn(arc, isBackward: !_basis.IsEmpty(arc));
            }
        }

        for (int node = 0; node < network.NodeCount; node++)
        {
            var (arc, root) = (_basis.RootArc(node), _basis.Tree.Root);
            _pushes[arc] = _basis.SendsToRoot(node) ? new(node, root, _costs.Of(arc)) : new(root, node, _costs.Of(arc));
        }
    }

    /// <summary>Takes loose arcs first, each turned so that it gains flow only if that lowers the cost.</summary>
    private bool FindEnteringArc(out int arc)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (!_basis.LooseArcs.TryPeek(out arc))
        {
            return _pricing.FindEnteringArc(out arc);
        }

        Turn(arc, isBackward: false);
        Turn(arc, isBackward: !TCost.IsNegative(_pushes[arc].ReducedCost(_potentials)));
        return true;
    }

    private bool TryPivot(int arc)
    {
        var push = _pushes[arc];
        if (!_basis.TryPivot(arc, push.From, push.To, _isBackward[arc], out var exchange))
        {
            return false;
        }

        _basis.LooseArcs.TryPop(out _);
        int steps = StepsPerCycleArc * exchange.CycleLength;
        if (exchange.MovedNode >= 0)
        {
            var reducedCost = push.ReducedCost(_potentials);
            var shift = exchange.MovedNode == push.To ? reducedCost : -reducedCost;
            steps += _basis.Tree.Shift(exchange.MovedNode, _potentials, shift);
            Debug.Assert(TCost.IsZero(push.ReducedCost(_potentials)), "A tree arc has no reduced cost.");
        }

        Turn(exchange.LeavingArc, isBackward: exchange.IsFull);
        _pricing.RecordPivot(steps);
        _steps += steps;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Turn(int arc, bool isBackward)
    {
        if (_isBackward[arc] != isBackward)
        {
            (_pushes[arc], _isBackward[arc]) = (_pushes[arc].Reversed, isBackward);
        }
    }
}
