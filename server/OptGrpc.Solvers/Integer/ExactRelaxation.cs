using System.Numerics;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers.Integer;

/// <summary>The caller's program within the integer columns' bounds, for all that doubles cannot settle.</summary>
/// <remarks>It has no cuts. So it may not close a case that they would, but once all is fixed it always does.</remarks>
internal sealed class ExactRelaxation(IntegerModel model, VariableState[] firstBasis, CancellationToken cancellation)
{
    // About how many pivots take as long as one exact solve.
    private const int WorkPerExactSolve = 50;

    private ProgramSolver? _solver;

    /// <summary>Pivots so far, with a rough allowance for the exact solves.</summary>
    public long Work { get; private set; }

    /// <summary>In doubles, after <see cref="SolveInDoubles"/>.</summary>
    public double Cost => _solver!.Floating.Cost;

    public double Value(int column) => _solver!.Floating.Value(column);

    public StopReason SolveInDoubles(Domain domain)
    {
        if (_solver is null)
        {
            _solver = new();
            _solver.Program.CopyFrom(model.Program);
            _solver.Floating.Load(_solver.Program, firstBasis, cancellation);
        }

        foreach (int column in model.Integers)
        {
            _solver.SetBounds(column, domain.Lower[column], domain.Upper[column]);
        }

        long pivots = _solver.Floating.Basis.PivotCount;
        _solver.Floating.Resolve(cancellation);
        Work += 1 + _solver.Floating.Basis.PivotCount - pivots;
        return _solver.Floating.Stop.Reason;
    }

    /// <summary>Goes on from <see cref="SolveInDoubles"/>.</summary>
    public ExactSolution FinishExactly()
    {
        Work += WorkPerExactSolve;
        return _solver!.FinishExactly(model.Exact, cancellation);
    }

    /// <summary>The rows' dual ray, or their prices less the cost.</summary>
    public Combination Combine(ExactSolution solution)
    {
        BigInteger[] multipliers;
        if (solution.Outcome == Outcome.Infeasible)
        {
            multipliers = solution.FarkasWeights()[model.ColumnCount..];
        }
        else
        {
            var (prices, denominator) = solution.RowPrices();
            multipliers = [.. prices, -model.Program.Objective.Sign * denominator];
        }

        int[] rows = [.. Enumerable.Range(0, multipliers.Length).Where(row => !multipliers[row].IsZero)];
        return new(rows, Array.ConvertAll(rows, row => multipliers[row]));
    }

    /// <summary>For a model of integer columns alone, and whole values within their bounds.</summary>
    /// <returns>Null if they break a row.</returns>
    public Fraction? Evaluate(double[] values)
    {
        var (exact, cost) = (model.Exact, BigInteger.Zero);
        var negatedLevels = new BigInteger[exact.RowCount];
        for (int column = 0; column < values.Length; column++)
        {
            var value = Math.Abs(values[column]) < IntegerModel.LargestWhole
                ? (long)values[column]
                : ExactDecimal.Of(values[column]).Digits;
            exact.SubtractColumn(negatedLevels, column, value);
            cost += exact.Costs[column] * value;
        }

        for (int row = 0; row < negatedLevels.Length; row++)
        {
            var level = -negatedLevels[row] * PowersOfTen.Integer(exact.ValuePlaces);
            if (level < exact.Lower[values.Length + row] || level > exact.Upper[values.Length + row])
            {
                return null;
            }
        }

        return new Fraction(cost, 1).ShiftPoint(-exact.CostPlaces);
    }
}
