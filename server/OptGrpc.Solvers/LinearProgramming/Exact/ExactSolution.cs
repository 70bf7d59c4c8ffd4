using System.Diagnostics;
using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>What the exact simplex proved, in the program's own units.</summary>
internal sealed class ExactSolution(ExactBasis basis, SimplexStop stop)
{
    private readonly ExactProgram _program = basis.Program;

    public Outcome Outcome => stop.Reason switch
    {
        StopReason.Infeasible => Outcome.Infeasible,
        StopReason.Unbounded => Outcome.Unbounded,
        _ => Outcome.Optimal,
    };

    public ExactProgram Program => _program;

    public ExactBasis Basis => basis;

    /// <summary>Whether more variables are at a bound than a basis needs, so that other prices may serve.</summary>
    public bool IsDegenerate => _program.ColumnCount < Enumerable.Range(0, _program.VariableCount).Count(
        variable => IsAt(variable, VariableState.AtLower) || IsAt(variable, VariableState.AtUpper));

    public bool IsAt(int variable, VariableState bound) =>
        basis.States[variable] == bound || basis.Room(variable, bound) is { IsZero: true };

    public Fraction Cost()
    {
        var sum = BigInteger.Zero;
        for (int column = 0; column < _program.ColumnCount; column++)
        {
            basis.Cancellation.ThrowIfCancellationRequested();
            sum += _program.Costs[column] * basis.Values[column];
        }

        return new Fraction(sum, basis.Values.Denominator).ShiftPoint(-_program.CostPlaces - _program.ValuePlaces);
    }

    /// <summary>Feasible unless the outcome is infeasible.</summary>
    public Fraction Value(int variable) =>
        (basis.States[variable] == VariableState.Basic
            ? basis.Values.FractionAt(variable)
            : new(_program.Bound(variable, basis.States[variable])!.Value, 1))
        .ShiftPoint(-_program.ValuePlaces - _program.OwnPlaces(variable));

    /// <summary>How far a variable is within a bound; null if it has none.</summary>
    public Fraction? Room(int variable, VariableState side) => basis.Room(variable, side) is { } room
        ? new Fraction(room, basis.Values.Denominator).ShiftPoint(-_program.ValuePlaces - _program.OwnPlaces(variable))
        : null;

    /// <summary>The change in cost as a variable rises by 1. For a row's variable, that is the row's price.</summary>
    public Fraction ReducedCost(int variable) =>
        basis.ReducedCosts.FractionAt(variable).ShiftPoint(_program.OwnPlaces(variable) - _program.CostPlaces);

    public ScaledVector ColumnValues() => new(
        basis.Values.Numerators[.._program.ColumnCount],
        basis.Values.Denominator * PowersOfTen.Integer(_program.ValuePlaces));

    /// <summary>These go into a proof, so the memory to write them and the values as text is required first.</summary>
    public ScaledVector RowPrices()
    {
        // A decimal digit takes two bytes in a string, and one in a message.
        const double TextBytesPerBit = 0.9;
        double bits = basis.Values.Denominator.GetBitLength() + basis.ReducedCosts.Denominator.GetBitLength();
        int basicColumns = basis.States.AsSpan(0, _program.ColumnCount).Count(VariableState.Basic);
        _program.RequireMemory(bits * ((_program.VariableCount / 8.0) + (TextBytesPerBit * basicColumns)));
        return ReducedCosts(_program.ColumnCount);
    }

    /// <summary>Those of the variables from a given one on.</summary>
    public ScaledVector ReducedCosts(int first) => new(
        Unscale(basis.ReducedCosts.Numerators, first, 1),
        basis.ReducedCosts.Denominator * PowersOfTen.Integer(_program.CostPlaces));

    /// <summary>When unbounded: a change of the columns' values that lowers the cost and never meets a bound.</summary>
    public ScaledVector Ray()
    {
        Debug.Assert(Outcome == Outcome.Unbounded);
        var (direction, denominator) = basis.TableauColumn(stop.Variable);
        direction[stop.Variable] = denominator;
        int sign = -basis.ReducedCosts[stop.Variable].Sign;
        return new(Array.ConvertAll(direction[.._program.ColumnCount], rate => sign * rate), denominator);
    }

    /// <summary>
    /// When infeasible: a weight for each variable, such that the rows force the weighted sum to 0 and the bounds
    /// force it above 0 (Farkas). A positive weight relies on the lower bound, and a negative one on the upper.
    /// </summary>
    public BigInteger[] FarkasWeights()
    {
        Debug.Assert(Outcome == Outcome.Infeasible);
        var (rates, denominator) = basis.TableauRow(stop.Variable);
        rates[stop.Variable] = -denominator;
        return Unscale(rates, 0, basis.Room(stop.Variable, VariableState.AtLower)?.Sign < 0 ? -1 : 1);
    }

    /// <summary>Turns rates per scaled unit into rates per unit of the program, from a given variable on.</summary>
    private BigInteger[] Unscale(BigInteger[] rates, int first, int sign)
    {
        var unscaled = new BigInteger[rates.Length - first];
        for (int i = 0; i < unscaled.Length; i++)
        {
            basis.Cancellation.ThrowIfCancellationRequested();
            unscaled[i] = rates[first + i] * (sign * PowersOfTen.Integer(_program.OwnPlaces(first + i)));
        }

        return unscaled;
    }
}
