using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend.Exact;

/// <summary>Whole numbers over one positive denominator.</summary>
internal readonly record struct ScaledVector(BigInteger[] Numerators, BigInteger Denominator)
{
    public BigInteger this[int index] => Numerators[index];
}

/// <summary>The variable that first meets a bound, and after how long a step.</summary>
internal readonly record struct Block(int Variable, Fraction Step, VariableState Bound);

/// <summary>A basis, and the exact answers to the questions that the simplex method asks of one.</summary>
/// <remarks>
/// Most rows keep their slack in the basis. Only the square of basic blends and exhausted ingredients has to be
/// solved, and it is usually far smaller than the problem.
/// </remarks>
internal sealed class ExactBasis
{
    private readonly IntegerModel _model;
    private readonly int[] _basicBlends;
    private readonly int[] _tightRows;
    private readonly IntegerSystem _square;
    private readonly IntegerSystem _transposed;
    private readonly CancellationToken _cancellation;

    private ExactBasis(
        IntegerModel model,
        VariableState[] states,
        int[] blends,
        int[] rows,
        IntegerSystem square,
        CancellationToken cancellation)
    {
        (_model, States, _basicBlends, _tightRows, _square, _cancellation) =
            (model, states, blends, rows, square, cancellation);
        _transposed = square.Transpose();
        BigInteger[] free = [.. model.Stocks];
        int[] atUpper =
            [.. Enumerable.Range(0, model.BlendCount).Where(blend => states[blend] == VariableState.AtUpper)];
        foreach (int blend in atUpper)
        {
            SubtractColumn(free, blend, model.UpperBounds[blend]!.Value);
        }

        Values = Express(free);
        foreach (int blend in atUpper)
        {
            Values.Numerators[blend] = model.UpperBounds[blend]!.Value * Values.Denominator;
        }
    }

    public VariableState[] States { get; }

    /// <summary>The value of every variable.</summary>
    public ScaledVector Values { get; }

    /// <returns>
    /// Null when the basis is singular modulo each of the first <paramref name="primes"/> primes tried.
    /// </returns>
    public static ExactBasis? TryCreate(
        IntegerModel model, VariableState[] states, int primes, CancellationToken cancellation)
    {
        int[] blends = [.. Enumerable.Range(0, model.BlendCount).Where(blend => states[blend] == VariableState.Basic)];
        int[] rows =
        [
            .. Enumerable.Range(0, model.RowCount).Where(row => states[model.BlendCount + row] != VariableState.Basic),
        ];
        var places = rows.Index().ToDictionary(each => each.Item, each => each.Index);
        var columns = Array.ConvertAll(blends, blend =>
        {
            cancellation.ThrowIfCancellationRequested();
            return model.Columns[blend].Where(entry => places.ContainsKey(entry.Row))
                .Select(entry => entry with { Row = places[entry.Row] })
                .ToArray();
        });
        return IntegerSystem.TryCreate(columns, primes, cancellation) is { } square
            ? new(model, states, blends, rows, square, cancellation)
            : null;
    }

    /// <summary>How far each basic variable falls as another variable rises by 1.</summary>
    public ScaledVector ExpressColumn(int variable)
    {
        var column = new BigInteger[_model.RowCount];
        SubtractColumn(column, variable, BigInteger.MinusOne);
        return Express(column);
    }

    /// <summary>What one more of each variable earns, once the basic ones have made way for it.</summary>
    public ScaledVector Gains(BigInteger[] profits)
    {
        var loosePrices = new BigInteger[_model.RowCount];
        for (int row = 0; row < loosePrices.Length; row++)
        {
            loosePrices[row] = States[_model.BlendCount + row] == VariableState.Basic
                ? profits[_model.BlendCount + row]
                : 0;
        }

        var (tightPrices, denominator) =
            _transposed.Solve([.. _basicBlends.Select(blend => profits[blend] - Price(blend, loosePrices))]);
        var prices = Array.ConvertAll(loosePrices, price => price * denominator);
        for (int i = 0; i < _tightRows.Length; i++)
        {
            prices[_tightRows[i]] = tightPrices[i];
        }

        var gains = new BigInteger[_model.VariableCount];
        for (int variable = 0; variable < gains.Length; variable++)
        {
            if (States[variable] != VariableState.Basic)
            {
                gains[variable] = (profits[variable] * denominator) - Price(variable, prices);
            }
        }

        return new(gains, denominator);
    }

    /// <summary>How far one basic variable rises as each variable outside the basis rises by 1.</summary>
    public ScaledVector Rates(int basicVariable)
    {
        var unit = new BigInteger[_model.VariableCount];
        unit[basicVariable] = 1;
        return Gains(unit);
    }

    /// <summary>+1 for a variable that can rise from its bound, -1 for one that can fall, and otherwise 0.</summary>
    public int Freedom(int variable) => _model.IsFixed(variable) ? 0 : States[variable] switch
    {
        VariableState.AtLower => 1,
        VariableState.AtUpper => -1,
        _ => 0,
    };

    /// <summary>
    /// The primal ratio test, as the basic variables move by <paramref name="sign"/> times a direction.
    /// </summary>
    /// <returns>The first to meet a bound, the lowest-numbered of equals; null if none ever does.</returns>
    public Block? FindFirstAtBound(ScaledVector direction, int sign)
    {
        Block? first = null;
        for (int variable = 0; variable < States.Length; variable++)
        {
            _cancellation.ThrowIfCancellationRequested();
            int movement = sign * direction[variable].Sign;
            var room = movement < 0 ? Values[variable]
                : movement > 0 ? (_model.UpperBounds[variable] * Values.Denominator) - Values[variable]
                : null;
            if (room is { } distance)
            {
                var bound = movement < 0 ? VariableState.AtLower : VariableState.AtUpper;
                first = Earlier(first, new(variable, new(distance, BigInteger.Abs(direction[variable])), bound));
            }
        }

        return Rescale(first, direction.Denominator, Values.Denominator);
    }

    /// <summary>The dual ratio test, as <paramref name="sign"/> times the rates are added to the gains.</summary>
    /// <returns>
    /// The first variable that becomes worth moving, the lowest-numbered of equals; null if none does.
    /// </returns>
    public Block? FindFirstToGain(ScaledVector gains, ScaledVector rates, int sign)
    {
        Block? first = null;
        for (int variable = 0; variable < States.Length; variable++)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (sign * rates[variable].Sign * Freedom(variable) > 0)
            {
                var step = new Fraction(BigInteger.Abs(gains[variable]), BigInteger.Abs(rates[variable]));
                first = Earlier(first, new(variable, step, States[variable]));
            }
        }

        return Rescale(first, rates.Denominator, gains.Denominator);
    }

    private static Block Earlier(Block? known, Block block) =>
        known is { } first && first.Step.CompareTo(block.Step) <= 0 ? first : block;

    private static Block? Rescale(Block? block, BigInteger times, BigInteger over) =>
        block is { } found ? found with { Step = found.Step * new Fraction(times, over) } : null;

    /// <summary>The basic variables that add up to the given amount of each row.</summary>
    private ScaledVector Express(BigInteger[] amounts)
    {
        var (quantities, denominator) = _square.Solve([.. _tightRows.Select(row => amounts[row])]);
        var values = new BigInteger[_model.VariableCount];
        var slacks = Array.ConvertAll(amounts, amount => amount * denominator);
        for (int i = 0; i < _basicBlends.Length; i++)
        {
            values[_basicBlends[i]] = quantities[i];
            SubtractColumn(slacks, _basicBlends[i], quantities[i]);
        }

        slacks.CopyTo(values, _model.BlendCount);
        return new(values, denominator);
    }

    private void SubtractColumn(BigInteger[] amounts, int variable, BigInteger multiple)
    {
        foreach (var (row, value) in _model.Columns[variable])
        {
            _cancellation.ThrowIfCancellationRequested();
            amounts[row] -= value * multiple;
        }
    }

    private BigInteger Price(int variable, BigInteger[] prices)
    {
        var sum = BigInteger.Zero;
        foreach (var (row, value) in _model.Columns[variable])
        {
            if (!prices[row].IsZero)
            {
                _cancellation.ThrowIfCancellationRequested();
                sum += value * prices[row];
            }
        }

        return sum;
    }
}
