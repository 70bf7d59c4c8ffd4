namespace OptGrpc.Cli.Kinds.Lanes;

internal static class Misspellings
{
    /// <summary>"; did you mean 'X'?" for the nearest of some names, or nothing when none is near.</summary>
    public static string Suggest(string name, IEnumerable<string> others)
    {
        const int MostToCompare = 10_000, LongestToCompare = 100;
        (string Name, int Distance)[] near =
        [
            .. others.Take(MostToCompare)
                .Where(other => other != name && Math.Max(name.Length, other.Length) <= LongestToCompare)
                .Select(other => (Name: other, Distance: Distance(name.ToUpperInvariant(), other.ToUpperInvariant())))
                .Where(other => other.Distance <= Math.Max(2, name.Length / 2)),
        ];
        return near is [] ? "" : $"; did you mean {Wording.Quote(near.MinBy(other => other.Distance).Name)}?";
    }

    /// <summary>The fewest letters to add, drop or change (Levenshtein).</summary>
    private static int Distance(string one, string other)
    {
        int[] row = [.. Enumerable.Range(0, other.Length + 1)];
        foreach (char letter in one)
        {
            int diagonal = row[0]++;
            for (int i = 1; i <= other.Length; i++)
            {
                int changed = diagonal + (letter == other[i - 1] ? 0 : 1);
                (diagonal, row[i]) = (row[i], Math.Min(changed, 1 + Math.Min(row[i], row[i - 1])));
            }
        }

        return row[^1];
    }
}
