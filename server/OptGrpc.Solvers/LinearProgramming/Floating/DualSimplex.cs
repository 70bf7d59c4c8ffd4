namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>The dual simplex in doubles: keeps reduced costs' signs right, and brings values within bounds.</summary>
internal sealed class DualSimplex(FloatingBasis basis)
{
    private readonly SteepestEdge _edges = new(basis);
    private readonly DualRatioTest _ratioTest = new(basis);
    private readonly DenseVector _flipped = new();

    /// <summary>Forgets what it has learnt about the basis.</summary>
    public void Reset() => _edges.Reset();

    /// <summary>Factors the basis afresh, and keeps what it has learnt.</summary>
    public void Refactor(CancellationToken cancellation) => _edges.Refactor(cancellation);

    /// <summary>Runs from a factored basis whose reduced costs are computed. It changes the costs a little.</summary>
    /// <param name="perturbation">How far, relatively, to change them.</param>
    /// <param name="cutoff">The cost only rises, and the method stops once it is above this.</param>
    /// <param name="cancellation">Checked at each pivot.</param>
    public SimplexStop Run(double perturbation, double cutoff, CancellationToken cancellation)
    {
        MakeDualFeasible();
        if (perturbation > 0)
        {
            PerturbCosts(perturbation);
        }

        while (_edges.ChooseLeavingPosition() is >= 0 and int position)
        {
            if (basis.Cost > cutoff || basis.PivotsLeft-- <= 0)
            {
                return new(basis.Cost > cutoff ? StopReason.Cutoff : StopReason.PivotLimit);
            }

            cancellation.ThrowIfCancellationRequested();
            double value = basis.BasicValues[position];
            bool isAbove = value > basis.BasicUpper[position];
            basis.ComputePivotRow(position);
            basis.OrientFreeVariables(basis.PivotRow, isAbove ? 1 : -1);
            int entering = _ratioTest.ChooseEntering(value - (isAbove ? basis.BasicUpper : basis.BasicLower)[position]);
            if (entering >= 0)
            {
                basis.ComputePivotColumn(entering);
            }

            bool isSound = entering >= 0 && basis.PivotsAgree(position, entering);
            if (isSound)
            {
                _edges.Update(position);
                FlipBounds();
                ShiftCostIfWrong(entering, 0);
                basis.Pivot(position, entering, isAbove ? VariableState.AtUpper : VariableState.AtLower);
            }
            else if (basis.Age == 0)
            {
                return new(StopReason.Infeasible, basis.Basics[position]);
            }

            if (!isSound || basis.IsStale)
            {
                _edges.Refactor(cancellation);
                basis.ComputeReducedCosts();
                MakeDualFeasible();
            }
        }

        return SimplexStop.Optimal;
    }

    /// <summary>Where a reduced cost has the wrong sign, flips the variable or else shifts its cost.</summary>
    private void MakeDualFeasible()
    {
        basis.OrientFreeVariables(basis.ReducedCosts, -1);
        for (int variable = 0; variable < basis.Program.VariableCount; variable++)
        {
            if (basis.IsDualInfeasible(variable))
            {
                basis.Flip(variable);
                bool isFree = basis.States[variable] == VariableState.AtZero;
                ShiftCostIfWrong(variable, isFree ? 0 : Tolerances.Perturbation * (1 + Noise.Share(variable)));
            }
        }

        basis.ComputeValues();
    }

    /// <summary>Makes each nonbasic variable a little less worth moving, and each by a different amount.</summary>
    private void PerturbCosts(double perturbation)
    {
        basis.OrientFreeVariables(basis.ReducedCosts, 0);
        basis.AreCostsShifted = true;
        Span<double> costs = basis.Costs.Span, reducedCosts = basis.ReducedCosts.Span;
        var directions = basis.MoveDirections.Span;
        for (int variable = 0; variable < costs.Length; variable++)
        {
            double size = perturbation * (1 + Math.Abs(costs[variable])) * (1 + Noise.Share(variable));
            costs[variable] += size * directions[variable];
            reducedCosts[variable] += size * directions[variable];
        }
    }

    private void ShiftCostIfWrong(int variable, double margin)
    {
        if (basis.ReducedCosts[variable] * basis.MoveDirections[variable] < 0)
        {
            double wanted = margin * basis.MoveDirections[variable];
            basis.AreCostsShifted |= basis.IsDualInfeasible(variable);
            basis.Costs[variable] += wanted - basis.ReducedCosts[variable];
            basis.ReducedCosts[variable] = wanted;
        }
    }

    private void FlipBounds()
    {
        if (_ratioTest.Flips.Count == 0)
        {
            return;
        }

        var change = _flipped.Reset(basis.Program.RowCount);
        foreach (int variable in _ratioTest.Flips)
        {
            double before = basis.Values[variable];
            basis.Flip(variable);
            basis.Program.AddColumnTo(change, basis.Values[variable] - before, variable);
            basis.Cost += basis.ReducedCosts[variable] * (basis.Values[variable] - before);
        }

        basis.Compensate(_flipped);
    }
}
