using System.Numerics;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Floating;
using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers.Integer;

/// <summary>A sum of rows, g·x ≥ r, in doubles, from which conclusions hold in spite of every rounding.</summary>
/// <remarks>
/// Any multipliers give a true inequality, however inexact the simplex that proposed them (Neumaier and Shcherbina,
/// 2004). Only the sum itself is rounded, and beside each coefficient the sum of its terms' magnitudes bounds that.
/// </remarks>
internal sealed class SafeSum(IntegerModel model)
{
    private readonly List<int> _rows = [];
    private readonly List<double> _multipliers = [];
    private readonly DenseVector _coefficients = new(), _sizes = new();
    private double _right, _rightSize;

    // One more term may be the one whose least value is wanted.
    private double Margin => Rounding.OfSum(_rows.Count + 1);

    /// <summary>Doubles that enclose a column's true coefficient.</summary>
    public (double Least, double Greatest) Coefficient(int column) =>
        (_coefficients[column] - (Margin * _sizes[column]), _coefficients[column] + (Margin * _sizes[column]));

    public void Clear()
    {
        _rows.Clear();
        _multipliers.Clear();
        _coefficients.Reset(model.ColumnCount);
        _sizes.Reset(model.ColumnCount);
        (_right, _rightSize) = (0, 0);
    }

    /// <summary>Leaves the row out if it lacks the limit that the multiplier's sign takes.</summary>
    public void Add(int row, double multiplier)
    {
        double limit = multiplier > 0 ? model.Limits[row].Lower : model.Limits[row].Upper;
        Add(row, multiplier, limit, model.Rows.Indexes(row), model.Rows.Values(row));
    }

    /// <summary>Adds a row that is not the model's, under the number that the proof gives it.</summary>
    public void Add(int row, double multiplier, double limit, ReadOnlySpan<int> columns, ReadOnlySpan<double> entries)
    {
        if (Math.Abs(multiplier) is >= IntegerModel.SmallestFitting and <= IntegerModel.LargestFitting
            && double.IsFinite(limit))
        {
            _rows.Add(row);
            _multipliers.Add(multiplier);
            (_right, _rightSize) = (_right + (multiplier * limit), _rightSize + Math.Abs(multiplier * limit));
            AddTerms(multiplier, columns, entries);
        }
    }

    /// <summary>Takes the cost from the left side, so that <see cref="Excess"/> is a lower bound on the cost.</summary>
    public void SubtractCost()
    {
        int row = model.ObjectiveRow;
        Add(row, -model.Program.Objective.Sign, limit: 0, model.Rows.Indexes(row), model.Rows.Values(row));
    }

    /// <summary>Takes a sum from the left side, so that <see cref="Excess"/> is a lower bound on that sum.</summary>
    public void Subtract(ReadOnlySpan<int> columns, ReadOnlySpan<double> entries) => AddTerms(-1, columns, entries);

    /// <summary>
    /// At most r less the greatest g·x in a domain, also when read as its shortest decimal. Above 0, it shows that
    /// the domain has no plan. It is minus infinity when nothing is known.
    /// </summary>
    public double Excess(Domain domain)
    {
        var coefficients = _coefficients.Vectors;
        var sizes = _sizes.Vectors[..coefficients.Length];
        var lower = domain.Lower.Vectors[..coefficients.Length];
        var upper = domain.Upper.Vectors[..coefficients.Length];
        var (margin, greatest, size) = (Margin, Vector<double>.Zero, Vector<double>.Zero);
        for (int i = 0; i < coefficients.Length; i++)
        {
            // An infinite bound times a coefficient of exactly 0 is NaN, and then the other bound counts.
            var error = sizes[i] * margin;
            var atLower = lower[i] * (coefficients[i] + Vector.CopySign(error, lower[i]));
            var atUpper = upper[i] * (coefficients[i] + Vector.CopySign(error, upper[i]));
            var isUsed = Vector.AsVectorDouble(Vector.GreaterThan(sizes[i], Vector<double>.Zero));
            var term = Vector.MaxNumber(atLower, atUpper) & isUsed;
            (greatest, size) = (greatest + term, size + Vector.Abs(term));
        }

        double rounding = Rounding.OfSum(model.ColumnCount + _rows.Count) * (Vector.Sum(size) + _rightSize);
        double excess = _right - Vector.Sum(greatest) - rounding - Rounding.Underflow;
        return model.FitsDoubles && double.IsFinite(excess) ? excess : double.NegativeInfinity;
    }

    /// <summary>
    /// Narrows each integer column that could not move further from its best bound without using up the slack. With
    /// prices for multipliers, this is reduced-cost fixing.
    /// </summary>
    /// <param name="domain">Is changed.</param>
    /// <param name="slack">The cutoff less the excess: 0 or more.</param>
    public void TightenIntegers(Domain domain, double slack)
    {
        double margin = Margin;
        slack *= 1 + (8 * Rounding.Unit);
        foreach (int column in model.Integers)
        {
            var (lower, upper) = (domain.Lower[column], domain.Upper[column]);
            double rate = Math.Abs(_coefficients[column]) - (margin * _sizes[column]);
            if (rate * (upper - lower) > slack && Math.Floor(slack / rate) is var steps && steps < upper - lower)
            {
                BoundChange change = _coefficients[column] > 0
                    ? new(column, VariableState.AtLower, upper - steps)
                    : new(column, VariableState.AtUpper, lower + steps);
                if (Math.Abs(change.Value) + steps < IntegerModel.LargestWhole)
                {
                    domain.Tighten(change);
                }
            }
        }
    }

    /// <param name="scale">A power of two, which rounds nothing.</param>
    public Combination ToCombination(double scale = 1)
    {
        double[] multipliers = [.. _multipliers];
        foreach (ref double multiplier in multipliers.AsSpan())
        {
            multiplier *= scale;
        }

        return new([.. CollectionsMarshal.AsSpan(_rows)], multipliers);
    }

    private void AddTerms(double multiplier, ReadOnlySpan<int> columns, ReadOnlySpan<double> entries)
    {
        Span<double> coefficients = _coefficients.Span, sizes = _sizes.Span;
        entries = entries[..columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            double term = multiplier * entries[i];
            coefficients[columns[i]] += term;
            sizes[columns[i]] += Math.Abs(term);
        }
    }
}
