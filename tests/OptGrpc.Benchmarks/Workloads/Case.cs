using System.Globalization;

namespace OptGrpc.Benchmarks.Workloads;

/// <summary>One problem, which can be put to our solver, to OR-Tools, or as contest text to a C++ peer.</summary>
internal abstract class Case
{
    /// <summary>The name of the C++ peer's program, and then its arguments.</summary>
    public abstract string[] Peer { get; }

    /// <summary>The totals, as the contest format prints them.</summary>
    public abstract string Solve();

    /// <summary>
    /// The time leaves out building the model, which from C# is mostly the cost of calling native code.
    /// </summary>
    public abstract (string Answer, TimeSpan Time) SolveWithOrTools();

    public abstract void Write(TextWriter text);

    public static void WriteAll(string path, IEnumerable<Case> cases)
    {
        using var text = new StreamWriter(path);
        foreach (var each in cases)
        {
            each.Write(text);
        }
    }

    protected static void WriteRow(TextWriter text, IEnumerable<double> numbers, string format) =>
        text.WriteLine(
            string.Join(
                ' ',
                numbers.Select(number => number < 0 ? "-1" : number.ToString(format, CultureInfo.InvariantCulture))));
}
