using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Chooses the dual simplex's leaving variable by the steepest edge (Forrest and Goldfarb, 1992).</summary>
/// <remarks>A position's weight is the squared length of its row of the inverse, kept up from pivot to pivot.</remarks>
internal sealed class SteepestEdge(FloatingBasis basis)
{
    // Cancellation in the update can leave a weight at or under zero.
    private const double LeastWeight = 1e-4;

    private readonly DenseVector _weights = new(), _byVariable = new(), _products = new();

    /// <summary>Weights of 1 are right for the rows' own basis, and a guess for any other.</summary>
    public void Reset() => _weights.Reset(basis.Program.RowCount).Fill(1);

    /// <summary>Factors the basis, which reorders it, and keeps each weight with its variable.</summary>
    public void Refactor(CancellationToken cancellation)
    {
        var basics = basis.Basics;
        _byVariable.Reset(basis.Program.VariableCount).Fill(1);
        for (int position = 0; position < basics.Length; position++)
        {
            _byVariable[basics[position]] = _weights[position];
        }

        basis.Factor(cancellation);
        for (int position = 0; position < basics.Length; position++)
        {
            _weights[position] = _byVariable[basics[position]];
        }
    }

    /// <returns>The position whose value is furthest out of bounds for its weight; −1 if none is out.</returns>
    public int ChooseLeavingPosition()
    {
        var values = basis.BasicValues.Vectors;
        var lower = basis.BasicLower.Vectors[..values.Length];
        var upper = basis.BasicUpper.Vectors[..values.Length];
        var weights = _weights.Vectors[..values.Length];
        var (best, bestScore) = (-1, 0.0);
        for (int i = 0; i < values.Length; i++)
        {
            var excess = Vector.MaxNative(lower[i] - values[i], values[i] - upper[i]);
            excess &= Vector.AsVectorDouble(Vector.GreaterThan(excess, new(Tolerances.Primal)));
            if (Vector.GreaterThanAny(excess * excess, weights[i] * bestScore))
            {
                var scores = excess * excess / weights[i];
                for (int element = 0; element < Vector<double>.Count; element++)
                {
                    if (scores[element] > bestScore && (i * Vector<double>.Count) + element < _weights.Length)
                    {
                        (best, bestScore) = ((i * Vector<double>.Count) + element, scores[element]);
                    }
                }
            }
        }

        return best;
    }

    /// <summary>Updates the weights just before a pivot, whose row and column are computed.</summary>
    public void Update(int position)
    {
        double pivot = basis.PivotColumn[position];
        double pivotWeight = basis.InverseRow.Dot(basis.InverseRow) / (pivot * pivot);
        basis.Solve(basis.InverseRow, _products);
        var weights = _weights.Vectors;
        var column = basis.PivotColumn.Vectors[..weights.Length];
        var products = _products.Vectors[..weights.Length];
        double productFactor = -2 / pivot;
        for (int i = 0; i < weights.Length; i++)
        {
            var change = column[i] * ((column[i] * pivotWeight) + (products[i] * productFactor));
            weights[i] = Vector.MaxNative(weights[i] + change, new(LeastWeight));
        }

        _weights[position] = Math.Max(pivotWeight, LeastWeight);
    }
}
