namespace OptGrpc.Solvers;

/// <summary>
/// Gives each thread its own instance of a solver, so that its arrays serve one problem after another.
/// </summary>
internal static class Workspace<T>
    where T : class, new()
{
    // A larger problem gets an instance of its own, so that an idle thread never holds more than a few megabytes.
    private const long LargestKeptSize = 20_000;

    [ThreadStatic]
    private static T? _kept;

    /// <param name="size">The length of the longest array that the solver keeps in its fields.</param>
    public static T For(long size) => size > LargestKeptSize ? new T() : _kept ??= new T();
}
