using System.Diagnostics;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>A basis in doubles with its values and reduced costs, which the dual and primal simplex share.</summary>
internal sealed class FloatingBasis(ScaledProgram program)
{
    private readonly DenseVector _byRow = new(), _byPosition = new(), _byVariable = new();

    // Holds every variable whose state is AtZero, and may hold others.
    private readonly List<int> _atZero = [];
    private IBasisInverse _inverse = null!;
    private VariableState[] _states = [];
    private int[] _basics = [];

    public ScaledProgram Program => program;

    public Span<VariableState> States => _states.AsSpan(0, program.VariableCount);

    /// <summary>The variable at each position.</summary>
    public Span<int> Basics => _basics.AsSpan(0, program.RowCount);

    /// <summary>The costs in use, which may be perturbed.</summary>
    public DenseVector Costs { get; } = new();

    public DenseVector Lower { get; } = new();

    public DenseVector Upper { get; } = new();

    /// <summary>By variable. A basic variable's is current only after <see cref="ReadBasicValues"/>.</summary>
    public DenseVector Values { get; } = new();

    /// <summary>
    /// +1 for a variable that can rise from its bound, −1 for one that can fall, and otherwise 0. A free nonbasic
    /// variable can do both, and has what <see cref="OrientFreeVariables"/> last chose.
    /// </summary>
    public DenseVector MoveDirections { get; } = new();

    public DenseVector ReducedCosts { get; } = new();

    /// <summary>By row. Current only after <see cref="ComputeReducedCosts"/>.</summary>
    public DenseVector Prices { get; } = new();

    public DenseVector BasicValues { get; } = new();

    public DenseVector BasicLower { get; } = new();

    public DenseVector BasicUpper { get; } = new();

    /// <summary>The leaving position's row of the inverse.</summary>
    public DenseVector InverseRow { get; } = new();

    /// <summary>How far the leaving variable falls as each variable rises by 1.</summary>
    public DenseVector PivotRow { get; } = new();

    /// <summary>How far each basic variable falls as the entering one rises by 1.</summary>
    public DenseVector PivotColumn { get; } = new();

    /// <summary>How many pivots there have been since the basis was factored.</summary>
    public int Age { get; private set; }

    /// <summary>How many more pivots may be made. At zero, either simplex stops where it is.</summary>
    public long PivotsLeft { get; set; }

    /// <summary>How many pivots there have been in all.</summary>
    public long PivotCount { get; private set; }

    /// <summary>Whether the costs in use differ from the program's by more than the tolerance.</summary>
    public bool AreCostsShifted { get; set; }

    /// <summary>The cost of the present values, under the costs in use.</summary>
    public double Cost { get; set; }

    public bool IsStale => _inverse.IsStale;

    /// <summary>Takes the given variables as the basis. Bounds must be set and the basis factored before use.</summary>
    public void Reset(IBasisInverse inverse, ReadOnlySpan<int> basics)
    {
        Debug.Assert(basics.Length == program.RowCount);
        _inverse = inverse;
        _atZero.Clear();
        Buffers.Reserve(ref _states, program.VariableCount, VariableState.AtLower);
        basics.CopyTo(Buffers.Reserve(ref _basics, program.RowCount));
        RestoreCosts();
        Values.Reset(program.VariableCount);
        MoveDirections.Reset(program.VariableCount);
    }

    /// <summary>Leaves the reduced costs to the caller.</summary>
    public void RestoreCosts()
    {
        Costs.CopyFrom(program.Costs);
        AreCostsShifted = false;
    }

    public void Factor(CancellationToken cancellation)
    {
        // Any of them may turn out to depend on the others, and then it stays at this bound.
        foreach (int variable in Basics)
        {
            Place(variable, VariableState.AtLower);
        }

        _inverse.Factor(program, Basics, cancellation);
        foreach (int variable in Basics)
        {
            (_states[variable], MoveDirections[variable]) = (VariableState.Basic, 0);
        }

        Age = 0;
    }

    public void UseBounds(WorkingBounds bounds)
    {
        Lower.CopyFrom(bounds.Lower);
        Upper.CopyFrom(bounds.Upper);
        PlaceNonbasics();
    }

    /// <summary>Moves the nonbasic variables with their bounds, and leaves the basic values to the caller.</summary>
    public void PlaceNonbasics()
    {
        var states = States;
        for (int variable = 0; variable < states.Length; variable++)
        {
            if (states[variable] != VariableState.Basic)
            {
                Place(variable, states[variable]);
            }
        }
    }

    public bool IsDualInfeasible(int variable) => _states[variable] == VariableState.AtZero
        ? Math.Abs(ReducedCosts[variable]) > Tolerances.Dual
        : ReducedCosts[variable] * MoveDirections[variable] < -Tolerances.Dual;

    /// <summary>Puts a variable at the given bound, or else at the other, or with neither at 0.</summary>
    public void Place(int variable, VariableState bound)
    {
        var (lower, upper) = (Lower[variable], Upper[variable]);
        if (double.IsFinite(upper) && (bound == VariableState.AtUpper || !double.IsFinite(lower)))
        {
            (_states[variable], Values[variable]) = (VariableState.AtUpper, upper);
            MoveDirections[variable] = lower == upper ? 0 : -1;
        }
        else if (double.IsFinite(lower))
        {
            (_states[variable], Values[variable]) = (VariableState.AtLower, lower);
            MoveDirections[variable] = lower == upper ? 0 : 1;
        }
        else if (_states[variable] != VariableState.AtZero)
        {
            (_states[variable], Values[variable], MoveDirections[variable]) = (VariableState.AtZero, 0, 0);
            _atZero.Add(variable);
        }
    }

    /// <summary>Gives each free nonbasic variable the direction of its slope times a sign, which may be 0.</summary>
    public void OrientFreeVariables(DenseVector slopes, double sign)
    {
        for (int i = _atZero.Count - 1; i >= 0; i--)
        {
            int variable = _atZero[i];
            if (_states[variable] == VariableState.AtZero)
            {
                MoveDirections[variable] = slopes[variable] > 0 ? sign : -sign;
            }
            else
            {
                _atZero[i] = _atZero[^1];
                _atZero.RemoveAt(_atZero.Count - 1);
            }
        }
    }

    /// <summary>Moves a nonbasic variable to its other bound, and leaves the basic values to the caller.</summary>
    public void Flip(int variable) => Place(variable, _states[variable].Opposite());

    /// <summary>Solves for the basic values afresh, from the nonbasic ones.</summary>
    public void ComputeValues()
    {
        var basics = Basics;
        Span<double> lower = BasicLower.Reset(basics.Length), upper = BasicUpper.Reset(basics.Length);
        for (int position = 0; position < basics.Length; position++)
        {
            (lower[position], upper[position]) = (Lower[basics[position]], Upper[basics[position]]);
            Values[basics[position]] = 0;
        }

        BasicValues.Reset(basics.Length);
        RefineValues();
    }

    /// <summary>Solves for the prices and the reduced costs afresh.</summary>
    public void ComputeReducedCosts()
    {
        Prices.Reset(program.RowCount);
        ReducedCosts.CopyFrom(Costs);
        RefineReducedCosts();
    }

    /// <summary>Corrects the basic values for what is left over in each row.</summary>
    public void RefineValues()
    {
        program.Multiply(Values, _byRow);
        Compensate(_byRow);
        ReadBasicValues();
    }

    /// <summary>Brings <see cref="Values"/> and <see cref="Cost"/> up to date with the basic values.</summary>
    public void ReadBasicValues()
    {
        var basics = Basics;
        for (int position = 0; position < basics.Length; position++)
        {
            Values[basics[position]] = BasicValues[position];
        }

        Cost = Costs.Dot(Values);
    }

    /// <summary>Corrects the prices for what is left of the basic variables' reduced costs.</summary>
    public void RefineReducedCosts()
    {
        var basics = Basics;
        var unpriced = _byPosition.Reset(basics.Length);
        for (int position = 0; position < basics.Length; position++)
        {
            unpriced[position] = ReducedCosts[basics[position]];
        }

        _inverse.SolveTransposed(_byPosition, _byRow);
        Prices.AddMultiple(1, _byRow);
        program.CombineRows(Prices, _byVariable);
        ReducedCosts.CopyFrom(Costs);
        ReducedCosts.AddMultiple(-1, _byVariable);
    }

    /// <summary>Moves the basic values to cancel an excess in each row.</summary>
    public void Compensate(DenseVector excess)
    {
        _inverse.Solve(excess, _byPosition);
        BasicValues.AddMultiple(-1, _byPosition);
    }

    public void Solve(DenseVector byRow, DenseVector result) => _inverse.Solve(byRow, result);

    public void ComputePivotRow(int position)
    {
        _byPosition.Reset(program.RowCount)[position] = 1;
        _inverse.SolveTransposed(_byPosition, InverseRow);
        program.CombineRows(InverseRow, PivotRow);
    }

    public void ComputePivotColumn(int variable)
    {
        program.AddColumnTo(_byRow.Reset(program.RowCount), 1, variable);
        _inverse.Solve(_byRow, PivotColumn);
    }

    /// <summary>Whether the pivot is the same by its row and by its column, as it is without rounding.</summary>
    /// <remarks>Just after factoring nothing could be more accurate, so then a rough match will do.</remarks>
    public bool PivotsAgree(int position, int entering) => Math.Abs(PivotRow[entering] - PivotColumn[position])
        < (Age == 0 ? Tolerances.FreshPivotMismatch : Tolerances.PivotMismatch) * Math.Abs(PivotColumn[position]);

    /// <summary>Exchanges two variables whose pivot row and column have been computed.</summary>
    public void Pivot(int position, int entering, VariableState leavingBound)
    {
        Debug.Assert(_states[entering] != VariableState.Basic);
        int leaving = _basics[position];
        Place(leaving, leavingBound);

        double primalStep = (BasicValues[position] - Values[leaving]) / PivotColumn[position];
        BasicValues.AddMultiple(-primalStep, PivotColumn);
        BasicValues[position] = Values[entering] + primalStep;
        Cost += ReducedCosts[entering] * primalStep;

        double dualStep = ReducedCosts[entering] / PivotRow[entering];
        ReducedCosts.AddMultiple(-dualStep, PivotRow);
        (ReducedCosts[entering], ReducedCosts[leaving]) = (0, -dualStep);

        (_basics[position], _states[entering], MoveDirections[entering]) = (entering, VariableState.Basic, 0);
        (BasicLower[position], BasicUpper[position]) = (Lower[entering], Upper[entering]);
        _inverse.Replace(position, PivotColumn);
        (Age, PivotCount) = (Age + 1, PivotCount + 1);
    }
}
