using System.Numerics;
using System.Runtime.CompilerServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>Pivots a feasible basis until no arc has a negative reduced cost.</summary>
/// <remarks>
/// The reduced cost of an arc is its cost plus its tail's potential less its head's. Potentials may drift and wrap
/// around in a fixed-width type; that is harmless, because only their differences are ever used, and those fit.
/// Pricing keeps a short list of candidates, each the best of a chunk of lanes, and pivots on the best of the list
/// a few times before it scans further (Mulvey, 1978).
/// </remarks>
internal sealed class BipartiteSimplex<TCost, TFlow>
    where TCost : struct, IBinaryInteger<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // Chosen by measurement on random, geometric and lopsided problems; halving or doubling any changes little.
    private const int PivotsPerRefill = 4;
    private const int RefillsKept = 2;
    private const int LeastChunksPerSearch = 4;
    private const int ChunksPerWantedCandidate = 8;
    private const int NodesPerRootChunk = 64;

    // A pivot costs more in a larger tree, so there it pays to look at more candidates for each.
    private const int FewestNewCandidates = 8;
    private const int MostNewCandidates = 256;
    private const int NodesPerNewCandidate = 1000;

    // Room for a vector that starts at the last destination.
    private const int Padding = 16;

    private readonly CandidateList<TCost> _candidates = new();
    private int _newCandidatesPerRefill;
    private int _nextChunk;
    private bool _pricesRootArcs;
    private TCost[] _potentials = [];
    private int _sourceCount;
    private int _root;
    private TCost[] _rootCosts = [];
    private TCost[] _unitCosts = [];

    /// <summary>One per node, and then the root's.</summary>
    public TCost[] Potentials => _potentials;

    /// <summary>
    /// Sets the potentials for a basis, with a penalty on leftovers that outweighs any path of lanes.
    /// </summary>
    /// <param name="basis">The flow to improve.</param>
    /// <param name="lanes">The costs to minimise.</param>
    /// <param name="largestCost">No lane's cost is greater in magnitude.</param>
    /// <param name="job">The problem's shape, and the token to watch.</param>
    public void Start(BipartiteBasis<TFlow> basis, LaneCosts<TCost> lanes, TCost largestCost, in TransportJob job)
    {
        // One penalty is enough, as unshipped and unmet differ by a constant. On the scarce side it is seldom paid,
        // so it seldom swells the potentials.
        var penalty = (largestCost * TCost.CreateTruncating(job.Shape.LongestPath)) + TCost.One;
        var rootCosts = Buffers.Reserve(ref _rootCosts, basis.NodeCount, TCost.Zero);
        var scarceSide = basis.TotalSupply < basis.TotalDemand ? ..basis.SourceCount : basis.SourceCount..;
        rootCosts[scarceSide].Fill(penalty);
        Start(basis, lanes, _rootCosts, job.Cancellation);
    }

    /// <summary>The same with a given cost for each node's arc at the root. Keeps the array.</summary>
    public void Start(
        BipartiteBasis<TFlow> basis, LaneCosts<TCost> lanes, TCost[] rootCosts, CancellationToken cancellation)
    {
        (_sourceCount, _root, _rootCosts) = (basis.SourceCount, basis.NodeCount, rootCosts);
        var potentials = Buffers.Reserve(ref _potentials, _root + Padding);
        var parents = basis.Tree.Parents;
        var next = basis.Tree.Next;
        potentials[_root] = TCost.Zero;
        for (int node = next[_root]; node != _root; node = next[node])
        {
            cancellation.ThrowIfCancellationRequested();
            int parent = parents[node];
            var cost = parent == _root
                ? rootCosts[node]
                : lanes.Cost(Math.Min(node, parent), basis.LaneAbove(node).Index);
            potentials[node] = node < _sourceCount ? potentials[parent] - cost : potentials[parent] + cost;
        }
    }

    /// <summary>Pivots from the basis that was started until it is best.</summary>
    public void Optimise(BipartiteBasis<TFlow> basis, LaneCosts<TCost> lanes, CancellationToken cancellation)
    {
        _nextChunk = 0;
        _newCandidatesPerRefill = Math.Clamp(_root / NodesPerNewCandidate, FewestNewCandidates, MostNewCandidates);
        _candidates.Reset(((RefillsKept + 1) * _newCandidatesPerRefill) + LeastChunksPerSearch);

        // When the totals balance, leftovers seldom need to move, so their arcs wait until the lanes are settled.
        _pricesRootArcs = basis.TotalSupply != basis.TotalDemand;
        PivotWhileGainful(basis, lanes, cancellation);
        if (!_pricesRootArcs && FindEnteringRootArc(0, _root, out _))
        {
            _pricesRootArcs = true;
            PivotWhileGainful(basis, lanes, cancellation);
        }
    }

    /// <summary>The reduced cost of each node's arc at the root.</summary>
    public double[] ReducedRootCosts(Func<TCost, double> convert) =>
        [.. Enumerable.Range(0, _root).Select(node => convert(ReducedRootCost(node)))];

    /// <summary>Copies an optimal basis into an empty plan.</summary>
    public void ReadPlan(
        BipartiteBasis<TFlow> basis, LaneCosts<TCost> lanes, in TransportJob job, ScaledPlan<TFlow> plan)
    {
        var unitCosts = Buffers.Reserve(ref _unitCosts, _root);
        for (int node = 0; node < _root; node++)
        {
            if (basis.Tree.Parents[node] != _root && !TFlow.IsZero(basis.Flows[node]))
            {
                job.Cancellation.ThrowIfCancellationRequested();
                var lane = basis.LaneAbove(node);
                unitCosts[plan.Shipments.Length] = lanes.Cost(lane.Source, lane.Index);
                plan.Ship(lane.Source, lane.Destination, basis.Flows[node]);
            }
        }

        plan.SumCosts<TCost>(job, unitCosts);
        plan.Prices = job.Detail == Detail.Analysis ? ReadPrices(job.Shape.Values.Places) : null;
    }

    /// <summary>The potentials as prices, under which a lane in the tree costs the sum of those at its ends.</summary>
    private ExactDecimal[] ReadPrices(int places)
    {
        var prices = new ExactDecimal[_root];
        var unshippedCost = _sourceCount > 0 ? _rootCosts[0] : TCost.Zero;
        for (int node = 0; node < _root; node++)
        {
            var potential = _potentials[node] - _potentials[_root] + unshippedCost;
            prices[node] = new(BigInteger.CreateTruncating(node < _sourceCount ? -potential : potential), places);
        }

        return prices;
    }

    private void PivotWhileGainful(BipartiteBasis<TFlow> basis, LaneCosts<TCost> lanes, CancellationToken cancellation)
    {
        while (RefillCandidates(lanes, cancellation))
        {
            for (int pivot = 0; pivot < PivotsPerRefill; pivot++)
            {
                if (!_candidates.TakeBest(_potentials, out var arc, out var reducedCost))
                {
                    break;
                }

                int moved = basis.Pivot(arc.Tail, arc.Head, arc.Lane);
                basis.Tree.Shift(moved, _potentials, moved == arc.Head ? reducedCost : -reducedCost);
            }
        }
    }

    /// <summary>Scans on from where the last scan stopped. False when no arc at all is a candidate.</summary>
    private bool RefillCandidates(LaneCosts<TCost> lanes, CancellationToken cancellation)
    {
        _potentials.AsSpan(_root, Padding).Fill(_potentials[_root]);
        lanes.BeginScan(_potentials);
        int laneChunks = lanes.ChunkCount;
        int chunkCount = laneChunks + (_pricesRootArcs ? (_root + NodesPerRootChunk - 1) / NodesPerRootChunk : 0);
        int count = _candidates.Count = Math.Min(_candidates.Count, RefillsKept * _newCandidatesPerRefill);
        int wanted = Math.Max(count, _newCandidatesPerRefill) + _newCandidatesPerRefill;
        int patience = _newCandidatesPerRefill * ChunksPerWantedCandidate;
        for (int scanned = 0; scanned < chunkCount && count < wanted && (count == 0 || scanned < patience);)
        {
            cancellation.ThrowIfCancellationRequested();
            int step = Math.Clamp(laneChunks - _nextChunk, 1, Math.Max(wanted - count, LeastChunksPerSearch));
            int firstNode = (_nextChunk - laneChunks) * NodesPerRootChunk;
            count = _candidates.Count += _nextChunk < laneChunks
                ? lanes.FindEnteringArcs(_nextChunk, _potentials, _candidates.Room[..step])
                : FindEnteringRootArc(firstNode, NodesPerRootChunk, out _candidates.Room[0]) ? 1 : 0;
            scanned += step;
            _nextChunk = _nextChunk + step == chunkCount ? 0 : _nextChunk + step;
        }

        return count > 0;
    }

    private bool FindEnteringRootArc(int firstNode, int nodeCount, out Arc<TCost> arc)
    {
        var (least, best) = (TCost.Zero, -1);
        for (int node = firstNode; node < Math.Min(firstNode + nodeCount, _root); node++)
        {
            if (ReducedRootCost(node) is var reducedCost && reducedCost < least)
            {
                (least, best) = (reducedCost, node);
            }
        }

        arc = best < 0 ? default
            : best < _sourceCount ? new(best, _root, BipartiteBasis<TFlow>.NoLane, _rootCosts[best])
            : new(_root, best, BipartiteBasis<TFlow>.NoLane, _rootCosts[best]);
        return best >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TCost ReducedRootCost(int node) => node < _sourceCount
        ? _rootCosts[node] + _potentials[node] - _potentials[_root]
        : _rootCosts[node] + _potentials[_root] - _potentials[node];
}
