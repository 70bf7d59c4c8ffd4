using OptGrpc.Client.Models;

namespace OptGrpc.Cli.ModelFiles;

/// <summary>What our writers and readers agree on beyond the formats, so that a file reads back as it was.</summary>
internal static class Conventions
{
    /// <summary>From this size on, HiGHS and CPLEX take a limit for none.</summary>
    public const double Infinite = 1e20;

    public const string NegatedComment =
        "MPS minimises, so the objective is negated, and a solver's total will have the other sign";

    public const string FiniteComment = "Limits of 1e20 and more are meant as written, though solvers may ignore them";

    /// <summary>The comments that open a file: its title in ASCII, and what its readers must know.</summary>
    public static IEnumerable<string> Comments(LinearModel model, string title)
    {
        static bool IsHuge(Exact? limit) => limit is { } given && given * given.Sign >= Exact.Of(Infinite);
        yield return new string([.. title.Select(c => c is >= ' ' and <= '~' ? c : '?')]);
        Limits[] all = [.. model.Variables.Select(one => one.Limits), .. model.Rows.Select(one => one.Limits)];
        if (all.Any(limits => IsHuge(limits.Min) || IsHuge(limits.Max)))
        {
            yield return FiniteComment;
        }
    }
}
