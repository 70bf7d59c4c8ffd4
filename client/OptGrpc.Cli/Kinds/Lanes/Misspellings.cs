using OptGrpc.Cli.Input.Schemas;

namespace OptGrpc.Cli.Kinds.Lanes;

internal static class Misspellings
{
    /// <summary>"; did you mean 'X'?" for the nearest of some places, or nothing when none is near.</summary>
    public static string Suggest(Member place, IEnumerable<Member> others) =>
        Nearest(place, others) is { } near ? $"; did you mean {near}?" : "";

    /// <summary>A name is near another that differs in few letters, or that adds a word to it.</summary>
    public static Member? Nearest(Member place, IEnumerable<Member> others)
    {
        const int MaxOthers = 10_000, MaxLength = 100;
        return (
            from other in others.Take(MaxOthers)
            where other != place && Math.Max(place.Name.Length, other.Name.Length) <= MaxLength
            let names = (Own: place.Name.ToUpperInvariant(), Its: other.Name.ToUpperInvariant())
            let distance = Distance(names.Own, names.Its)
            where distance <= Math.Max(2, place.Name.Length / 2)
                || names.Own.Split(' ').Contains(names.Its) || names.Its.Split(' ').Contains(names.Own)
            orderby distance
            select other).FirstOrDefault();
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
