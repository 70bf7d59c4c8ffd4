using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Analysis;

/// <summary>Turns the simplex's potentials into prices that say what one more unit is worth.</summary>
/// <remarks>
/// Every greatest flow treats the lanes across the supply bottleneck alike, so its inside and its outside are two
/// problems, each with prices of its own. Inside, supply is plentiful and the potentials serve as they are. Outside
/// they carry the penalty on leftovers, which is an artefact of the method and has to go.
/// </remarks>
/// <param name="network">The optimal flow.</param>
/// <param name="prices">
/// Optimal prices of the sources and then the destinations, 0 at a source that keeps something.
/// </param>
/// <param name="sign">-1 when the values were negated to find a maximum.</param>
internal sealed class PriceFinder(ResidualNetwork network, ExactDecimal[] prices, int sign)
{
    private readonly ExactDecimal[] _prices = prices;
    private readonly bool[] _isInside = network.ReachFromUnshipped();
    private readonly int _sourceCount = network.SourceCount;

    public TransportAnalysis Analyse()
    {
        RemovePenalty();
        PriceIdleNodes();
        ExactDecimal[] sources = [.. _prices.Take(_sourceCount).Select(Unnegate)];
        ExactDecimal[] destinations = [.. _prices.Skip(_sourceCount).Select(Unnegate)];
        return new()
        {
            SourcePrices = Convert(sources, price => price.ToDouble()),
            DestinationPrices = Convert(destinations, price => price.ToDouble()),
            IsDegenerate = Degeneracy.IsPresentIn(network),
            ExactQuantities = Convert(network.Shipments, shipment => shipment.Quantity.ToString()),
            ExactSourcePrices = Convert(sources, price => price.ToString()),
            ExactDestinationPrices = Convert(destinations, price => price.ToString()),
        };
    }

    private ExactDecimal Unnegate(ExactDecimal price) => sign < 0 ? -price : price;

    private TOut[] Convert<TIn, TOut>(TIn[] items, Func<TIn, TOut> convert) => Array.ConvertAll(items, item =>
    {
        network.Cancellation.ThrowIfCancellationRequested();
        return convert(item);
    });

    private ExactDecimal Cost(LaneRow row, int lane) => ExactDecimal.Of(sign * row.Values[lane]);

    private bool IsIdle(int node) => network.Problem.Quantity(node) == 0;

    /// <summary>Gives the outside destinations the highest prices, none above 0, that keep the plan best.</summary>
    /// <remarks>
    /// How far each price can rise is a shortest path over the lanes' margins, found by Dijkstra's method.
    /// </remarks>
    private void RemovePenalty()
    {
        var rise = new ExactDecimal?[_prices.Length];
        var isSettled = new bool[_prices.Length];
        var queue = new PriorityQueue<int, ExactDecimal>();
        void Offer(int node, ExactDecimal amount)
        {
            if (rise[node] is not { } known || amount < known)
            {
                rise[node] = amount;
                queue.Enqueue(node, amount);
            }
        }

        for (int node = _sourceCount; node < _prices.Length; node++)
        {
            network.Cancellation.ThrowIfCancellationRequested();
            if (!_isInside[node] && !IsIdle(node))
            {
                Offer(node, -_prices[node]);
            }
        }

        var fullLaneMargins = FindFullLaneMargins();
        while (queue.TryDequeue(out int node, out var amount))
        {
            network.Cancellation.ThrowIfCancellationRequested();
            if (isSettled[node])
            {
                continue;
            }

            isSettled[node] = true;
            if (node >= _sourceCount)
            {
                foreach (int source in network.Partners(node).Where(source => !_isInside[source]))
                {
                    Offer(source, amount - fullLaneMargins.GetValueOrDefault((source, node)));
                }

                continue;
            }

            var row = network.Problem.Row(node);
            for (int lane = 0; lane < row.Count; lane++)
            {
                network.Cancellation.ThrowIfCancellationRequested();
                int destination = _sourceCount + row.Destination(lane);
                if (rise[destination] > amount && network.HasRoom(node, row, lane))
                {
                    Offer(destination, amount + Cost(row, lane) - _prices[node] - _prices[destination]);
                }
            }
        }

        for (int node = 0; node < _prices.Length; node++)
        {
            _prices[node] += node < _sourceCount ? -rise[node].GetValueOrDefault() : rise[node].GetValueOrDefault();
        }
    }

    /// <summary>The margins of the lanes without room. Other lanes in use have none.</summary>
    private Dictionary<(int Source, int Node), ExactDecimal> FindFullLaneMargins()
    {
        var margins = new Dictionary<(int, int), ExactDecimal>();
        for (int source = 0; source < _sourceCount; source++)
        {
            var row = network.Problem.Row(source);
            for (int lane = 0; row.HasCapacities && lane < row.Count; lane++)
            {
                network.Cancellation.ThrowIfCancellationRequested();
                if (!network.HasRoom(source, row, lane))
                {
                    int node = _sourceCount + row.Destination(lane);
                    margins[(source, node)] = Cost(row, lane) - _prices[source] - _prices[node];
                }
            }
        }

        return margins;
    }

    /// <summary>Prices each supply or demand of 0 by the best lane that its first unit could take.</summary>
    private void PriceIdleNodes()
    {
        var best = new ExactDecimal?[_prices.Length];
        for (int source = 0; source < _sourceCount; source++)
        {
            var row = network.Problem.Row(source);
            for (int lane = 0; !IsIdle(source) && lane < row.Count; lane++)
            {
                network.Cancellation.ThrowIfCancellationRequested();
                int node = _sourceCount + row.Destination(lane);
                if (IsIdle(node) && _isInside[node] == _isInside[source] && !row.HasNoCapacity(lane))
                {
                    best[node] = Least(best[node], Cost(row, lane) - _prices[source]);
                }
            }
        }

        for (int node = _sourceCount; node < _prices.Length; node++)
        {
            if (IsIdle(node))
            {
                _prices[node] = _isInside[node] ? best[node].GetValueOrDefault() : Least(best[node], default);
            }
        }

        foreach (int source in Enumerable.Range(0, _sourceCount).Where(IsIdle))
        {
            _prices[source] = PriceIdleSource(network.Problem.Row(source));
        }
    }

    /// <summary>
    /// A first unit must ship outside if it can. Failing that it displaces a dearer one inside, or stays.
    /// </summary>
    private ExactDecimal PriceIdleSource(LaneRow row)
    {
        ExactDecimal? outside = null;
        ExactDecimal inside = default;
        for (int lane = 0; lane < row.Count; lane++)
        {
            network.Cancellation.ThrowIfCancellationRequested();
            int node = _sourceCount + row.Destination(lane);
            if (IsIdle(node) || row.HasNoCapacity(lane))
            {
                continue;
            }

            var price = Cost(row, lane) - _prices[node];
            (outside, inside) = _isInside[node] ? (outside, Least(inside, price)) : (Least(outside, price), inside);
        }

        return outside ?? inside;
    }

    private static ExactDecimal Least(ExactDecimal? known, ExactDecimal price) => known < price ? known.Value : price;
}
