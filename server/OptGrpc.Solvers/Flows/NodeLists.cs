namespace OptGrpc.Solvers.Flows;

/// <summary>For storing a list per node in one array.</summary>
internal static class NodeLists
{
    /// <summary>
    /// Turns the length of each node's list into the place where it ends. Filling the lists from their ends then leaves
    /// each entry at its list's start. The array needs one spare entry, for the end of the last list.
    /// </summary>
    /// <returns>The length of all the lists together.</returns>
    public static int CountsToEnds(int[] counts)
    {
        for (int node = 1; node < counts.Length; node++)
        {
            counts[node] = checked(counts[node] + counts[node - 1]);
        }

        return counts[^1];
    }
}
