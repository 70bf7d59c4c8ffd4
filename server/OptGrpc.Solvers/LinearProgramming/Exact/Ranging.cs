using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>Exact numbers from one end to the other, both included. A null end is no limit.</summary>
internal readonly record struct ExactRange(Fraction? Lower, Fraction? Upper)
{
    public ExactRange Negated() => new(-Upper, -Lower);

    /// <summary>For a positive divisor.</summary>
    public ExactRange DividedBy(Fraction divisor) => new(Lower / divisor, Upper / divisor);
}

/// <summary>How far one cost or bound can move while a basis stays optimal. Each may take an exact solve.</summary>
internal readonly struct Ranging(ExactBasis basis)
{
    private ExactProgram Program => basis.Program;

    /// <summary>The costs of a column over which the values stay optimal.</summary>
    public ExactRange OfCost(int column)
    {
        // Outside the basis, a column's cost changes no reduced cost but its own.
        var reducedCost = basis.ReducedCosts.FractionAt(column);
        Fraction? fall = basis.CanMove(column, 1) ? reducedCost : null;
        Fraction? rise = basis.CanMove(column, -1) ? -reducedCost : null;
        if (basis.States[column] == VariableState.Basic)
        {
            var rates = basis.TableauRow(column);
            fall = basis.DualRatioTest(basis.ReducedCosts, rates, 1)?.Step;
            rise = basis.DualRatioTest(basis.ReducedCosts, rates, -1)?.Step;
        }

        return Around(new(Program.Costs[column], 1), fall, rise, Program.CostPlaces);
    }

    /// <summary>The values of a bound over which the prices stay optimal. Equal bounds move together.</summary>
    public ExactRange OfBound(int variable, VariableState side)
    {
        // A bound may go as far inward as the variable's value or, if that moves along, its other bound.
        bool movesAlong = basis.States[variable] == side
            || (basis.States[variable] != VariableState.Basic && Program.IsFixed(variable));
        Fraction? inward, outward;
        if (movesAlong)
        {
            var direction = basis.TableauColumn(variable);
            inward = basis.PrimalRatioTest(direction, side.Inward())?.Step;
            outward = basis.PrimalRatioTest(direction, -side.Inward())?.Step;
            if (Program.Upper[variable] - Program.Lower[variable] is { IsZero: false } width
                && !(inward?.CompareTo(new(width, 1)) < 0))
            {
                inward = new(width, 1);
            }
        }
        else
        {
            inward = new(basis.Room(variable, side)!.Value, basis.Values.Denominator);
            outward = Program.IsFixed(variable) ? inward : null;
        }

        var (fall, rise) = side == VariableState.AtLower ? (outward, inward) : (inward, outward);
        var present = new Fraction(Program.Bound(variable, side)!.Value, 1);
        return Around(present, fall, rise, Program.ValuePlaces + Program.OwnPlaces(variable));
    }

    private static ExactRange Around(Fraction present, Fraction? fall, Fraction? rise, int places) =>
        new((present + -fall)?.ShiftPoint(-places), (present + rise)?.ShiftPoint(-places));
}
