namespace OptGrpc.Solvers.Transport;

/// <summary>A stable sort by small whole keys, which takes linear time and can be cancelled.</summary>
internal static class CountingSort
{
    /// <param name="items">What to sort.</param>
    /// <param name="sorted">Receives the items, by ascending key.</param>
    /// <param name="counts">Room to work in, with an entry for each key.</param>
    /// <param name="keyOf">Gives an item's key.</param>
    /// <param name="cancellation">The token to watch.</param>
    public static void Sort<T>(
        ReadOnlySpan<T> items, Span<T> sorted, Span<int> counts, Func<T, int> keyOf, CancellationToken cancellation)
    {
        counts.Clear();
        foreach (var item in items)
        {
            counts[keyOf(item)]++;
        }

        for (int key = 1; key < counts.Length; key++)
        {
            counts[key] += counts[key - 1];
        }

        for (int index = items.Length - 1; index >= 0; index--)
        {
            cancellation.ThrowIfCancellationRequested();
            sorted[--counts[keyOf(items[index])]] = items[index];
        }
    }
}
