namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Proves a basis optimal in doubles, with every rounding error allowed for.</summary>
/// <remarks>
/// The computed values and prices are within ‖B⁻¹‖ times their residuals of the true ones. With few rows, let R be the
/// computed inverse of B: if ‖I − RB‖ ≤ 1/2, then B is regular and ‖B⁻¹‖ ≤ 2‖R‖ (Rump, 2010). With many rows the bound
/// comes from <see cref="FactorNorms"/>. The basis is optimal if every basic value and every reduced cost is on the
/// right side by more than its error. Where costs tie, weak duality may still bound what any other point gains. A
/// basic value at a bound is left to exact arithmetic.
/// </remarks>
internal sealed class BasisProof(FloatingBasis basis)
{
    // A larger residual or gain may still settle a small total, but leaves the values themselves in doubt.
    private const double LargestRelativeResidual = 1e-10, LargestRelativeGain = 5e-10;

    private readonly DenseVector _residuals = new(), _rowSizes = new(), _basicRowSums = new(), _columnSums = new();
    private readonly FeasibleWidths _widths = new(basis.Program);

    // Covers the sum over any row or column.
    private double _margin;

    private ScaledProgram Program { get; } = basis.Program;

    /// <summary>For a basis whose values and reduced costs are freshly computed, under the program's costs.</summary>
    public OptimumBounds? TryProve(DenseInverse inverse)
    {
        _margin = Rounding.OfSum(Program.VariableCount);
        double inverseNorm = 2 * inverse.Norm() * (1 + _margin);
        return TryProve(inverseNorm) is { } bounds && IsInverseClose(inverseNorm) ? bounds : null;
    }

    /// <summary>For such a basis that has also just been factored.</summary>
    public OptimumBounds? TryProve(SparseInverse inverse)
    {
        _margin = Rounding.OfSum(Program.Columns.LongestLine(Program.RowCount));
        return FactorNorms.BoundInverse(inverse.Factors) is { } inverseNorm ? TryProve(inverseNorm) : null;
    }

    /// <summary>Whether some basic column is at a bound, so that no proof can succeed.</summary>
    public bool IsDegenerate()
    {
        foreach (int variable in basis.Basics)
        {
            double value = basis.Values[variable];
            double room = Math.Min(value - basis.Lower[variable], basis.Upper[variable] - value);
            if (variable < Program.ColumnCount && room <= Tolerances.Negligible)
            {
                return true;
            }
        }

        return false;
    }

    private OptimumBounds? TryProve(double inverseNorm)
    {
        MeasureRows();
        double valueError = (inverseNorm * _residuals.LargestMagnitude()) + Rounding.Underflow;
        double largestPrice = basis.Prices.LargestMagnitude();
        double priceError = (inverseNorm * LargestPriceResidual(largestPrice)) + Rounding.Underflow;
        return AreValuesFeasible(valueError)
            ? BoundCost(priceError, AreReducedCostsFeasible(largestPrice, priceError) ? 0 : BoundGain(largestPrice))
            : null;
    }

    /// <summary>Bounds each row's true residual, and sums the magnitudes that other bounds need.</summary>
    private void MeasureRows()
    {
        var sizes = _rowSizes.Reset(Program.RowCount);
        var basicSums = _basicRowSums.Reset(Program.RowCount);
        _columnSums.Reset(Program.VariableCount).Fill(1);
        for (int column = 0; column < Program.ColumnCount; column++)
        {
            var rows = Program.Columns.Indexes(column);
            var entries = Program.Columns.Values(column);
            double value = Math.Abs(basis.Values[column]);
            _columnSums[column] = Program.SumOfMagnitudes(column);
            bool isBasic = basis.States[column] == VariableState.Basic;
            for (int i = 0; i < rows.Length && (isBasic || value != 0); i++)
            {
                sizes[rows[i]] += Math.Abs(entries[i]) * value;
                basicSums[rows[i]] += isBasic ? Math.Abs(entries[i]) : 0;
            }
        }

        Program.Multiply(basis.Values, _residuals);
        for (int row = 0; row < sizes.Length; row++)
        {
            sizes[row] += Math.Abs(basis.Values[Program.ColumnCount + row]);
            _residuals[row] = Math.Abs(_residuals[row]) + (_margin * sizes[row]);
        }
    }

    private bool IsInverseClose(double inverseNorm)
    {
        double distance = 0;
        for (int position = 0; position < Program.RowCount; position++)
        {
            int variable = basis.Basics[position];
            basis.ComputePivotColumn(variable);
            basis.PivotColumn[position] -= 1;
            double length = Math.Sqrt(Program.RowCount * basis.PivotColumn.Dot(basis.PivotColumn));
            distance += length + (_margin * inverseNorm * _columnSums[variable]);
        }

        // The sum of all magnitudes bounds either norm. Half of 1/2 is to spare for rounding in this method.
        return distance < 0.25;
    }

    private bool AreValuesFeasible(double valueError)
    {
        for (int variable = 0; variable < Program.VariableCount; variable++)
        {
            var (value, lower, upper) = (basis.Values[variable], Program.Lower[variable], Program.Upper[variable]);
            int row = variable - Program.ColumnCount;

            // A row that no basic column touches has no error from them, and so may sit exactly at a bound of 0.
            double error = (_margin * Math.Abs(value))
                + (row < 0 ? valueError : _residuals[row] + (valueError * _basicRowSums[row]));
            bool holds = basis.States[variable] switch
            {
                VariableState.AtLower => value == lower,
                VariableState.AtUpper => value == upper,
                VariableState.AtZero => lower <= 0 && upper >= 0,
                _ => value - (2 * error) >= lower && value + (2 * error) <= upper,
            };
            if (!holds || (row >= 0 && _residuals[row] > LargestRelativeResidual * _rowSizes[row]))
            {
                return false;
            }
        }

        return true;
    }

    private double ReducedCostRounding(int variable, double largestPrice) =>
        _margin * (Math.Abs(Program.Costs[variable]) + (_columnSums[variable] * largestPrice));

    private double LargestPriceResidual(double largestPrice)
    {
        double largest = 0;
        foreach (int variable in basis.Basics)
        {
            double residual = Math.Abs(basis.ReducedCosts[variable]) + ReducedCostRounding(variable, largestPrice);
            largest = Math.Max(largest, residual);
        }

        return largest;
    }

    private bool AreReducedCostsFeasible(double largestPrice, double priceError)
    {
        for (int variable = 0; variable < Program.VariableCount; variable++)
        {
            double error = ReducedCostRounding(variable, largestPrice) + (_columnSums[variable] * priceError);
            if (basis.States[variable] != VariableState.Basic && !Program.IsFixed(variable)
                && !(Gain(variable) <= -2 * error))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Under the computed prices, what a variable saves for each unit that it moves its better way.</summary>
    private double Gain(int variable) => basis.States[variable] switch
    {
        VariableState.AtLower => -basis.ReducedCosts[variable],
        VariableState.AtUpper => basis.ReducedCosts[variable],
        _ => Math.Abs(basis.ReducedCosts[variable]),
    };

    /// <summary>Under the computed prices, the most that moving all the variables could save.</summary>
    private double BoundGain(double largestPrice)
    {
        _widths.Measure();
        double gain = 0;
        for (int variable = 0; variable < Program.VariableCount; variable++)
        {
            // A row's reduced cost is its price itself, so it has no rounding.
            double rounding = variable < Program.ColumnCount ? ReducedCostRounding(variable, largestPrice) : 0;
            double rate = Gain(variable) + rounding;
            gain += rate <= 0 || Program.IsFixed(variable) ? 0 : rate * _widths.Of(variable);
        }

        return gain;
    }

    /// <summary>The computed values' cost is off by the true prices times the residuals.</summary>
    private OptimumBounds? BoundCost(double priceError, double gain)
    {
        double cost = 0, size = 0;
        for (int column = 0; column < Program.ColumnCount; column++)
        {
            cost += Program.Costs[column] * basis.Values[column];
            size += Math.Abs(Program.Costs[column] * basis.Values[column]);
        }

        double error = (Rounding.OfSum(Program.ColumnCount) * size) + Rounding.Underflow;
        for (int row = 0; row < Program.RowCount; row++)
        {
            error += (Math.Abs(basis.Prices[row]) + priceError) * _residuals[row];
        }

        // Doubling covers the roundings here, and reading each end as its shortest decimal.
        double unit = Program.Scaling.CostUnit;
        return gain <= LargestRelativeGain * size
            ? new((cost - (2 * (error + gain))) * unit, cost * unit, (cost + (2 * error)) * unit)
            : null;
    }
}
