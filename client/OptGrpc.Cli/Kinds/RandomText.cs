using System.Globalization;

namespace OptGrpc.Cli.Kinds;

/// <summary>What the generators share.</summary>
internal static class RandomText
{
    /// <summary>From 0.01 to 10.00.</summary>
    public static decimal Price(this Random random) => random.Next(1, 1001) * 0.01m;

    /// <summary>Whole numbers from 0 up that sum to the total.</summary>
    public static IEnumerable<int> Split(this Random random, int total, int parts)
    {
        int[] cuts = [0, .. Enumerable.Range(1, parts - 1).Select(_ => random.Next(total + 1)).Order(), total];
        return cuts.Zip(cuts.Skip(1), (from, to) => to - from);
    }

    public static void WriteRow(this TextWriter output, params IEnumerable<decimal> values)
    {
        Span<char> text = stackalloc char[32];
        text[0] = ' ';
        int start = 1;
        foreach (decimal value in values)
        {
            value.TryFormat(text[1..], out int length, provider: CultureInfo.InvariantCulture);
            output.Write(text[start..(length + 1)]);
            start = 0;
        }

        output.WriteLine();
    }
}
