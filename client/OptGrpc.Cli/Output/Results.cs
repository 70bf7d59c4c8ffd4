using OptGrpc.V1;

namespace OptGrpc.Cli.Output;

/// <summary>What the results of all kinds have in common.</summary>
internal static class Results
{
    /// <summary>"optimal", "infeasible", "unbounded" or "invalid".</summary>
    public static string OutcomeWord(this BatchResult result) =>
        result.Outcome() is var outcome and not V1.Outcome.Unspecified ? outcome.Word() : "invalid";

    public static bool IsOptimal(this BatchResult result) => result.Outcome() == V1.Outcome.Optimal;

    /// <summary>Why there is no answer.</summary>
    public static string Explanation(this BatchResult result) =>
        result.Transport?.Explanation ?? result.Grading?.Explanation ?? result.Blend?.Explanation
        ?? result.Error?.Message ?? "the service sent a result of an unknown kind";

    public static IEnumerable<(string Name, TransportPlan Plan)> Plans(this SolveTransportResponse response) =>
        new[] { (Name: "minimum", Plan: response.Minimum), (Name: "maximum", Plan: response.Maximum) }
            .Where(entry => entry.Plan is not null);

    public static double? Gain(this ExamAnalysis exam) => exam.HasGainPerPoint ? exam.GainPerPoint : null;

    private static Outcome Outcome(this BatchResult result) =>
        result.Transport?.Outcome ?? result.Grading?.Outcome ?? result.Blend?.Outcome ?? V1.Outcome.Unspecified;
}
