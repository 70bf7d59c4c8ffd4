using OptGrpc.V1;

namespace OptGrpc.Cli.Output.Reports;

/// <summary>Says how far a search has come.</summary>
internal static class SearchText
{
    /// <summary>Why a search ended without a proof, and what it has proven.</summary>
    public static string Stopped(Search search, string currency = "")
    {
        string reason = search.Limit switch
        {
            SearchLimit.Unspecified => "was interrupted",
            SearchLimit.Seconds => "stopped at its time limit",
            SearchLimit.Work => "stopped at its limit on work",
            SearchLimit.Gap => "stopped within the gap that was asked for",
            SearchLimit.ServerTime => "stopped at the server's time limit",
            SearchLimit.Memory => "stopped at the limit on memory",
            SearchLimit.LargeNumbers => "stopped at whole numbers of more than 15 digits",
            _ => "stopped at a limit",
        };
        return search.Bound is not { } bound ? $"The search {reason}, before it had a bound."
            : $"The search {reason}. No plan is better than {Wording.Money(bound.Rounded, currency)}"
                + (search.HasGap ? $", a gap of {Percent(search.Gap)}." : ".");
    }

    /// <summary>A few words for the progress bar.</summary>
    public static string Brief(Summary summary) =>
        (summary.Totals is [{ } best] ? $"best {best.Rounded}" : "no plan yet")
        + (summary.Search?.Bound is { } bound ? $", bound {bound.Rounded}" : "")
        + (summary.Search is { HasGap: true, Gap: var gap } ? $", gap {Percent(gap)}" : "");

    private static string Percent(double share) => share < 1e-4 ? "under 0.01%" : $"{100 * share:0.##}%";
}
