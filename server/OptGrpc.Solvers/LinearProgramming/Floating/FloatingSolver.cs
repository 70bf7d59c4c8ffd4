using OptGrpc.Solvers.LinearProgramming.Floating.FirstOrder;
using OptGrpc.Solvers.LinearProgramming.Floating.Presolving;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Finds, in doubles, a basis that is very likely optimal. Nothing here needs to be right.</summary>
/// <remarks>
/// The dual simplex does most of the work, under costs that are perturbed against ties. The primal simplex then
/// makes up for that, and perturbs bounds if it meets ties itself. So they take turns, each time perturbing less.
/// After any stop the program can be solved again from the present basis: with other bounds, more rows, or a basis
/// saved earlier.
/// </remarks>
internal sealed class FloatingSolver
{
    // Far more than the one or two pivots a variable that the method needs.
    public const long MaxPivotsPerVariable = 20;

    private const int MaxUnperturbedPivots = 100;
    private const int MaxRounds = 5;
    private const double PerturbationDecay = 0.1;

    // Removing less does not pay for loading the program twice.
    private const double MinPresolvedShare = 0.05;

    // Where the times of the two ways cross.
    private const int MaxRowsForDenseInverse = 120;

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
        (_dual, _primal, _proof) = (new(_basis), new(_basis), new(_basis));
        _first = new(_basis, _bounds, _dual);
    }

    public SimplexStop Stop { get; private set; }

    /// <summary>The basis. A copy of it can be given to <see cref="LoadBasis"/> later.</summary>
    public ReadOnlySpan<VariableState> States => _basis.States;

    public FloatingBasis Basis => _basis;

    private bool HasDenseInverse => _program.RowCount <= MaxRowsForDenseInverse;

    private IBasisInverse Inverse => HasDenseInverse ? _denseInverse : _sparseInverse ??= new();

    /// <summary>That of the present basis, in the caller's units. The dual simplex only raises it.</summary>
    public double Cost => _basis.Cost * _program.Scaling.CostUnit;

    /// <summary>A variable's value in the caller's units.</summary>
    public double Value(int variable) => _basis.Values[variable] * _program.Scaling.Unit(variable);

    /// <summary>The change in cost as a variable rises by 1, in the caller's units. A row's is its price.</summary>
    public double ReducedCost(int variable) =>
        _basis.ReducedCosts[variable] * _program.Scaling.CostUnit / _program.Scaling.Unit(variable);

    public void Solve(LinearProgram program, CancellationToken cancellation)
    {
        if (!TrySolveReduced(program, cancellation))
        {
            SolveWhole(program, cancellation);
        }
    }

    /// <summary>Takes a program, and a basis of it to solve from. A basis of its first rows will do.</summary>
    public void Load(LinearProgram program, ReadOnlySpan<VariableState> start, CancellationToken cancellation)
    {
        var states = program.SlackBasis();
        start.CopyTo(states);
        _program.Load(program, usesAllBounds: false, cancellation);
        _bounds.Load(_program);
        LoadBasis(states, cancellation);
    }

    public void LoadBasis(ReadOnlySpan<VariableState> states, CancellationToken cancellation) =>
        _first.StartFrom(states, Inverse, cancellation);

    /// <summary>Takes note that a variable's bounds in the loaded program have changed.</summary>
    public void UpdateBounds(LinearProgram program, int variable)
    {
        DropImpliedBounds();
        _program.LoadBounds(program, variable);
        _bounds.Load(_program, variable);
        (_basis.Lower[variable], _basis.Upper[variable]) = (_bounds.Lower[variable], _bounds.Upper[variable]);
        if (_basis.States[variable] != VariableState.Basic)
        {
            _basis.Place(variable, _basis.States[variable]);
        }
    }

    /// <summary>Solves from the present basis.</summary>
    public void Resolve(CancellationToken cancellation) =>
        Resolve(double.PositiveInfinity, MaxPivotsPerVariable * _program.VariableCount, cancellation);

    /// <summary>Solves from the present basis, but stops once the cost is above a cutoff.</summary>
    public void Resolve(double cutoff, long maxPivots, CancellationToken cancellation)
    {
        _basis.PivotsLeft = maxPivots;
        Stop = Optimise(cutoff / _program.Scaling.CostUnit, cancellation);
    }

    /// <summary>
    /// For a basis that is a few pivots from the end: breaks ties, and checks the result, only if it is not.
    /// </summary>
    public void ResolveNearby(double cutoff, long maxPivots, CancellationToken cancellation)
    {
        if (_basis.AreCostsShifted)
        {
            _basis.RestoreCosts();
            _basis.ComputeReducedCosts();
        }

        long unperturbedPivots = Math.Min(maxPivots, MaxUnperturbedPivots);
        _basis.PivotsLeft = unperturbedPivots;
        Stop = _dual.Run(perturbation: 0, cutoff / _program.Scaling.CostUnit, cancellation);
        if (Stop.Reason == StopReason.PivotLimit ? maxPivots > unperturbedPivots : _basis.AreCostsShifted)
        {
            Resolve(cutoff, maxPivots, cancellation);
        }
    }

    /// <summary>Bounds on the least cost, if doubles are enough to prove the basis optimal.</summary>
    public OptimumBounds? TryProve(CancellationToken cancellation)
    {
        if (Stop.Reason != StopReason.Optimal || !_program.FitsDoubles || _proof.IsDegenerate())
        {
            return null;
        }

        if (HasDenseInverse)
        {
            return _proof.TryProve(_denseInverse);
        }

        if (_basis.Age > 0)
        {
            _dual.Refactor(cancellation);
        }

        return IsOptimalUnperturbed() ? _proof.TryProve(_sparseInverse!) : null;
    }

    /// <summary>Solves what presolve leaves, and then the whole program from the basis that goes with it.</summary>
    private bool TrySolveReduced(LinearProgram program, CancellationToken cancellation)
    {
        if (program.RowCount <= MaxRowsForDenseInverse || ScaledProgram.IsDenseEnough(program))
        {
            return false;
        }

        var presolver = new Presolver(program);
        if (presolver.TryReduce(MinPresolvedShare, cancellation) is not { } reduced)
        {
            return false;
        }

        SolveWhole(reduced, cancellation);
        Load(program, presolver.Postsolve(this), cancellation);
        Resolve(cancellation);
        return Stop.Reason != StopReason.PivotLimit && !NeedsRemoteBounds();
    }

    private void SolveWhole(LinearProgram program, CancellationToken cancellation)
    {
        SolveCold(program, usesAllBounds: false, cancellation);
        if (NeedsRemoteBounds())
        {
            SolveCold(program, usesAllBounds: true, cancellation);
        }
    }

    private bool NeedsRemoteBounds() =>
        _bounds.OmitsRemote && (Stop.Reason is StopReason.Unbounded or StopReason.PivotLimit || BreaksRemoteBound());

    private void SolveCold(LinearProgram program, bool usesAllBounds, CancellationToken cancellation)
    {
        _program.Load(program, usesAllBounds, cancellation);
        _bounds.Load(_program);
        _bounds.AddImplied(_program, cancellation);
        if (GradientGuess.Suits(_program) && GradientGuess.TryMake(_program, _bounds, cancellation) is { } guess)
        {
            // A guess that takes as many pivots as a cold start would was a bad one.
            _first.StartFrom(guess, Inverse, cancellation);
            Resolve(double.PositiveInfinity, _program.RowCount, cancellation);
            if (Stop.Reason == StopReason.Optimal)
            {
                return;
            }
        }

        _basis.PivotsLeft = MaxPivotsPerVariable * _program.VariableCount;
        _first.StartCold(Inverse, cancellation);
        Resolve(cancellation);
    }

    private SimplexStop Optimise(double cutoff, CancellationToken cancellation)
    {
        double perturbation = Tolerances.Perturbation;
        for (int round = 0; round < MaxRounds; round++, perturbation *= PerturbationDecay)
        {
            var stop = _dual.Run(perturbation, cutoff, cancellation);
            if (stop.Reason == StopReason.Infeasible && _bounds.HasImplied)
            {
                // The proof of infeasibility may rely only on the program's own bounds.
                DropImpliedBounds();
                stop = _dual.Run(perturbation, cutoff, cancellation);
            }

            if (stop.Reason != StopReason.Optimal || IsOptimalUnperturbed())
            {
                return stop;
            }

            stop = _primal.Run(perturbation, cancellation);
            _basis.UseBounds(_bounds);
            if (stop.Reason != StopReason.Optimal || IsOptimalUnperturbed())
            {
                return stop;
            }
        }

        return new(StopReason.PivotLimit);
    }

    private void DropImpliedBounds()
    {
        if (_bounds.HasImplied)
        {
            _bounds.Load(_program);
            _basis.UseBounds(_bounds);
        }
    }

    private bool BreaksRemoteBound()
    {
        for (int variable = 0; variable < _program.VariableCount && Stop.Reason == StopReason.Optimal; variable++)
        {
            double value = _basis.Values[variable];
            if (Math.Max(_program.Lower[variable] - value, value - _program.Upper[variable]) > Tolerances.Primal)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Puts back the costs, and computes all values and reduced costs afresh.</summary>
    private bool IsOptimalUnperturbed()
    {
        _basis.RestoreCosts();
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
