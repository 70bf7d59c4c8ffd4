using System.Numerics;
using System.Runtime.CompilerServices;
using OptGrpc.Solvers.Transport.Lanes;

namespace OptGrpc.Solvers.Transport.Simplex;

/// <summary>Lists the lanes that carry flow, without allocating: those in the tree, then the full ones.</summary>
internal struct UsedLanes<TFlow>(Basis<TFlow> basis)
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private int _node = -1;
    private int _source;
    private int _lane = -1;

    public (Lane Lane, TFlow Flow) Current { get; private set; }

    public readonly UsedLanes<TFlow> GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (++_node < basis.NodeCount)
        {
            if (basis.Tree.Parents[_node] != basis.Tree.Root && !TFlow.IsZero(basis.Flows[_node]))
            {
                Current = (basis.LaneAbove(_node), basis.Flows[_node]);
                return true;
            }
        }

        for (; basis.Limits is { } limits && _source < basis.SourceCount; _source++, _lane = -1)
        {
            int skipped = limits.Directions(_source)[++_lane..].IndexOf(LaneLimits.Full);
            if (skipped >= 0)
            {
                _lane += skipped;
                Current = (new(_source, limits.Destination(_source, _lane), _lane), limits.Capacity(_source, _lane));
                return true;
            }
        }

        return false;
    }
}
