namespace OptGrpc.Solvers;

internal static class Cancellable
{
    /// <summary>An array of slow results, with a chance to cancel before each.</summary>
    public static T[] Tabulate<T>(this CancellationToken cancellation, int count, Func<int, T> compute)
    {
        var items = new T[count];
        for (int index = 0; index < count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            items[index] = compute(index);
        }

        return items;
    }
}
