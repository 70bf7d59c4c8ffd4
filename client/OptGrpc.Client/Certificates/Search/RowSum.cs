using System.Numerics;
using OptGrpc.Client.Models;

namespace OptGrpc.Client.Certificates;

/// <summary>A row of a combination. Its multiplier is <paramref name="Whole"/> unless that is 0.</summary>
internal readonly record struct MultipliedRow(ProofRow Row, double Multiplier, BigInteger Whole = default);

/// <summary>A sum of rows, "sum of coefficient * variable ≥ bound", and what it shows in the present case.</summary>
/// <typeparam name="TWhole">Holds a coefficient.</typeparam>
/// <typeparam name="TSum">Holds a sum of coefficients times limits.</typeparam>
internal abstract class RowSum<TWhole, TSum>(CaseLimits limits)
    where TWhole : struct, IBinaryInteger<TWhole>
    where TSum : struct, IAdditionOperators<TSum, TSum, TSum>
{
    private readonly TWhole[] _coefficients = new TWhole[limits.Count];
    private readonly bool[] _isListed = new bool[limits.Count];
    private readonly List<int> _listed = [];
    private TWhole _bound;
    private bool _isStrict;

    // The greatest that the sum can be, less the bound, without the terms that have no limit.
    private TSum _slack;
    private int _unlimitedTerms;

    /// <summary>Whether no values within the limits keep it.</summary>
    public bool IsContradiction => _unlimitedTerms == 0 && Fails(_slack, _isStrict);

    /// <summary>Makes it the sum of these rows, each of which has the limit that its multiplier takes.</summary>
    public void Load(ReadOnlySpan<MultipliedRow> rows)
    {
        foreach (int variable in _listed)
        {
            (_coefficients[variable], _isListed[variable]) = (TWhole.Zero, false);
        }

        _listed.Clear();
        (_bound, _isStrict, _unlimitedTerms) = (TWhole.Zero, false, 0);
        AddAll(rows);
        _slack = Times(-_bound, UpperLimit.Of(1));
        foreach (int variable in _listed)
        {
            TWhole coefficient = _coefficients[variable];
            if (!TWhole.IsZero(coefficient))
            {
                ref readonly UpperLimit limit = ref limits[variable, TWhole.IsNegative(coefficient) ? -1 : 1];
                if (IsLimit(limit))
                {
                    _slack += Times(TWhole.Abs(coefficient), limit);
                }
                else
                {
                    _unlimitedTerms++;
                }
            }
        }
    }

    /// <summary>1 if it bears on a variable's minimum, −1 if on its maximum, and 0 if on neither.</summary>
    public int SignOf(int variable) => TWhole.Sign(_coefficients[variable]);

    /// <summary>Whether it shows that a variable is on its coefficient's side of a limit, or at the limit.</summary>
    /// <remarks>It does if it is a contradiction when the variable is beyond the limit.</remarks>
    public bool Implies(int variable, Exact limit)
    {
        (int sign, bool isInteger) = (SignOf(variable), limits.IsInteger(variable));
        TWhole size = TWhole.Abs(_coefficients[variable]);
        ref readonly UpperLimit present = ref limits[variable, sign];
        var beyond = UpperLimit.Of(isInteger ? Exact.Ceiling(limit * sign, 1) - 1 : limit * sign);
        if (sign == 0 || !IsLimit(beyond) || _unlimitedTerms > (IsLimit(present) ? 0 : 1))
        {
            return false;
        }

        TSum others = IsLimit(present) ? _slack + Times(-size, present) : _slack;
        return Fails(others + Times(size, beyond), _isStrict || !isInteger);
    }

    /// <summary>Calls <see cref="Add"/> for each row.</summary>
    protected abstract void AddAll(ReadOnlySpan<MultipliedRow> rows);

    protected abstract bool IsLimit(in UpperLimit limit);

    protected abstract TSum Times(TWhole coefficient, in UpperLimit limit);

    protected abstract int Sign(TSum sum);

    protected void Add(WholeRow<TWhole> row, TWhole weight, bool isStrict)
    {
        if (TWhole.IsZero(weight))
        {
            return;
        }

        _bound += weight * (TWhole.IsNegative(weight) ? row.Max : row.Min)!.Value;
        _isStrict |= isStrict;
        var (variables, coefficients) = (row.Variables, row.Coefficients);
        for (int term = 0; term < variables.Length; term++)
        {
            int variable = variables[term];
            _coefficients[variable] += weight * coefficients[term];
            if (!_isListed[variable])
            {
                _isListed[variable] = true;
                _listed.Add(variable);
            }
        }
    }

    private bool Fails(TSum slack, bool isStrict) => Sign(slack) < (isStrict ? 1 : 0);
}
