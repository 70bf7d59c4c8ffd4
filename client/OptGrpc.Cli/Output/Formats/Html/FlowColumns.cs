using OptGrpc.Cli.Output.Reports;

namespace OptGrpc.Cli.Output.Formats.Html;

/// <summary>A place in a flow diagram, or the group of a column's smallest places.</summary>
internal sealed class FlowNode(int column)
{
    public int Column => column;

    public string Name { get; set; } = "";

    public string? Bottleneck { get; init; }

    /// <summary>How many places it stands for, when it is a group.</summary>
    public int Members { get; set; }

    /// <summary>Whether it is only the room that a lane needs to pass a column.</summary>
    public bool IsWaypoint { get; init; }

    public double In { get; set; }

    public double Out { get; set; }

    public double Volume => Math.Max(In, Out);
}

internal sealed record FlowBand(FlowNode From, FlowNode To, double Quantity, int Lanes, bool IsFull)
{
    public string Description { get; } = $"{From.Name} to {To.Name}: {Wording.Amount(Quantity)}"
        + (Lanes > 1 ? $" on {Lanes:N0} lanes" : "") + (IsFull ? ", full" : "");

    public bool JoinsGroups { get; } = From.Members > 0 && To.Members > 0;
}

/// <summary>Arranges a flow from left to right, in few enough columns and places to be read.</summary>
internal sealed class FlowColumns
{
    private const int MostColumns = 4, MostPlacesInColumn = 14;

    public FlowColumns(FlowDiagram diagram, Link[] links)
    {
        Dictionary<int, int> columnOf = Assign(links);
        Link[] forward = [.. links.Where(link => columnOf[link.From] < columnOf[link.To])];
        HiddenLanes = links.Length - forward.Length;
        Dictionary<int, FlowNode> nodes = Group(diagram, forward, columnOf);
        int[] used = [.. nodes.Values.Select(node => node.Column).Distinct().Order()];
        Bands =
        [
            .. from link in forward
               group link by (From: nodes[link.From], To: nodes[link.To], link.IsFull) into lanes
               let quantity = lanes.Sum(link => link.Quantity)
               let band = new FlowBand(lanes.Key.From, lanes.Key.To, quantity, lanes.Count(), lanes.Key.IsFull)
               from segment in Segments(band, used)
               select segment,
        ];
        foreach (FlowBand band in Bands)
        {
            band.From.Out += band.Quantity;
            band.To.In += band.Quantity;
        }

        FlowNode[] all = [.. Bands.SelectMany(band => new[] { band.From, band.To }).Distinct()];
        Columns = [.. used.Select(column => all.Where(node => node.Column == column).ToArray())];
        ReduceCrossings();
    }

    public FlowNode[][] Columns { get; }

    public FlowBand[] Bands { get; }

    /// <summary>The lanes that run backwards or within a column.</summary>
    public int HiddenLanes { get; }

    // Drawn straight across, a lane that skips a column would seem to go through the places there.
    private static IEnumerable<FlowBand> Segments(FlowBand band, int[] columns)
    {
        IEnumerable<int> passed = columns.Where(column => band.From.Column < column && column < band.To.Column);
        FlowNode[] stops = [band.From, .. passed.Select(column => new FlowNode(column) { IsWaypoint = true }), band.To];
        return stops.Zip(stops.Skip(1), (from, to) => band with { From = from, To = to });
    }

    /// <summary>Each place stands right of all that send to it. Those that send nothing stand last.</summary>
    private static Dictionary<int, int> Assign(Link[] links)
    {
        ILookup<int, int> next = links.ToLookup(link => link.From, link => link.To);
        Dictionary<int, int> waiting = links.CountBy(link => link.To).ToDictionary();
        Dictionary<int, int> depth = [];
        HashSet<int> reached = [];
        Queue<int> ready = [];

        // On a cycle no place is ever ready, so the next one not yet reached is taken as it is.
        foreach (int start in next.Select(place => place.Key).OrderBy(waiting.ContainsKey).Where(reached.Add))
        {
            depth.TryAdd(start, 0);
            for (ready.Enqueue(start); ready.TryDequeue(out int place);)
            {
                foreach (int to in next[place].Where(to => !reached.Contains(to)))
                {
                    depth[to] = Math.Max(depth.GetValueOrDefault(to), depth[place] + 1);
                    if (--waiting[to] == 0 && reached.Add(to))
                    {
                        ready.Enqueue(to);
                    }
                }
            }
        }

        int deepest = Math.Max(1, depth.Values.Max()), last = Math.Min(deepest, MostColumns - 1);
        int Column(int place) => !next.Contains(place) ? last
            : depth[place] == 0 ? 0
            : deepest == last ? depth[place]
            : 1 + (int)((long)(depth[place] - 1) * (last - 1) / deepest);
        return depth.Keys.ToDictionary(place => place, Column);
    }

    /// <summary>Keeps the bottlenecks, and the ends of the full and the largest lanes. The rest are grouped.</summary>
    private static Dictionary<int, FlowNode> Group(FlowDiagram diagram, Link[] links, Dictionary<int, int> columnOf)
    {
        int[] ranked =
        [
            .. links.OrderBy(link => !link.IsFull).ThenByDescending(link => link.Quantity)
                .SelectMany(link => new[] { link.From, link.To }).Distinct()
                .OrderBy(place => diagram.Bottleneck(place) is null),
        ];
        Dictionary<int, FlowNode> nodes = [];
        foreach (IGrouping<int, int> column in ranked.GroupBy(place => columnOf[place]))
        {
            int kept = column.Count() <= MostPlacesInColumn ? MostPlacesInColumn : MostPlacesInColumn - 1;
            var others = new FlowNode(column.Key) { Members = column.Count() - kept };
            others.Name = $"{others.Members:N0} others";
            foreach ((int rank, int place) in column.Index())
            {
                nodes[place] = rank < kept
                    ? new FlowNode(column.Key) { Name = diagram.Name(place), Bottleneck = diagram.Bottleneck(place) }
                    : others;
            }
        }

        return nodes;
    }

    // Each place goes near the mean height of those that send to it, which makes few bands cross.
    private void ReduceCrossings()
    {
        Dictionary<FlowNode, double> height = [];
        foreach (FlowNode[] column in Columns)
        {
            double Rank(FlowNode node) => node.In > 0
                ? Bands.Where(band => band.To == node).Sum(band => height[band.From] * (band.Quantity / node.In))
                : -node.Out;
            column.OrderBy(node => node.Members > 0).ThenBy(Rank).ToArray().CopyTo(column, 0);
            foreach ((int index, FlowNode node) in column.Index())
            {
                height[node] = (index + 0.5) / column.Length;
            }
        }
    }
}
