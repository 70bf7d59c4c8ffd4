using System.Globalization;

namespace OptGrpc.Benchmarks;

/// <summary>A time counts only if the answers are the same.</summary>
internal static class Agreement
{
    public static void Require(string work, string peer, IEnumerable<string> ours, IEnumerable<string> theirs)
    {
        var (ourLines, theirLines) = (ours.ToList(), theirs.ToList());
        if (ourLines.Count == 0 || ourLines.Count != theirLines.Count)
        {
            throw new InvalidOperationException(
                $"{work}: {ourLines.Count} answers, but {theirLines.Count} from {peer}.");
        }

        foreach (var (our, their) in ourLines.Zip(theirLines).Where(pair => pair.First != pair.Second))
        {
            // A peer that works in doubles may fall on the wrong side of a half cent. Nothing else is let pass.
            if (!decimal.TryParse(our, CultureInfo.InvariantCulture, out decimal ourTotal)
                || Math.Abs(ourTotal - decimal.Parse(their, CultureInfo.InvariantCulture)) > 0.01m)
            {
                throw new InvalidOperationException($"{work}: we answer {our}, but {peer} answers {their}.");
            }

            Console.Error.WriteLine($"{work}: we answer {our}, and {peer} a cent away at {their}.");
        }
    }
}
