using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Flows.Scaling;

/// <summary>One phase of cost scaling: moves every excess to a deficit, along edges of negative reduced cost.</summary>
/// <remarks>
/// Such edges are called admissible, and they form no cycle. A node that has none lowers its potential until its
/// cheapest edge is at -ε. Excess moves along short paths and not single edges (Goldberg, 2008), which saves pushing
/// it into a dead end and back.
/// </remarks>
internal sealed class PushRelabel<TFlow>(ScalingGraph<TFlow> graph, CancellationToken cancellation)
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private const int LongestPath = 4;
    private const int StepsPerEdgeBetweenUpdates = 2;
    private const int StepsPerRelabel = 4;

    // Added to the reduced cost of an edge without room, which then needs no branch of its own.
    private const int NoRoomBits = 60;

    private readonly PriceUpdate<TFlow> _priceUpdate = new(graph, cancellation);
    private readonly Queue<int> _active = new(graph.NodeCount);
    private readonly bool[] _isQueued = new bool[graph.NodeCount];

    // No edge of a node before its current one is admissible.
    private readonly int[] _currentEdges = new int[graph.NodeCount];
    private readonly int[] _path = new int[LongestPath + 1];
    private long _tolerance;
    private long _steps;
    private long _nextUpdate;

    /// <returns>How many times it looked at an edge.</returns>
    public long Refine(int toleranceBits)
    {
        (_tolerance, _steps, _nextUpdate) = (1L << toleranceBits, 0, 0);
        FillAdmissibleEdges();
        for (int node = 0; node < graph.NodeCount; node++)
        {
            Activate(node);
        }

        long stepsPerUpdate = graph.Edges.Length + ((long)StepsPerRelabel * graph.NodeCount);
        while (_active.TryDequeue(out int node))
        {
            while (graph.Excesses[node] > TFlow.Zero)
            {
                cancellation.ThrowIfCancellationRequested();
                if (_steps >= _nextUpdate)
                {
                    _priceUpdate.Run(toleranceBits);
                    graph.FirstEdges.AsSpan(..^1).CopyTo(_currentEdges);
                    _steps += stepsPerUpdate;
                    _nextUpdate = _steps + (StepsPerEdgeBetweenUpdates * stepsPerUpdate);
                }

                PushAlongPath(FindPath(node));
            }

            _isQueued[node] = false;
        }

        return _steps;
    }

    private void FillAdmissibleEdges()
    {
        var (edges, potentials) = (graph.Edges, graph.Potentials);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int edge = graph.FirstEdges[node], end = graph.FirstEdges[node + 1]; edge < end; edge++)
            {
                if (ReducedCost(edges[edge], potentials[node], potentials) < 0)
                {
                    graph.Push(node, edge, edges[edge].Room);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Activate(int node)
    {
        if (graph.Excesses[node] > TFlow.Zero && !_isQueued[node])
        {
            _isQueued[node] = true;
            _active.Enqueue(node);
        }
    }

    /// <summary>Follows admissible edges, and backs out of each dead end after lowering its potential.</summary>
    /// <remarks>It stops when a price update is due, since an excess that is shut in would search for long.</remarks>
    /// <returns>The nodes of the path. Each but the last leaves by its current edge.</returns>
    private ReadOnlySpan<int> FindPath(int source)
    {
        var (path, length, potentials) = (_path, 0, graph.Potentials);
        path[0] = source;
        while (length < LongestPath && _steps < _nextUpdate && !TFlow.IsNegative(graph.Excesses[path[length]]))
        {
            int tip = path[length];
            if (TryAdvance(tip, out long leastReducedCost))
            {
                path[++length] = graph.Edges[_currentEdges[tip]].Head;
                continue;
            }

            if (length > 0)
            {
                // The way back counts as if it had room, so that a node with no way on is lowered by a finite amount.
                int before = path[--length];
                long wayHere = ReducedCost(graph.Edges[_currentEdges[before]], potentials[before], potentials);
                leastReducedCost = Math.Min(leastReducedCost, -wayHere);
            }

            Debug.Assert(leastReducedCost is >= 0 and < 1L << (NoRoomBits - 1), "An excess can go somewhere.");
            potentials[tip] -= leastReducedCost + _tolerance;
        }

        return path.AsSpan(0, length + 1);
    }

    /// <summary>Moves a node's current edge on to an admissible one. Failing that, back to the first.</summary>
    /// <param name="node">Whose edges to search.</param>
    /// <param name="least">On failure, the least reduced cost of its edges that have room.</param>
    private bool TryAdvance(int node, out long least)
    {
        var (edges, potentials) = (graph.Edges, graph.Potentials);
        int first = graph.FirstEdges[node], current = _currentEdges[node], end = graph.FirstEdges[node + 1];
        long potential = potentials[node], leastSoFar = least = 1L << NoRoomBits;
        for (int edge = current; edge < end; edge++)
        {
            long reducedCost = ReducedCost(edges[edge], potential, potentials);
            if (reducedCost < 0)
            {
                _currentEdges[node] = edge;
                return true;
            }

            leastSoFar = Branchless.Min(leastSoFar, reducedCost);
        }

        foreach (ref readonly var edge in edges.AsSpan(first..current))
        {
            leastSoFar = Branchless.Min(leastSoFar, ReducedCost(edge, potential, potentials));
        }

        (least, _currentEdges[node]) = (leastSoFar, first);
        _steps += end - first + StepsPerRelabel;
        return false;
    }

    private void PushAlongPath(ReadOnlySpan<int> path)
    {
        foreach (int node in path[..^1])
        {
            int edge = _currentEdges[node];
            graph.Push(node, edge, TFlow.Min(graph.Excesses[node], graph.Edges[edge].Room));
            Activate(node);
        }

        Activate(path[^1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ReducedCost(in Edge<TFlow> edge, long tailPotential, long[] potentials) =>
        edge.Cost + tailPotential - potentials[edge.Head] + ((long)(TFlow.IsZero(edge.Room) ? 1 : 0) << NoRoomBits);
}
