using OptGrpc.Solvers.LinearProgramming.Floating.FirstOrder;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Finds, in doubles, a basis that is very likely optimal. Nothing here needs to be right.</summary>
/// <remarks>
/// The dual simplex does most of the work, under costs that are perturbed against ties. The primal simplex then
/// makes up for that, and perturbs bounds if it meets ties itself. So they take turns, each time perturbing less.
/// </remarks>
internal sealed class FloatingSolver
{
    // Far more than the one or two pivots a variable that the method needs.
    private const long MaxPivotsPerVariable = 20;

    private const int MaxRounds = 5;
    private const double PerturbationDecay = 0.1;

    // Both are where the times of the two ways cross.
    private const int MaxRowsForDenseInverse = 120;
    private const int MinRowsForGuess = 500;

    private readonly ScaledProgram _program = new();
    private readonly WorkingBounds _bounds = new();
    private readonly DenseInverse _denseInverse = new();
    private readonly FloatingBasis _basis;
    private readonly FirstBasis _first;
    private readonly DualSimplex _dual;
    private readonly PrimalSimplex _primal;
    private readonly BasisProof _proof;
    private SparseInverse? _sparseInverse;

    public FloatingSolver()
    {
        _basis = new(_program);
        (_dual, _primal, _proof) = (new(_basis), new(_basis), new(_basis, _denseInverse));
        _first = new(_basis, _bounds, _dual);
    }

    public SimplexStop Stop { get; private set; }

    public ReadOnlySpan<VariableState> States => _basis.States;

    private bool HasDenseInverse => _program.RowCount <= MaxRowsForDenseInverse;

    private IBasisInverse Inverse => HasDenseInverse ? _denseInverse : _sparseInverse ??= new();

    /// <summary>A variable's value in the caller's units.</summary>
    public double Value(int variable) => _basis.Values[variable] * _program.Scaling.Unit(variable);

    /// <summary>The change in cost as a row's bound rises by 1, in the caller's units.</summary>
    public double Price(int row) =>
        _basis.Prices[row] * _program.Scaling.CostUnit / _program.Scaling.Unit(_program.ColumnCount + row);

    public void Solve(LinearProgram program, CancellationToken cancellation)
    {
        _program.Load(program, cancellation);
        _bounds.Load(_program);
        _bounds.AddImplied(_program, cancellation);
        if (_program is { RowCount: >= MinRowsForGuess, IsDense: false }
            && GradientGuess.TryMake(_program, _bounds, cancellation) is { } guess)
        {
            // A guess that takes as many pivots as a cold start would was a bad one.
            _basis.PivotsLeft = _program.RowCount;
            _first.StartFrom(guess, Inverse, cancellation);
            if (TryOptimise(cancellation))
            {
                return;
            }
        }

        _basis.PivotsLeft = MaxPivotsPerVariable * _program.VariableCount;
        _first.StartCold(Inverse, cancellation);
        TryOptimise(cancellation);
    }

    /// <summary>Bounds on the least cost, if doubles are enough to prove the basis optimal.</summary>
    public OptimumBounds? TryProve() =>
        Stop.Outcome == Outcome.Optimal && HasDenseInverse && _program.FitsDoubles ? _proof.TryProve() : null;

    /// <returns>Whether the basis is optimal as far as doubles can tell.</returns>
    private bool TryOptimise(CancellationToken cancellation)
    {
        double perturbation = Tolerances.Perturbation;
        for (int round = 0; round < MaxRounds; round++, perturbation *= PerturbationDecay)
        {
            Stop = _dual.Run(perturbation, cancellation);
            if (Stop.Outcome == Outcome.Infeasible && _bounds.HasImplied)
            {
                // The proof of infeasibility may rely only on the program's own bounds.
                _bounds.Load(_program);
                _basis.UseBounds(_bounds);
                Stop = _dual.Run(perturbation, cancellation);
            }

            if (Stop.Outcome != Outcome.Optimal || IsOptimalUnperturbed())
            {
                return Stop.Outcome == Outcome.Optimal;
            }

            Stop = _primal.Run(perturbation, cancellation);
            _basis.UseBounds(_bounds);
            if (Stop.Outcome != Outcome.Optimal || IsOptimalUnperturbed())
            {
                return Stop.Outcome == Outcome.Optimal;
            }
        }

        return false;
    }

    /// <summary>Puts back the costs, and computes all values and reduced costs afresh.</summary>
    private bool IsOptimalUnperturbed()
    {
        _basis.Costs.CopyFrom(_program.Costs);
        _basis.ComputeReducedCosts();
        _basis.RefineReducedCosts();
        _basis.ComputeValues();
        _basis.RefineValues();
        for (int variable = 0; variable < _program.VariableCount; variable++)
        {
            double value = _basis.Values[variable];
            double excess = double.MaxNative(_basis.Lower[variable] - value, value - _basis.Upper[variable]);
            if (excess > Tolerances.Primal || _basis.IsDualInfeasible(variable))
            {
                return false;
            }
        }

        return true;
    }
}
