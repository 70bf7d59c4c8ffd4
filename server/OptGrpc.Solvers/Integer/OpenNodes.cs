namespace OptGrpc.Solvers.Integer;

/// <summary>The cases that are still to be solved, and the order in which they are taken.</summary>
/// <remarks>
/// The search goes depth first, which keeps the simplex near its last basis and finds plans, for as long as the cases
/// there are promising. It then jumps to the case with the least cost, which raises the bound.
/// </remarks>
internal sealed class OpenNodes
{
    // A case is promising while its cost is within this share of the way from the least cost to the cutoff.
    private const double PromisingShare = 0.4;

    // No dive may go on for ever, as it could among unbounded columns or before there is a cutoff.
    private const int MinDiveLength = 200;

    // What a node, its place in the queue and its two small arrays take.
    private const int BytesPerNode = 200, BytesPerChange = 16;

    private readonly Stack<Node> _recent = new();
    private readonly PriorityQueue<Node, (double Cost, int Depth)> _waiting = new();
    private long _diveLength, _taken;

    public int Count => _recent.Count + _waiting.Count;

    public IEnumerable<Node> All => _recent.Concat(_waiting.UnorderedItems.Select(each => each.Element));

    /// <summary>About what the open cases and those above them take.</summary>
    public long Bytes { get; private set; }

    public void Add(Node node)
    {
        _recent.Push(node);
        Bytes += BytesPerNode + (node.Basis?.Length ?? 0);
    }

    /// <summary>The case to solve next. It stays open until <see cref="Remove"/>.</summary>
    /// <returns>Whether it may be far from the last one.</returns>
    public (Node Node, bool IsJump) Next(double cutoff)
    {
        if (_recent.TryPeek(out var recent) && IsWorthDiving(recent, cutoff))
        {
            return (recent, false);
        }

        while (_recent.TryPop(out var node))
        {
            _waiting.Enqueue(node, (node.Cost, node.Depth));
        }

        _recent.Push(_waiting.Dequeue());
        _diveLength = 0;
        return (_recent.Peek(), _recent.Peek() != recent);
    }

    /// <summary>Takes out the case that <see cref="Next"/> gave, whose children are yet to be added.</summary>
    public void Remove(Node node)
    {
        _recent.Pop();
        (_diveLength, _taken) = (_diveLength + 1, _taken + 1);
        Bytes += (BytesPerChange * node.Changes.Length) - (node.Basis?.Length ?? 0);
        node.Basis = null;
        for (var closed = node; closed is { OpenSides: 0 }; closed = closed.Parent)
        {
            Bytes -= BytesPerNode + (BytesPerChange * closed.Changes.Length);
            closed.Parent?.OpenSides -= 1;
        }
    }

    private bool IsWorthDiving(Node node, double cutoff)
    {
        if (_diveLength > MinDiveLength + (_taken / 8))
        {
            return false;
        }

        return !_waiting.TryPeek(out _, out var least)
            || node.Cost <= least.Cost + (PromisingShare * (cutoff - least.Cost))
            || node.Cost <= least.Cost;
    }
}
