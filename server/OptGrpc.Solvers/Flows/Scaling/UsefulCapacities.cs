using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Flows.Scaling;

/// <summary>Lowers each capacity to just over what the arc's ends could put through it.</summary>
/// <remarks>
/// A phase starts by filling arcs, and all that they cannot use has to be pushed back. The one unit to spare keeps a
/// lowered capacity from binding, which would distort the potentials.
/// </remarks>
internal readonly struct UsefulCapacities<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly FlowNetwork<TFlow> _network;
    private readonly TFlow _mostPerArc;
    private readonly TFlow[] _canSend;
    private readonly TFlow[] _canTake;

    public UsefulCapacities(FlowNetwork<TFlow> network, CancellationToken cancellation)
    {
        // The second bound keeps all flows together well under the capacity that stands for no limit.
        _network = network;
        _mostPerArc = TFlow.Min(
            network.Supplies.Aggregate(TFlow.Zero, (sum, supply) => sum + TFlow.Max(supply, TFlow.Zero)),
            (network.Unlimited >> 3) / TFlow.CreateTruncating(network.ArcCount + 1));
        _canSend = [.. network.Supplies];
        _canTake = Array.ConvertAll(network.Supplies, supply => -supply);
        for (int arc = 0; arc < network.ArcCount; arc++)
        {
            cancellation.ThrowIfCancellationRequested();
            var most = TFlow.Min(_mostPerArc, network.Capacities[arc]);
            _canSend[network.Heads[arc]] += most;
            _canTake[network.Tails[arc]] += most;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TFlow Of(int arc)
    {
        var (tail, head) = (_network.Tails[arc], _network.Heads[arc]);
        var useful = TFlow.Max(TFlow.Zero, TFlow.Min(_mostPerArc, TFlow.Min(_canSend[tail], _canTake[head])));
        return TFlow.Min(_network.Capacities[arc], useful + TFlow.One);
    }
}
