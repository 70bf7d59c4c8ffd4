using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Flows;

/// <summary>The shape of a rooted tree, in flat arrays, with the two operations that a pivot needs.</summary>
/// <remarks>
/// Nodes are threaded in a ring in depth-first order, so a subtree is the stretch from its top to its last node
/// (Barr, Glover and Klingman, 1979). The root is its own parent.
/// </remarks>
internal sealed class SpanningTree
{
    private int[] _parent = [];
    private int[] _next = [];
    private int[] _previous = [];
    private int[] _last = [];
    private int[] _size = [];
    private int[] _visit = [];
    private int[] _tailPath = [];
    private int[] _headPath = [];
    private int _tailVisit;

    /// <summary>The highest node; the others are numbered from 0.</summary>
    public int Root { get; private set; }

    public ReadOnlySpan<int> Parents => _parent.AsSpan(0, Root + 1);

    /// <summary>For each node, the one after it in depth-first order.</summary>
    public ReadOnlySpan<int> Next => _next.AsSpan(0, Root + 1);

    /// <summary>Makes every node a tree of its own.</summary>
    public void Reset(int root)
    {
        Root = root;
        int count = root + 1;
        Buffers.Reserve(ref _next, count);
        Buffers.Reserve(ref _previous, count);
        Buffers.Reserve(ref _tailPath, count);
        Buffers.Reserve(ref _headPath, count);
        Buffers.Reserve(ref _size, count, 1);
        Buffers.Reserve(ref _visit, count, 0);
        _tailVisit = 0;
        var parent = Buffers.Reserve(ref _parent, count);
        var last = Buffers.Reserve(ref _last, count);
        for (int node = 0; node < parent.Length; node++)
        {
            parent[node] = last[node] = node;
        }

        Link(root, root);
    }

    /// <summary>Hangs one tree's top under another's.</summary>
    public void Attach(int child, int parent)
    {
        Debug.Assert(_parent[child] == child && _parent[parent] == parent, "Both nodes are tops of trees.");
        _parent[child] = parent;
        Link(_last[parent], child);
        _last[parent] = _last[child];
        _size[parent] += _size[child];
        if (parent == Root)
        {
            Link(_last[parent], parent);
        }
    }

    /// <summary>The paths up from two nodes to their nearest common ancestor, which neither includes.</summary>
    /// <remarks>Both climb in step and leave marks, which needs no guess at every step as to which is deeper.</remarks>
    public void FindCycle(int tail, int head, out ReadOnlySpan<int> tailPath, out ReadOnlySpan<int> headPath)
    {
        int[] parent = _parent, visit = _visit, tails = _tailPath, heads = _headPath;
        if (_tailVisit > int.MaxValue - 4)
        {
            Array.Clear(visit);
            _tailVisit = 0;
        }

        int tailVisit = _tailVisit += 2;
        int headVisit = tailVisit + 1;
        for (int step = 0; ; step++)
        {
            if (visit[tail] == headVisit)
            {
                tailPath = tails.AsSpan(0, step);
                headPath = heads.AsSpan(0, heads.AsSpan().IndexOf(tail));
                return;
            }

            visit[tail] = tailVisit;
            tails[step] = tail;
            if (visit[head] == tailVisit)
            {
                headPath = heads.AsSpan(0, step);
                tailPath = tails.AsSpan(0, tails.AsSpan().IndexOf(head));
                return;
            }

            visit[head] = headVisit;
            heads[step] = head;
            tail = parent[tail];
            head = parent[head];
        }
    }

    /// <summary>
    /// Cuts the arc above <c>path[cut]</c>, and hangs the loose subtree by <c>path[0]</c> under
    /// <paramref name="newParent"/>. The paths are those of <see cref="FindCycle"/>.
    /// </summary>
    public void Rehang(ReadOnlySpan<int> path, int cut, ReadOnlySpan<int> otherPath, int newParent)
    {
        int[] parent = _parent, last = _last, size = _size;
        int top = path[cut];
        int movedCount = size[top];
        foreach (int node in path[(cut + 1)..])
        {
            size[node] -= movedCount;
        }

        foreach (int node in otherPath)
        {
            size[node] += movedCount;
        }

        int before = _previous[top];
        int oldLast = last[top];
        Link(before, _next[oldLast]);
        for (int node = parent[top]; last[node] == oldLast; node = parent[node])
        {
            last[node] = before;
        }

        int newLast = TurnOver(path[..(cut + 1)], movedCount);
        parent[path[0]] = newParent;
        Link(newLast, _next[newParent]);
        Link(newParent, path[0]);
        for (int node = newParent; last[node] == newParent; node = parent[node])
        {
            last[node] = newLast;
        }
    }

    /// <summary>Adds <paramref name="shift"/> to the values of a subtree, relative to all other nodes.</summary>
    /// <remarks>
    /// Only differences matter, so it changes whichever side is smaller. It walks in from both ends of the stretch,
    /// because a walk waits on memory and two can wait at once.
    /// </remarks>
    /// <returns>How many values it changed.</returns>
    public int Shift<T>(int top, T[] values, T shift)
        where T : IBinaryInteger<T>
    {
        int[] next = _next, previous = _previous;
        int count = _size[top];
        int front = top, back = _last[top];
        if (count * 2 > Root)
        {
            (front, back, count, shift) = (next[back], previous[front], Root + 1 - count, -shift);
        }

        for (int pair = count / 2; pair > 0; pair--)
        {
            values[front] += shift;
            values[back] += shift;
            front = next[front];
            back = previous[back];
        }

        values[front] += int.IsOddInteger(count) ? shift : T.Zero;
        return count;
    }

    /// <summary>Makes the first node of <paramref name="stem"/> the top of its last node's subtree.</summary>
    /// <returns>The subtree's new last node.</returns>
    private int TurnOver(ReadOnlySpan<int> stem, int movedCount)
    {
        int[] last = _last, size = _size;
        int child = stem[0];
        int childBefore = _previous[child], childLast = last[child], childAfter = _next[childLast];
        int childSize = size[child];
        int end = childLast;
        size[child] = movedCount;
        foreach (int node in stem[1..])
        {
            // The node's old stretch has its child's in the middle: append the parts before and after that.
            int nodeBefore = _previous[node];
            Link(end, node);
            end = childBefore;
            if (last[node] != childLast)
            {
                Link(end, childAfter);
                end = childLast = last[node];
                childAfter = _next[end];
            }

            (size[node], childSize) = (movedCount - childSize, size[node]);
            _parent[node] = child;
            (child, childBefore) = (node, nodeBefore);
        }

        foreach (int node in stem)
        {
            last[node] = end;
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int first, int second)
    {
        _next[first] = second;
        _previous[second] = first;
    }
}
