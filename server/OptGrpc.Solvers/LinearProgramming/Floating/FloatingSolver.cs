namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Finds, in doubles, a basis that is very likely optimal. Nothing here needs to be right.</summary>
/// <remarks>
/// The dual simplex does nearly all the work, under costs that are perturbed against ties. If no choice of bounds
/// makes the first basis dual feasible, it first solves an auxiliary program for one that is (Koberstein, 2005).
/// The primal simplex then makes up for the perturbation.
/// </remarks>
internal sealed class FloatingSolver
{
    // Far more than the one or two pivots a variable that the method needs.
    private const long MostPivotsPerVariable = 20;

    // Either simplex can leave the other a little to do, once rounding errors are cleared.
    private const int MostRounds = 4;

    private const int MostRowsForDenseInverse = 120;

    private readonly WorkingBounds _bounds = new();
    private readonly DenseInverse _denseInverse = new();
    private readonly SparseInverse _sparseInverse = new();
    private readonly DualSimplex _dual;
    private readonly PrimalSimplex _primal;
    private readonly BasisProof _proof;
    private int[] _firstBasics = [];

    public FloatingSolver()
    {
        Basis = new(Program);
        (_dual, _primal, _proof) = (new(Basis), new(Basis), new(Basis, _denseInverse));
    }

    private ScaledProgram Program { get; } = new();

    private FloatingBasis Basis { get; }

    public SimplexStop Stop { get; private set; }

    public ReadOnlySpan<VariableState> States => Basis.States;

    private bool HasDenseInverse => Program.RowCount <= MostRowsForDenseInverse;

    /// <summary>A variable's value in the caller's units.</summary>
    public double Value(int variable) => Basis.Values[variable] * Program.Scaling.Unit(variable);

    /// <summary>The change in cost as a row's bound rises by 1, in the caller's units.</summary>
    public double Price(int row) =>
        Basis.Prices[row] * Program.Scaling.CostUnit / Program.Scaling.Unit(Program.ColumnCount + row);

    public void Solve(LinearProgram program, CancellationToken cancellation)
    {
        Program.Load(program, cancellation);
        _bounds.Load(Program);
        _bounds.AddImplied(Program, cancellation);
        Start(cancellation);
        for (int round = 0; round < MostRounds; round++)
        {
            Stop = _dual.Run(cancellation);
            if (Stop.Outcome == Outcome.Infeasible && _bounds.HasImplied)
            {
                // The proof of infeasibility may rely only on the program's own bounds.
                _bounds.Load(Program);
                UseWorkingBounds();
                Stop = _dual.Run(cancellation);
            }

            if (Stop.Outcome == Outcome.Optimal)
            {
                Basis.Costs.CopyFrom(Program.Costs);
                Recompute();
                Stop = _primal.Run(_dual.PivotsLeft, cancellation);
            }

            if (Stop.Outcome != Outcome.Optimal || IsOptimalWhenRecomputed())
            {
                return;
            }
        }
    }

    /// <summary>Bounds on the least cost, if doubles are enough to prove the basis optimal.</summary>
    public OptimumBounds? TryProve() =>
        Stop.Outcome == Outcome.Optimal && HasDenseInverse && Program.FitsDoubles ? _proof.TryProve() : null;

    private void Start(CancellationToken cancellation)
    {
        var basics = Buffers.Reserve(ref _firstBasics, Program.RowCount);
        for (int row = 0; row < basics.Length; row++)
        {
            basics[row] = Program.ColumnCount + row;
        }

        Basis.Reset(HasDenseInverse ? _denseInverse : _sparseInverse, basics);
        UseWorkingBounds();
        Basis.Factor(cancellation);
        _dual.Reset(MostPivotsPerVariable * Program.VariableCount);
        PerturbCosts();
        Basis.ComputeReducedCosts();
        if (!CanBeDualFeasible())
        {
            UseAuxiliaryBounds();
            _dual.Run(cancellation);
            UseWorkingBounds();
        }
    }

    /// <summary>Moves each column's cost in the direction that its bounds make safe.</summary>
    private void PerturbCosts()
    {
        for (int column = 0; column < Program.ColumnCount; column++)
        {
            double cost = Program.Costs[column];
            double size = Tolerances.Perturbation * (1 + Math.Abs(cost)) * (1 + Noise.Share(column));
            Basis.Costs[column] += cost < 0 && double.IsFinite(Basis.Upper[column]) ? -size : size;
        }
    }

    private bool CanBeDualFeasible()
    {
        for (int variable = 0; variable < Program.VariableCount; variable++)
        {
            if (IsWorthMoving(variable) && !double.IsFinite(Basis.Upper[variable] - Basis.Lower[variable]))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsWorthMoving(int variable) =>
        Basis.ReducedCosts[variable] * Basis.Freedoms[variable] < -Tolerances.Dual;

    /// <summary>Under these bounds, the cost of a basis is minus the sum of its dual infeasibilities.</summary>
    private void UseAuxiliaryBounds()
    {
        for (int variable = 0; variable < Program.VariableCount; variable++)
        {
            var (hasLower, hasUpper) = (double.IsFinite(Basis.Lower[variable]), double.IsFinite(Basis.Upper[variable]));
            if (hasLower || hasUpper)
            {
                (Basis.Lower[variable], Basis.Upper[variable]) = (hasLower ? 0 : -1, hasUpper ? 0 : 1);
            }
        }

        PlaceNonbasics();
    }

    private void UseWorkingBounds()
    {
        Basis.Lower.CopyFrom(_bounds.Lower);
        Basis.Upper.CopyFrom(_bounds.Upper);
        PlaceNonbasics();
    }

    private void PlaceNonbasics()
    {
        var states = Basis.States;
        for (int variable = 0; variable < states.Length; variable++)
        {
            if (states[variable] != VariableState.Basic)
            {
                Basis.Place(variable, states[variable]);
            }
        }
    }

    private void Recompute()
    {
        Basis.ComputeReducedCosts();
        Basis.ComputeValues();
    }

    private bool IsOptimalWhenRecomputed()
    {
        Recompute();
        for (int variable = 0; variable < Program.VariableCount; variable++)
        {
            double value = Basis.Values[variable];
            if (IsWorthMoving(variable)
                || Math.Max(Basis.Lower[variable] - value, value - Basis.Upper[variable]) > Tolerances.Primal)
            {
                return false;
            }
        }

        return true;
    }
}
