using OptGrpc.Solvers.LinearProgramming.Floating.FirstOrder;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>The ways to give the simplex methods a factored basis, with its reduced costs.</summary>
internal sealed class FirstBasis(FloatingBasis basis, WorkingBounds bounds, DualSimplex dual)
{
    // Far wider than other auxiliary bounds, so that a free column tends to end up basic.
    private const double FreeColumnWidth = 1000;

    private int[] _basics = [];

    private ScaledProgram Program => basis.Program;

    /// <summary>Starts from the rows' own variables.</summary>
    /// <remarks>
    /// If no choice of bounds makes that basis dual feasible, an auxiliary program finds one that is. Its cost is
    /// minus the sum of the reduced costs that have the wrong sign (Koberstein, 2005).
    /// </remarks>
    public void StartCold(IBasisInverse inverse, CancellationToken cancellation)
    {
        var basics = Buffers.Reserve(ref _basics, Program.RowCount);
        for (int row = 0; row < basics.Length; row++)
        {
            basics[row] = Program.ColumnCount + row;
        }

        Factor(inverse, basics, cancellation);
        basis.ComputeReducedCosts();
        if (!TryFlipToDualFeasible())
        {
            UseAuxiliaryBounds();
            TryFlipToDualFeasible();
            dual.Run(Tolerances.Perturbation, cutoff: double.PositiveInfinity, cancellation);
            basis.UseBounds(bounds);
        }
    }

    /// <summary>Starts from states with one basic variable per row. Any that depend on others are replaced.</summary>
    public void StartFrom(ReadOnlySpan<VariableState> states, IBasisInverse inverse, CancellationToken cancellation)
    {
        var basics = Buffers.Reserve(ref _basics, Program.RowCount);
        for (int variable = 0, position = 0; variable < states.Length; variable++)
        {
            if (states[variable] == VariableState.Basic)
            {
                basics[position++] = variable;
            }
        }

        Factor(inverse, basics, cancellation);
        for (int variable = 0; variable < states.Length; variable++)
        {
            if (states[variable] == VariableState.AtUpper && basis.States[variable] != VariableState.Basic)
            {
                basis.Place(variable, VariableState.AtUpper);
            }
        }

        basis.ComputeReducedCosts();
    }

    /// <summary>Starts from a guessed basis, with costs shifted so that the guessed prices are its own.</summary>
    /// <remarks>Otherwise a few wrong variables would throw all prices off, and the guess would be lost.</remarks>
    public void StartFrom(GradientGuess guess, IBasisInverse inverse, CancellationToken cancellation)
    {
        var basics = Buffers.Reserve(ref _basics, Program.RowCount);
        guess.ChooseBasics(basics);
        Factor(inverse, basics, cancellation);
        basis.AreCostsShifted = true;
        var priced = new DenseVector();
        Program.CombineRows(guess.Prices, priced);
        for (int variable = 0; variable < Program.VariableCount; variable++)
        {
            if (basis.States[variable] == VariableState.Basic)
            {
                basis.Costs[variable] = priced[variable];
                continue;
            }

            basis.Place(variable, guess.IsNearerUpper(variable) ? VariableState.AtUpper : VariableState.AtLower);
            if ((basis.Costs[variable] - priced[variable]) * basis.MoveDirections[variable] < 0
                || basis.States[variable] == VariableState.AtZero)
            {
                basis.Costs[variable] = priced[variable];
            }
        }

        basis.ComputeReducedCosts();
    }

    private void Factor(IBasisInverse inverse, Span<int> basics, CancellationToken cancellation)
    {
        basis.Reset(inverse, basics);
        basis.UseBounds(bounds);
        basis.Factor(cancellation);
        dual.Reset();
    }

    private bool TryFlipToDualFeasible()
    {
        bool isFeasible = true;
        for (int variable = 0; variable < Program.VariableCount; variable++)
        {
            if (basis.IsDualInfeasible(variable))
            {
                basis.Flip(variable);
                isFeasible &= !basis.IsDualInfeasible(variable);
            }
        }

        return isFeasible;
    }

    private void UseAuxiliaryBounds()
    {
        for (int variable = 0; variable < Program.VariableCount; variable++)
        {
            var (hasLower, hasUpper) = (double.IsFinite(basis.Lower[variable]), double.IsFinite(basis.Upper[variable]));
            if (hasLower || hasUpper)
            {
                (basis.Lower[variable], basis.Upper[variable]) = (hasLower ? 0 : -1, hasUpper ? 0 : 1);
            }
            else if (variable < Program.ColumnCount)
            {
                (basis.Lower[variable], basis.Upper[variable]) = (-FreeColumnWidth, FreeColumnWidth);
            }
        }

        basis.PlaceNonbasics();
    }
}
