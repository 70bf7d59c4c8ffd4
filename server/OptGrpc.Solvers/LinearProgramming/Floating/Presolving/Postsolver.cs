namespace OptGrpc.Solvers.LinearProgramming.Floating.Presolving;

/// <summary>Undoes presolve's steps, last first, and keeps the basis optimal as rows and columns come back.</summary>
/// <remarks>
/// Each row that comes back brings one basic variable. Which one that is depends on the reduced costs, so they are
/// kept up too. A row's reduced cost is its price, which is 0 while the row is out.
/// </remarks>
internal sealed class Postsolver
{
    private readonly WorkingProgram _program;
    private readonly VariableState[] _states;
    private readonly double[] _reducedCosts;

    /// <param name="program">As presolve left it.</param>
    /// <param name="kept">Its variable of each variable of the reduced program.</param>
    /// <param name="solved">Has solved the reduced program.</param>
    public Postsolver(WorkingProgram program, int[] kept, FloatingSolver solved)
    {
        (_program, _states) = (program, new VariableState[program.VariableCount]);
        _reducedCosts = new double[program.VariableCount];
        foreach (var (place, variable) in kept.Index())
        {
            (_states[variable], _reducedCosts[variable]) = (solved.States[place], solved.ReducedCost(place));
            if (_states[variable] != VariableState.Basic && program.Lower[variable] == program.Upper[variable])
            {
                PlaceBySign(variable, _reducedCosts[variable]);
            }
        }
    }

    public VariableState[] Undo(List<Reduction> reductions)
    {
        for (int index = reductions.Count - 1; index >= 0; index--)
        {
            Undo(reductions[index]);
            if (reductions[index].Column is >= 0 and int column)
            {
                _program.IsRemoved[column] = false;
            }
        }

        return _states;
    }

    private void Undo(Reduction step)
    {
        switch (step.Rule)
        {
            case ReductionRule.FixedColumn:
                PlaceBySign(step.Column, ComputeReducedCost(step.Column));
                _states[step.Column] = step.Side ?? _states[step.Column];
                break;
            case ReductionRule.SingletonRow when IsAtTightenedBound(step.Column, step):
                Exchange(entering: step.Column, leaving: step.Row, rate: step.Entry);
                break;
            case ReductionRule.ForcingRow:
                UndoForcing(step.Row, step.Side!.Value);
                break;
            case ReductionRule.DoubletonEquation:
                UndoDoubleton(step);
                break;
            case ReductionRule.SlackColumn:
                UndoSlack(step);
                break;
            default:
                _states[step.Row] = VariableState.Basic;
                break;
        }
    }

    /// <summary>The row takes the price nearest to 0 under which each of its columns is best at its bound.</summary>
    private void UndoForcing(int row, VariableState side)
    {
        var (entering, price) = (row, 0.0);
        foreach (var (column, entry) in _program[row])
        {
            if (!_program.IsRemoved[column] && side.Inward() * ((_reducedCosts[column] / entry) - price) > 0)
            {
                (entering, price) = (column, _reducedCosts[column] / entry);
            }
        }

        foreach (var (column, entry) in _program[row])
        {
            _reducedCosts[column] -= price * entry;
            if (!_program.IsRemoved[column])
            {
                _states[column] = entry > 0 ? side.Opposite() : side;
            }
        }

        (_states[row], _reducedCosts[row]) = (side, price);
        (_states[entering], _reducedCosts[entering]) = (VariableState.Basic, 0);
    }

    private void UndoDoubleton(Reduction step)
    {
        double unpriced = ComputeReducedCost(step.Column);
        (_states[step.Column], _reducedCosts[step.Column]) = (VariableState.Basic, 0);
        if (IsAtTightenedBound(step.Kept.Column, step))
        {
            Exchange(entering: step.Kept.Column, leaving: step.Column, rate: -step.Kept.Entry / step.Entry);
        }

        PlaceBySign(step.Row, (unpriced - _reducedCosts[step.Column]) / step.Entry);
    }

    private void UndoSlack(Reduction step)
    {
        double price = _reducedCosts[step.Row];
        _states[step.Column] = Follow(_states[step.Row], -step.Entry);
        _reducedCosts[step.Column] = -step.Entry * price;
        PlaceBySign(step.Row, price + (_program.Costs[step.Column] / step.Entry));
    }

    /// <summary>A column is at a bound that really is another variable's, which moves at a rate with it.</summary>
    private void Exchange(int entering, int leaving, double rate)
    {
        (_states[leaving], _reducedCosts[leaving]) = (Follow(_states[entering], rate), _reducedCosts[entering] / rate);
        (_states[entering], _reducedCosts[entering]) = (VariableState.Basic, 0);
    }

    private static VariableState Follow(VariableState state, double rate) =>
        state is VariableState.AtLower or VariableState.AtUpper && rate < 0 ? state.Opposite() : state;

    private bool IsAtTightenedBound(int column, Reduction step) =>
        (_states[column], step.Tightened) is (VariableState.AtLower, (true, _)) or (VariableState.AtUpper, (_, true));

    /// <summary>A variable whose bounds are equal counts as being at the one that its reduced cost relies on.</summary>
    private void PlaceBySign(int variable, double reducedCost) =>
        (_states[variable], _reducedCosts[variable]) =
            (reducedCost >= 0 ? VariableState.AtLower : VariableState.AtUpper, reducedCost);

    private double ComputeReducedCost(int column)
    {
        double reducedCost = _program.Costs[column];
        foreach (var (row, entry) in _program[column])
        {
            reducedCost -= _reducedCosts[row] * entry;
        }

        return reducedCost;
    }
}
