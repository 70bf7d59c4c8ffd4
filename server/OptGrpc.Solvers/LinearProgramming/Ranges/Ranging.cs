using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Ranges;

/// <summary>Exact numbers from one end to the other, both included. A null end is no limit.</summary>
internal readonly record struct ExactRange(Fraction? Lower, Fraction? Upper)
{
    public ExactRange Negated() => new(-Upper, -Lower);

    /// <summary>For a positive divisor.</summary>
    public ExactRange DividedBy(Fraction divisor) => new(Lower / divisor, Upper / divisor);
}

/// <summary>How far one cost or bound can move while a basis stays optimal.</summary>
/// <remarks>
/// Each range takes an exact solve. Where those would take long together, all come from <see cref="SafeSteps"/>.
/// </remarks>
internal sealed class Ranging
{
    // About a fifth of a second, counted in operations on short numbers.
    private const double MaxExactWork = 4e6, BitsPerOperation = 500;

    private readonly ExactBasis _basis;
    private readonly SafeSteps? _safe;

    public Ranging(LinearProgram program, ExactSolution solution, double maxExactWork = MaxExactWork)
    {
        _basis = solution.Basis;
        double solves = 2.0 * _basis.States.AsSpan(0, program.ColumnCount).Count(VariableState.Basic);
        double length = 1 + (_basis.Values.Denominator.GetBitLength() / BitsPerOperation);
        double work = solves * length * (program.Columns.EntryCount + program.VariableCount);
        _safe = work > maxExactWork ? SafeSteps.TryFind(program, solution) : null;
    }

    private ExactProgram Program => _basis.Program;

    /// <summary>The costs of a column over which the values stay optimal.</summary>
    public ExactRange OfCost(int column)
    {
        // Outside the basis, a column's cost changes no reduced cost but its own.
        var reducedCost = _basis.ReducedCosts.FractionAt(column);
        var (fall, rise) = _basis.States[column] == VariableState.Basic
            ? CostSteps(column)
            : (_basis.CanMove(column, 1) ? reducedCost : null, _basis.CanMove(column, -1) ? -reducedCost : null);
        return Around(new(Program.Costs[column], 1), fall, rise, Program.CostPlaces);
    }

    /// <summary>The values of a bound over which the prices stay optimal. Equal bounds move together.</summary>
    public ExactRange OfBound(int variable, VariableState side)
    {
        // A bound may go as far inward as the variable's value or, if that moves along, its other bound.
        bool movesAlong = _basis.States[variable] == side
            || (_basis.States[variable] != VariableState.Basic && Program.IsFixed(variable));
        Fraction? inward, outward;
        if (movesAlong)
        {
            var (down, up) = ValueSteps(variable);
            (inward, outward) = side == VariableState.AtLower ? (up, down) : (down, up);
            if (Program.Upper[variable] - Program.Lower[variable] is { IsZero: false } width
                && !(inward?.CompareTo(new(width, 1)) < 0))
            {
                inward = new(width, 1);
            }
        }
        else
        {
            inward = new(_basis.Room(variable, side)!.Value, _basis.Values.Denominator);
            outward = Program.IsFixed(variable) ? inward : null;
        }

        var (fall, rise) = side == VariableState.AtLower ? (outward, inward) : (inward, outward);
        return Around(new(Program.Bound(variable, side)!.Value, 1), fall, rise, ValuePlaces(variable));
    }

    private int ValuePlaces(int variable) => Program.ValuePlaces + Program.OwnPlaces(variable);

    /// <summary>How far a basic column's cost can move before a reduced cost changes its sign.</summary>
    private (Fraction? Fall, Fraction? Rise) CostSteps(int column)
    {
        if (_safe is not null)
        {
            return Scaled(_safe.OfCost(column), Program.CostPlaces);
        }

        var row = _basis.TableauRow(column);
        return (
            _basis.DualRatioTest(_basis.ReducedCosts, row, 1)?.Step,
            _basis.DualRatioTest(_basis.ReducedCosts, row, -1)?.Step);
    }

    /// <summary>How far a nonbasic variable can move before a basic one meets a bound.</summary>
    private (Fraction? Fall, Fraction? Rise) ValueSteps(int variable)
    {
        if (_safe is not null)
        {
            return Scaled(_safe.OfValue(variable), ValuePlaces(variable));
        }

        var column = _basis.TableauColumn(variable);
        return (_basis.PrimalRatioTest(column, -1)?.Step, _basis.PrimalRatioTest(column, 1)?.Step);
    }

    private static (Fraction? Fall, Fraction? Rise) Scaled((double Fall, double Rise) steps, int places)
    {
        Fraction? Scale(double step) => double.IsFinite(step) ? Fraction.Of(step).ShiftPoint(places) : null;
        return (Scale(steps.Fall), Scale(steps.Rise));
    }

    private static ExactRange Around(Fraction present, Fraction? fall, Fraction? rise, int places) =>
        new((present - fall)?.ShiftPoint(-places), (present + rise)?.ShiftPoint(-places));
}
