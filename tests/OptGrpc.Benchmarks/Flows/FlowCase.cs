using OptGrpc.V1;

namespace OptGrpc.Benchmarks.Flows;

/// <summary>A large problem in whole numbers, which can be put to our library, to our server or to a peer.</summary>
internal abstract class FlowCase
{
    /// <summary>The least total, as exact text.</summary>
    public abstract string Solve();

    /// <summary>Builds the request once, and returns a function that sends it and gives the least total.</summary>
    public abstract Func<string> Prepare(SolverService.SolverServiceClient server);

    public abstract void WriteDimacs(string path);

    /// <param name="path">The file to write.</param>
    /// <param name="supplies">Negative for demands. They sum to 0.</param>
    /// <param name="arcs">Between nodes counted from 0.</param>
    protected static void WriteDimacs(
        string path, IList<double> supplies, IEnumerable<(int From, int To, double Capacity, double Cost)> arcs)
    {
        using var text = new StreamWriter(path);
        text.WriteLine($"p min {supplies.Count} {arcs.Count()}");
        foreach (var (node, supply) in supplies.Index().Where(each => each.Item != 0))
        {
            text.WriteLine($"n {node + 1} {(long)supply}");
        }

        foreach (var (from, to, capacity, cost) in arcs)
        {
            text.WriteLine($"a {from + 1} {to + 1} 0 {(long)capacity} {(long)cost}");
        }
    }
}
