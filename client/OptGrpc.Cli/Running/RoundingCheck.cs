using OptGrpc.Cli.Input;
using OptGrpc.Cli.Kinds;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>Asks again with an allowance when an answer turns on how its numbers were rounded.</summary>
internal sealed class RoundingCheck(SolveSettings settings, Func<Case, Detail, BatchResult> solve)
{
    private const double Allowance = 1e-9;
    private const string Topic = "answers that depend on rounding";

    /// <summary>The answer to show, with a remark if it is not the first or the first is in doubt.</summary>
    public Answer Settle(Answer answer)
    {
        Kind? kind = settings.KindOf(answer.Problem);
        if (kind is not { MayDependOnRounding: true }
            || kind.Summarise(answer.Result) is not { DependsOnRounding: true } written)
        {
            return answer;
        }

        // A batch's items are sent as they are.
        const string Cause = "numbers with 12 or more digits look rounded";
        if (settings.Kind is null)
        {
            return answer.With($"{Cause}, and the answer depends on that; set \"allowance\": 1e-9, or 0", Topic);
        }

        // The reader may overwrite the first item with a later case, which must not find the allowance there.
        Case again = answer.Problem with { Item = answer.Problem.Item.Clone() };
        (kind with { Allowance = Allowance }).Prepare(again.Item, kind.DetailOf(again.Item), answer.Shown);
        BatchResult result = solve(again, answer.Shown);
        if (kind.Summarise(result) is not { } widened)
        {
            string reason = Summary.OfError(result.Error).Explanation;
            return answer.With($"{Cause}, and the answer depends on that; with an allowance, {reason}", Topic);
        }

        return (answer with { Problem = again, Result = result }).With(
            $"{Cause}, so limits on them have an allowance of 1e-9. The answer is then {widened.Brief}, and as "
                + $"written {written.Brief}; --allowance 0 keeps the numbers as written",
            Topic);
    }
}
