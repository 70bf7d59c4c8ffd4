using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.LinearProgramming.Floating;

namespace OptGrpc.Solvers.LinearProgramming.Ranges;

/// <summary>The ratio tests of all ranges at once, on a tableau in doubles. No step is too long.</summary>
/// <remarks>
/// Let R be the computed inverse of B, and δ a row's sum of |I − RB|. While every δ is under 1/2, an entry of RA is
/// within 2δ times its column's largest entry of the true one. One pass over the tableau finds those largest entries,
/// and a second takes each ratio against its entry's greatest possible magnitude. Where the error could hide a zero,
/// <see cref="TableauPattern"/> decides. Each pass takes about as long as one pivot for each row.
/// </remarks>
internal sealed class SafeSteps
{
    // Covers the roundings of a ratio, and reading it as its shortest decimal.
    private const double Shortening = 1 - (16 * Rounding.Unit);

    private readonly FloatingBasis _basis;
    private readonly ExactSolution _solution;
    private readonly double _margin;

    // By variable: the sum of its entries' magnitudes, its largest entry in the tableau, and its reduced cost's size.
    private readonly double[] _columnSums, _largest, _reducedCosts;

    // For a basic variable the steps of its cost, and for a nonbasic one those of its value.
    private readonly (double Fall, double Rise)[] _steps;

    private SafeSteps(FloatingBasis basis, ExactSolution solution)
    {
        (_basis, _solution) = (basis, solution);
        var cancellation = solution.Basis.Cancellation;
        int count = Program.VariableCount;
        _margin = Rounding.OfSum(Program.Columns.LongestLine(Program.RowCount));
        _columnSums = cancellation.Tabulate(count, Program.SumOfMagnitudes);
        _reducedCosts = cancellation.Tabulate(
            count, each => Math.Abs(solution.ReducedCost(each).ToDouble()) * Unit(each) / Program.Scaling.CostUnit);
        (_largest, _steps) = (new double[count], new (double, double)[count]);
        Array.Fill(_steps, (double.PositiveInfinity, double.PositiveInfinity));
    }

    private ScaledProgram Program => _basis.Program;

    /// <returns>Null if the basis is too near to singular, or its numbers too extreme, for doubles.</returns>
    public static SafeSteps? TryFind(LinearProgram program, ExactSolution solution)
    {
        var (floating, states) = (new FloatingSolver(), solution.Basis.States);
        floating.Load(program, states, solution.Basis.Cancellation);
        if (!floating.Basis.Program.FitsDoubles
            || floating.Basis.Basics.ToArray().Any(variable => states[variable] != VariableState.Basic))
        {
            return null;
        }

        var steps = new SafeSteps(floating.Basis, solution);
        if (!steps.TryMeasureColumns())
        {
            return null;
        }

        var pattern = new TableauPattern(solution.Basis, floating.Basis.Basics);
        for (int position = 0; position < program.RowCount; position++)
        {
            solution.Basis.Cancellation.ThrowIfCancellationRequested();
            steps.TakeRatios(position, pattern);
        }

        return steps;
    }

    /// <summary>For a basic column.</summary>
    public (double Fall, double Rise) OfCost(int column) => InUnit(column, Program.Scaling.CostUnit / Unit(column));

    /// <summary>For a nonbasic variable.</summary>
    public (double Fall, double Rise) OfValue(int variable) => InUnit(variable, Unit(variable));

    private (double Fall, double Rise) InUnit(int variable, double unit) =>
        (_steps[variable].Fall * unit * Shortening, _steps[variable].Rise * unit * Shortening);

    private double Unit(int variable) => Program.Scaling.Unit(variable);

    /// <returns>The row's δ, and the rounding of its entries for each unit of a column's sum.</returns>
    private (double Distance, double Rounding) ComputeRow(int position)
    {
        _solution.Basis.Cancellation.ThrowIfCancellationRequested();
        _basis.ComputePivotRow(position);
        double rounding = (_margin * _basis.InverseRow.LargestMagnitude()) + Rounding.Underflow, distance = 0;
        foreach (int variable in _basis.Basics)
        {
            double wanted = variable == _basis.Basics[position] ? 1 : 0;
            distance += Math.Abs(_basis.PivotRow[variable] - wanted) + (rounding * _columnSums[variable]);
        }

        return (distance, rounding);
    }

    private bool TryMeasureColumns()
    {
        for (int position = 0; position < Program.RowCount; position++)
        {
            // Half of 1/2 is to spare for the roundings in the bounds themselves.
            var (distance, rounding) = ComputeRow(position);
            if (!(distance < 0.25))
            {
                return false;
            }

            for (int variable = 0; variable < _largest.Length; variable++)
            {
                double magnitude = Math.Abs(_basis.PivotRow[variable]) + (rounding * _columnSums[variable]);
                _largest[variable] = double.MaxNative(_largest[variable], magnitude);
            }
        }

        return true;
    }

    private void TakeRatios(int position, TableauPattern pattern)
    {
        var (distance, rounding) = ComputeRow(position);
        int basic = _basis.Basics[position];
        double Room(VariableState side) =>
            (_solution.Room(basic, side)?.ToDouble() ?? double.PositiveInfinity) / Unit(basic);
        var (below, above) = (Room(VariableState.AtLower), Room(VariableState.AtUpper));
        pattern.MoveTo(position);
        for (int variable = 0; variable < _steps.Length; variable++)
        {
            // How far the basic variable rises as this one rises by 1.
            double rate = -_basis.PivotRow[variable];
            double error = (2 * distance * _largest[variable]) + (rounding * _columnSums[variable]);
            if (_basis.States[variable] == VariableState.Basic || (Math.Abs(rate) <= error && pattern.IsZero(variable)))
            {
                continue;
            }

            if (rate + error > 0)
            {
                Shorten(basic, variable, 1, rate + error, (below, above));
            }

            if (rate - error < 0)
            {
                Shorten(basic, variable, -1, error - rate, (above, below));
            }
        }
    }

    private void Shorten(int basic, int nonbasic, int sign, double rate, (double Fall, double Rise) room)
    {
        ref var ofValue = ref _steps[nonbasic];
        ofValue = (Math.Min(ofValue.Fall, room.Fall / rate), Math.Min(ofValue.Rise, room.Rise / rate));
        ref var ofCost = ref _steps[basic];
        double step = _reducedCosts[nonbasic] / rate;
        ofCost.Fall = _solution.Basis.CanMove(nonbasic, sign) ? Math.Min(ofCost.Fall, step) : ofCost.Fall;
        ofCost.Rise = _solution.Basis.CanMove(nonbasic, -sign) ? Math.Min(ofCost.Rise, step) : ofCost.Rise;
    }
}
