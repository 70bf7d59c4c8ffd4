using OptGrpc.V1;
using Proofs = OptGrpc.Solvers.Proofs;

namespace OptGrpc.Hosting.Kinds.LinearProgramming;

/// <summary>Translates the limits, the report and the proof of a search.</summary>
internal static class SearchMapping
{
    public static Solvers.SearchLimits ToSolver(this SearchLimits limits) => new()
    {
        Seconds = limits.HasSeconds ? limits.Seconds : null,
        Work = limits.HasWork ? limits.Work : null,
        Gap = limits.Gap,
    };

    public static Search ToMessage(this Solvers.SearchReport report, CancellationToken cancellation)
    {
        var message = new Search
        {
            Limit = report.Limit switch
            {
                Solvers.SearchLimit.Seconds => SearchLimit.Seconds,
                Solvers.SearchLimit.Work => SearchLimit.Work,
                Solvers.SearchLimit.Gap => SearchLimit.Gap,
                Solvers.SearchLimit.Host => SearchLimit.ServerTime,
                Solvers.SearchLimit.Memory => SearchLimit.Memory,
                Solvers.SearchLimit.LargeNumbers => SearchLimit.LargeNumbers,
                _ => SearchLimit.Unspecified,
            },
            Bound = report.Bound?.ToMessage(),
            Relaxation = report.Relaxation?.ToMessage(),
            Nodes = report.Nodes,
            Work = report.Work,
            ProofTooLarge = report.IsProofTooLarge,
        };
        if (report.Gap is { } gap)
        {
            message.Gap = gap;
        }

        if (report.Proof is { } proof)
        {
            (message.Proof = new()).Steps.Fill(proof, ToMessage, cancellation);
        }

        return message;
    }

    /// <summary>For an answer that names no cause of its own. Empty when it is optimal.</summary>
    /// <param name="search">Null if there were no choices.</param>
    /// <param name="outcome">The answer's.</param>
    /// <param name="choices">Such as "in whole units".</param>
    public static string Explain(Search? search, Outcome outcome, string choices)
    {
        string when = search?.Limit switch
        {
            SearchLimit.Seconds => "at its time limit",
            SearchLimit.Work => "at its limit on work",
            SearchLimit.Gap => "within its gap",
            SearchLimit.ServerTime => "at the server's time limit",
            SearchLimit.Memory => "at the limit on memory",
            SearchLimit.LargeNumbers => "at whole numbers of more than 15 digits",
            _ => "",
        };
        string state = when.Length == 0 ? "has not finished" : $"stopped {when}";
        return outcome switch
        {
            Outcome.Infeasible => $"The limits do not conflict by themselves, but no plan keeps them {choices}.",
            Outcome.Feasible => $"The search {state}, so a better plan may exist.",
            Outcome.Unknown => $"The search {state}. It has found no plan, nor shown that there is none.",
            _ => "",
        };
    }

    private static ProofStep ToMessage(Proofs.ProofStep step) => step switch
    {
        Proofs.BranchStep branch => new() { Branch = new() { Variable = branch.Variable, Value = branch.Value } },
        Proofs.ContradictionStep contradiction => new() { Contradiction = ToMessage(contradiction.Combination) },
        Proofs.TighteningStep tightening => new()
        {
            Tightening = new()
            {
                Combination = ToMessage(tightening.Combination),
                Variables = { tightening.Variables },
                Limits = { tightening.Limits },
            },
        },
        _ => new() { Cut = ToMessage((Proofs.CutStep)step) },
    };

    private static ProofCut ToMessage(Proofs.CutStep step) => new()
    {
        Variables = { step.Cut.Variables },
        Coefficients = { step.Cut.Coefficients },
        Min = step.Min,
        SplitVariables = { step.Split.Variables },
        SplitCoefficients = { step.Split.Coefficients },
        SplitValue = step.SplitValue,
        Below = ToMessage(step.Below),
        Above = ToMessage(step.Above),
    };

    private static Combination ToMessage(Proofs.Combination combination) => new()
    {
        Rows = { combination.Rows },
        Multipliers = { combination.Multipliers },
        ExactMultipliers = { combination.ExactMultipliers.Select(ExactMapping.ToDigits) },
    };
}
