namespace OptGrpc.Solvers.Flows;

/// <summary>Nodes in groups that can be joined. Each node starts as a group of its own.</summary>
internal sealed class DisjointSets(int nodeCount)
{
    private readonly int[] _parent = [.. Enumerable.Range(0, nodeCount)];

    public void Join(int first, int second) => _parent[Find(first)] = Find(second);

    public bool AreJoined(int first, int second) => Find(first) == Find(second);

    private int Find(int node)
    {
        while (_parent[node] != node)
        {
            _parent[node] = _parent[_parent[node]];
            node = _parent[node];
        }

        return node;
    }
}
