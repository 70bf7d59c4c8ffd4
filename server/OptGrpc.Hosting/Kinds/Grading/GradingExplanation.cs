using OptGrpc.V1;
using static OptGrpc.Hosting.Kinds.Wording;

namespace OptGrpc.Hosting.Kinds.Grading;

/// <summary>Says why a grading problem has no answer, in the caller's names.</summary>
internal static class GradingExplanation
{
    public static string Of(SolveGradingRequest request, WeightConflict conflict)
    {
        bool isTooMuch = conflict.MinWeightSum > 100;
        int[] exams =
        [
            .. Enumerable.Range(0, request.Exams.Count).Where(exam => !isTooMuch || request.Exams[exam].MinWeight > 0),
        ];
        string names = List(exams, "exam", exam => request.Exams[exam].Name);
        return isTooMuch
            ? Text($"Weights must sum to 100, but the minimum weights of {names} sum to {conflict.MinWeightSum}.")
            : Text($"Weights must sum to 100, but the maximum weights of {names} reach only {conflict.MaxWeightSum}.");
    }
}
