using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;

namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>Finds a plan and prices in doubles, and gives a result only if bounds prove its rounded total.</summary>
internal sealed class QuickSolver
{
    // Bounds further apart than this may settle a small total, but leave the plan itself in doubt.
    private const double WidestRelativeGap = 1e-10;

    private readonly Tableau _tableau = new();
    private readonly TableauSimplex _simplex = new();
    private readonly ScaledModel _model = new();
    private readonly ProfitBounds _bounds = new();
    private int _longestLine;

    /// <returns>The general solver that found the basis, or null if the tableau did.</returns>
    public ProgramSolver? Solve(BlendProblem problem, in Orders orders, CancellationToken cancellation)
    {
        try
        {
            _model.Load(problem, orders, cancellation);
            if (MethodChoice.SuitsTableau(problem, _model, cancellation))
            {
                _simplex.Optimise(_model, _tableau, cancellation);
                _model.ReadSolution(_tableau);
                _longestLine = Math.Max(problem.Stocks.Length, problem.Blends.Length);
                return null;
            }

            var general = new ProgramSolver();
            BlendProgram.Write(problem, general.Program, charged: [], cancellation);
            general.SolveInDoubles(cancellation);
            _model.ReadSolution(general.Floating);
            _longestLine = general.Program.Columns.LongestLine(problem.Stocks.Length);
            return general;
        }
        finally
        {
            _model.Release();
            _tableau.ReturnTable();
        }
    }

    /// <summary>Goes on in exact arithmetic from the basis that the tableau found.</summary>
    public ExactSolution FinishExactly(LinearProgram program, CancellationToken cancellation) =>
        ExactSimplex.Solve(new(program, cancellation), _tableau.ReadBasis(), SimplexStop.Optimal, cancellation);

    public BlendResult? TryProve(BlendProblem problem, in Orders orders, Detail detail, CancellationToken cancellation)
    {
        var bounds = _bounds.Find(problem, _model, _longestLine, cancellation);
        if (!_model.FitsDoubles || !(bounds.Upper - bounds.Lower <= WidestRelativeGap * bounds.Upper))
        {
            return null;
        }

        bounds = orders.Profit.Sign == 0 ? bounds : bounds.Plus(orders.Profit.ToDouble());
        return bounds.TrySettle() is not { } profit ? null : new()
        {
            Profit = profit,
            ProfitBounds = new(bounds.Lower, bounds.Upper),
            Quantities = detail == Detail.Total ? [] : ReadQuantities(problem.Blends),
        };
    }

    private double[] ReadQuantities(BlendRecipe[] blends)
    {
        var quantities = new double[blends.Length];
        for (int index = 0; index < quantities.Length; index++)
        {
            double least = Math.Abs(blends[index].MinQuantity), extra = _model.Extras[index];
            quantities[index] = extra == 0
                ? least
                : Math.Clamp(Tidy.Value(least + extra), least, blends[index].MaxQuantity ?? double.MaxValue);
        }

        return quantities;
    }
}
