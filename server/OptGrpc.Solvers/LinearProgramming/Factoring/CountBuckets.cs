namespace OptGrpc.Solvers.LinearProgramming.Factoring;

/// <summary>Rows or columns in linked lists by how many entries they have, so the shortest are found at once.</summary>
internal sealed class CountBuckets
{
    public const int None = -1;

    private int[] _first = [];
    private int[] _next = [];

    // The item before, or for the first of a list the complement of its count.
    private int[] _previous = [];

    public void Reset(int size)
    {
        Buffers.Reserve(ref _first, size + 1, None);
        Buffers.Reserve(ref _next, size);
        Buffers.Reserve(ref _previous, size);
    }

    public int First(int count) => _first[count];

    public int Next(int item) => _next[item];

    public void Add(int item, int count)
    {
        int next = _first[count];
        (_first[count], _next[item], _previous[item]) = (item, next, ~count);
        if (next != None)
        {
            _previous[next] = item;
        }
    }

    public void Remove(int item)
    {
        var (previous, next) = (_previous[item], _next[item]);
        (previous < 0 ? ref _first[~previous] : ref _next[previous]) = next;
        if (next != None)
        {
            _previous[next] = previous;
        }
    }

    public void Move(int item, int count)
    {
        Remove(item);
        Add(item, count);
    }
}
