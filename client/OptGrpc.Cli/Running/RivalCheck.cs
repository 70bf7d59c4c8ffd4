using OptGrpc.Cli.Input;
using OptGrpc.Cli.Kinds;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>Chooses between a worksheet's labels and its Solver model, which states what labels only suggest.</summary>
internal sealed class RivalCheck(
    SolveSettings settings,
    RoundingCheck rounding,
    Func<Case, Detail, BatchResult> solve,
    Func<BatchItem, BatchResult> solveUnseen)
{
    private const string Topic = "worksheets whose labels and Solver model differ";

    public Answer Settle(Answer labelled)
    {
        if (labelled.Problem.Rival is not var (problem, asRead))
        {
            return labelled;
        }

        Detail shown = settings.Apply(problem, showsOnlyTotals: labelled.Shown == Detail.Total);
        Answer stored = rounding.Settle(new(problem, shown, solve(problem, shown)));
        Summary ofLabels = SummaryOf(labelled.Problem, labelled.Result), ofModel = SummaryOf(problem, stored.Result);
        if (Agree(ofLabels, ofModel))
        {
            return labelled with { Stored = stored };
        }

        if (ofModel is { IsOptimal: false, IsStopped: false })
        {
            return labelled.With(
                $"the labels were read, as the Solver model is {ofModel.Brief}: {ofModel.Explanation}", Topic);
        }

        // An option such as --batch may be all that makes the difference, and is then to be obeyed.
        settings.KindOf(labelled.Problem)!.PrepareSearch(asRead, settings.Search with { IsInteger = false });
        return Agree(SummaryOf(labelled.Problem, solveUnseen(asRead)), ofModel)
            ? labelled
            : stored.With(
                $"the Solver model stored here gives {ofModel.Brief}, and was used; the labels give {ofLabels.Brief}, "
                    + "and --ignore-model reads those",
                Topic);
    }

    private static Summary SummaryOf(Case problem, BatchResult result) =>
        AllKinds.Of(problem.Field)!.Summarise(result) ?? Summary.OfError(result.Error);

    // Labels give a spreadsheet's computed numbers as they are saved, and the model may work them out afresh.
    private static bool Agree(Summary labelled, Summary stored) => labelled.Outcome == stored.Outcome
        && (stored.Totals is not [{ } total] || labelled.Totals.OfType<Total>().Any(
            one => one.Rounded == total.Rounded || Math.Abs(one.Value - total.Value) <= 1e-9 * Math.Abs(total.Value)));
}
