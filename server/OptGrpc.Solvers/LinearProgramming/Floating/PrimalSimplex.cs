using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>The primal simplex in doubles: keeps the values within bounds, and lowers the cost.</summary>
/// <remarks>
/// It finishes what the dual simplex left when its costs were put back, which is usually a few pivots or none.
/// Both the Devex weights and the two-pass ratio test are from Harris (1973).
/// </remarks>
internal sealed class PrimalSimplex(FloatingBasis basis)
{
    // After this many pivots that move nothing, it pays to break the ties.
    private const int MaxStalls = 10;

    private readonly DenseVector _weights = new();

    /// <summary>Runs from a basis whose values and reduced costs are computed. It may widen bounds a little.</summary>
    public SimplexStop Run(double perturbation, CancellationToken cancellation)
    {
        int stalls = 0;
        _weights.Reset(basis.Program.VariableCount).Fill(1);
        while (ChooseEntering() is >= 0 and int entering)
        {
            if (basis.PivotsLeft-- <= 0)
            {
                return new(StopReason.PivotLimit);
            }

            cancellation.ThrowIfCancellationRequested();
            basis.ComputePivotColumn(entering);
            double direction = basis.MoveDirections[entering], width = basis.Upper[entering] - basis.Lower[entering];
            int position = ChooseLeavingPosition(direction, width);
            if (position < 0 && double.IsFinite(width))
            {
                basis.Flip(entering);
                basis.BasicValues.AddMultiple(-direction * width, basis.PivotColumn);
                continue;
            }

            if (position >= 0 && Room(position, direction) < Tolerances.Primal && ++stalls > MaxStalls)
            {
                stalls = 0;
                WidenBasicBounds(perturbation);
                continue;
            }

            if (position >= 0)
            {
                basis.ComputePivotRow(position);
            }

            bool isSound = position >= 0 && basis.PivotsAgree(position, entering);
            if (isSound)
            {
                UpdateWeights(position, entering);
                bool falls = direction * basis.PivotColumn[position] > 0;
                basis.Pivot(position, entering, falls ? VariableState.AtLower : VariableState.AtUpper);
            }
            else if (basis.Age == 0)
            {
                return new(StopReason.Unbounded, entering);
            }

            if (!isSound || basis.IsStale)
            {
                basis.Factor(cancellation);
                basis.ComputeReducedCosts();
                basis.ComputeValues();
            }
        }

        return SimplexStop.Optimal;
    }

    private int ChooseEntering()
    {
        basis.OrientFreeVariables(basis.ReducedCosts, -1);
        var reducedCosts = basis.ReducedCosts.Span;
        var directions = basis.MoveDirections.Span;
        var (best, bestScore) = (-1, 0.0);
        for (int variable = 0; variable < reducedCosts.Length; variable++)
        {
            double gain = -reducedCosts[variable] * directions[variable];
            if (gain > Tolerances.Dual && gain * gain > bestScore * _weights[variable])
            {
                (best, bestScore) = (variable, gain * gain / _weights[variable]);
            }
        }

        return best;
    }

    /// <returns>−1 when no basic variable meets a bound before the entering one has moved by its width.</returns>
    private int ChooseLeavingPosition(double direction, double width)
    {
        var column = basis.PivotColumn.Span;
        double longestStep = double.PositiveInfinity;
        for (int position = 0; position < column.Length; position++)
        {
            if (Math.Abs(column[position]) is > Tolerances.Pivot and var pivot)
            {
                longestStep = Math.Min(longestStep, (Room(position, direction) + (Tolerances.Primal / 2)) / pivot);
            }
        }

        var (best, largest) = (-1, Tolerances.Pivot);
        for (int position = 0; position < column.Length && longestStep < width; position++)
        {
            if (Math.Abs(column[position]) is var pivot && pivot > largest
                && Room(position, direction) / pivot <= longestStep)
            {
                (best, largest) = (position, pivot);
            }
        }

        return best;
    }

    private double Room(int position, double direction) => Math.Max(
        0,
        direction * basis.PivotColumn[position] > 0
            ? basis.BasicValues[position] - basis.BasicLower[position]
            : basis.BasicUpper[position] - basis.BasicValues[position]);

    /// <summary>Gives each basic variable that is at a bound some room, and each a different amount.</summary>
    private void WidenBasicBounds(double perturbation)
    {
        for (int position = 0; position < basis.Basics.Length; position++)
        {
            var (variable, value) = (basis.Basics[position], basis.BasicValues[position]);
            double room = perturbation * (1 + Math.Abs(value)) * (1 + Noise.Share(variable));
            if (value < basis.Lower[variable] + Tolerances.Primal)
            {
                basis.BasicLower[position] = basis.Lower[variable] = value - room;
            }

            if (value > basis.Upper[variable] - Tolerances.Primal)
            {
                basis.BasicUpper[position] = basis.Upper[variable] = value + room;
            }
        }
    }

    private void UpdateWeights(int position, int entering)
    {
        double pivotWeight = _weights[entering] / (basis.PivotRow[entering] * basis.PivotRow[entering]);
        var weights = _weights.Vectors;
        var row = basis.PivotRow.Vectors[..weights.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = Vector.MaxNative(weights[i], row[i] * row[i] * pivotWeight);
        }

        _weights[basis.Basics[position]] = Math.Max(pivotWeight, 1);
    }
}
