using System.Runtime.InteropServices;

namespace OptGrpc.Solvers.Integer.Cuts;

/// <summary>Derives a mixed-integer rounding cut from a weighted sum of rows (Marchand and Wolsey, 2001).</summary>
/// <remarks>
/// The rows, each as "terms − level = 0", add up to an equation. Measured from their nearer bounds, its columns and
/// levels z ≥ 0 give Σ a·z = β. Rounding the a of the integer ones gives a split, and the cut is the one that holds on
/// both its sides. From a row of the tableau, this is Gomory's mixed-integer cut.
/// </remarks>
internal sealed class MixedIntegerRounding(SearchContext context, Domain root, SplitCutProver prover)
{
    // The nearer β is to a whole number, the larger the cut's multipliers and their errors.
    private const double MinFraction = 1e-4;

    private const double Negligible = 1e-11;
    private const int MaxDivisors = 8;

    private readonly IntegerModel _model = context.Model;
    private readonly SparseSum _split = new(context.Model.ColumnCount);
    private readonly List<(int Row, double Weight)> _rows = [];
    private readonly List<Term> _terms = [];
    private readonly List<double> _divisors = [];
    private readonly List<int> _complemented = [];
    private double _beta;

    /// <summary>The equation's coefficient of each column.</summary>
    public SparseSum Coefficients { get; } = new(context.Model.ColumnCount);

    /// <summary>Of each of the model's rows that is in the relaxation. The caller keeps them up.</summary>
    public double[] Levels { get; set; } = [];

    public int RowCount => _rows.Count;

    private double[] Values => context.Relaxation.Values;

    public void Clear()
    {
        Coefficients.Clear();
        _rows.Clear();
    }

    public void KeepFirstRows(int count)
    {
        foreach (var (row, weight) in CollectionsMarshal.AsSpan(_rows)[count..])
        {
            Coefficients.Add(-weight, _model.Rows.Indexes(row), _model.Rows.Values(row));
        }

        _rows.RemoveRange(count, _rows.Count - count);
    }

    public bool Uses(int row) => _rows.Exists(each => each.Row == row);

    public void Add(int row, double weight)
    {
        _rows.Add((row, weight));
        Coefficients.Add(weight, _model.Rows.Indexes(row), _model.Rows.Values(row));
    }

    /// <summary>Rounds the equation as it is.</summary>
    public Cut? TryRound() => TryShift() && Efficacy(1) > 0 ? TryRound(1) : null;

    /// <summary>First divides it by whichever coefficient gives the deepest cut, and tries some other bounds.</summary>
    public Cut? TryRoundBest()
    {
        if (!TryShift())
        {
            return null;
        }

        var best = (Efficacy: 1e-5, Divisor: 0.0);
        void Consider(double divisor) =>
            best = Efficacy(divisor) is var efficacy && efficacy > best.Efficacy ? (efficacy, divisor) : best;
        FindDivisors();
        _divisors.ForEach(Consider);
        if (best.Divisor is not (> 0 and var first))
        {
            return null;
        }

        Array.ForEach([first / 2, first / 4, first / 8], Consider);
        for (int i = 0; i < _terms.Count; i++)
        {
            if (_terms[i] is { Row: < 0, Step: > 0, Distance: > Brancher.Tolerance, Width: < double.PositiveInfinity })
            {
                double before = best.Efficacy;
                Complement(i);
                Consider(best.Divisor);
                if (best.Efficacy == before)
                {
                    Complement(i);
                }
            }
        }

        return TryRound(best.Divisor);
    }

    /// <summary>Measures each column and level from its nearer bound.</summary>
    private bool TryShift()
    {
        _terms.Clear();
        _beta = 0;
        double largest = 0;
        foreach (int column in Coefficients.Indexes)
        {
            largest = Math.Max(largest, Math.Abs(Coefficients[column]));
        }

        foreach (int column in Coefficients.Indexes)
        {
            var term = new Term(column, Row: -1, Coefficients[column], Step: _model.IsInteger[column] ? 1 : 0);
            if (Math.Abs(term.Coefficient) > Negligible * largest
                && !TryAddTerm(term, Values[column], root.Lower[column], root.Upper[column]))
            {
                return false;
            }
        }

        return _rows.TrueForAll(each => TryAddTerm(
            new(Column: -1, each.Row, -each.Weight, _model.Steps[each.Row]),
            Levels[each.Row],
            _model.Limits[each.Row].Lower,
            _model.Limits[each.Row].Upper));
    }

    private bool TryAddTerm(Term term, double value, double lower, double upper)
    {
        var (sign, bound) = upper - value < value - lower ? (-1, upper) : (1, lower);
        _beta -= term.Coefficient * bound;
        _terms.Add(term with
        {
            Coefficient = sign * term.Coefficient,
            Step = lower == upper ? 0 : term.Step,
            Sign = sign,
            Bound = bound,
            Distance = Math.Max(sign * (value - bound), 0),
            Width = upper - lower,
        });
        return double.IsFinite(bound);
    }

    /// <summary>Measures a term from its other bound.</summary>
    private void Complement(int index)
    {
        var term = _terms[index];
        _beta -= term.Coefficient * term.Width;
        _terms[index] = term with
        {
            Coefficient = -term.Coefficient,
            Sign = -term.Sign,
            Bound = term.Bound + (term.Sign * term.Width),
            Distance = term.Width - term.Distance,
        };
    }

    private void FindDivisors()
    {
        _divisors.Clear();
        foreach (var term in _terms)
        {
            double divisor = Math.Abs(term.Coefficient);
            if (term is { Row: < 0, Step: > 0, Distance: > Brancher.Tolerance }
                && _divisors.Count < MaxDivisors && !_divisors.Contains(divisor))
            {
                _divisors.Add(divisor);
            }
        }
    }

    /// <summary>That of the cut in its textbook form, with each level taken for a column; 0 for no cut.</summary>
    private double Efficacy(double divisor)
    {
        double beta = _beta / divisor, fraction = beta - Math.Floor(beta);
        if (!(fraction is > MinFraction and < 1 - MinFraction))
        {
            return 0;
        }

        double violation = -Math.Floor(beta), squares = 0;
        foreach (ref var term in CollectionsMarshal.AsSpan(_terms))
        {
            var (whole, rest) = Round(term, divisor, fraction);
            double coefficient = (term.Step > 0 ? whole / term.Step : 0) + (Math.Min(rest, 0) / (1 - fraction));
            violation += coefficient * term.Distance;
            squares += term.Width > 0 ? coefficient * coefficient : 0;
        }

        return squares > 0 ? violation / Math.Sqrt(squares) : 0;
    }

    /// <returns>The term's multiple in the split for each step, and what is left of its coefficient.</returns>
    private static (double Whole, double Remainder) Round(in Term term, double divisor, double fraction)
    {
        double coefficient = term.Coefficient / divisor;
        if (term.Step == 0)
        {
            return (0, coefficient);
        }

        double whole = Math.Ceiling((coefficient * term.Step) - fraction);
        return (whole, coefficient - (whole / term.Step));
    }

    private Cut? TryRound(double divisor)
    {
        double beta = _beta / divisor, value = Math.Floor(beta), fraction = beta - value, violation = 1;
        _split.Clear();
        foreach (var term in _terms)
        {
            var (whole, rest) = Round(term, divisor, fraction);
            violation -= term.Distance * (rest > 0 ? rest / fraction : -rest / (1 - fraction));
            if (whole != 0)
            {
                value += whole * term.Sign * Math.Round(term.Bound / term.Step);
                AddToSplit(term, whole * term.Sign);
            }
        }

        if (!(violation > Brancher.Tolerance) || !prover.TryStart(_split, value, -1 / fraction, 1 / (1 - fraction)))
        {
            return null;
        }

        _complemented.Clear();
        foreach (var term in _terms)
        {
            double rest = Round(term, divisor, fraction).Remainder;
            if (term.Row >= 0 && term.Width == 0)
            {
                prover.Below.Add(term.Row, -term.Sign * rest / fraction);
                prover.Above.Add(term.Row, term.Sign * rest / (1 - fraction));
            }
            else if (term.Row >= 0)
            {
                double weight = term.Sign * Math.Abs(rest) / (fraction * (1 - fraction));
                (rest < 0 ? prover.Below : prover.Above).Add(term.Row, weight);
            }
            else if (term.Sign < 0 != IsNearerUpper(term.Column))
            {
                _complemented.Add(term.Column);
            }
        }

        return prover.TryFinish(column => IsNearerUpper(column) != _complemented.Contains(column), violation);
    }

    private bool IsNearerUpper(int column) => root.Upper[column] - Values[column] < Values[column] - root.Lower[column];

    private void AddToSplit(Term term, double multiple)
    {
        if (term.Row < 0)
        {
            _split.Add(term.Column, multiple);
            return;
        }

        var columns = _model.Rows.Indexes(term.Row);
        for (int i = 0; i < columns.Length; i++)
        {
            _split.Add(columns[i], multiple * Math.Round(_model.Rows.Values(term.Row)[i] / term.Step));
        }
    }

    /// <summary>A column or a row's level, as z = sign × (value − bound).</summary>
    /// <param name="Column">−1 for a level.</param>
    /// <param name="Row">−1 for a column.</param>
    /// <param name="Coefficient">That of z.</param>
    /// <param name="Step">What z is a multiple of; 0 if it is continuous or fixed.</param>
    private readonly record struct Term(int Column, int Row, double Coefficient, double Step)
    {
        public int Sign { get; init; }

        public double Bound { get; init; }

        /// <summary>The value of z in the relaxation.</summary>
        public double Distance { get; init; }

        public double Width { get; init; }
    }
}
