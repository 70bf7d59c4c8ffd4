using OptGrpc.V1;
using static OptGrpc.Hosting.Kinds.Wording;

namespace OptGrpc.Hosting.Kinds.LinearProgramming;

/// <summary>One limit of a conflict, in the caller's names.</summary>
/// <param name="Name">What is limited.</param>
/// <param name="IsMin">Whether the limit is its minimum.</param>
/// <param name="Phrase">The limit, as something that a plan has.</param>
internal readonly record struct NamedLimit(string Name, bool IsMin, string Phrase)
{
    public static NamedLimit At(string name, bool isMin, double limit) =>
        new(name, isMin, Text($"{name} at {limit} or {(isMin ? "more" : "less")}"));
}

/// <summary>Says which limits conflict, and by how much they are missed.</summary>
internal static class ConflictWording
{
    // More than other lists name, because a conflict makes sense only as a whole.
    private const int MaxLimitsNamed = 12;

    /// <param name="subject">Such as "No recipe".</param>
    /// <param name="count">How many limits there are: 1 or more.</param>
    /// <param name="limitAt">Names each of them.</param>
    /// <param name="isReducible">Whether some may not be needed.</param>
    /// <param name="shortfall">By how much one of them is missed.</param>
    public static string Describe(
        string subject, int count, Func<int, NamedLimit> limitAt, bool isReducible, Shortfall shortfall)
    {
        List<string> phrases = [.. Enumerable.Range(0, Math.Min(count, MaxLimitsNamed)).Select(i => limitAt(i).Phrase)];
        if (count - MaxLimitsNamed is > 0 and int unnamed)
        {
            phrases.Add(Text($"{unnamed} more {(unnamed == 1 ? "limit" : "limits")}"));
        }

        string need = isReducible
            ? " Not all of these limits may be needed for that."
            : " Without any one of these limits, the others can be kept.";
        var (name, isMin, _) = limitAt(shortfall.Limit);
        return $"{subject} can have {All(phrases)}.{(count == 1 ? "" : need)} "
            + (count == 1 ? "The " : "Within the others, the ") + (isMin ? "most" : "least")
            + Text($" that {name} can be is {shortfall.Reachable:G10}, which is {shortfall.Amount:G10} too ")
            + (isMin ? "little." : "much.");
    }
}
