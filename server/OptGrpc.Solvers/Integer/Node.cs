using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers.Integer;

/// <summary>Where to split a case: a column is at most a whole value, or at least one more.</summary>
/// <param name="Column">An integer one.</param>
/// <param name="Down">Its upper bound in the first case.</param>
/// <param name="Fraction">How far its value in the relaxation is above that.</param>
internal readonly record struct Branching(int Column, double Down, double Fraction)
{
    public static Branching At(int column, double value) => new(column, Math.Floor(value), value - Math.Floor(value));

    public BoundChange Side(bool isUp) =>
        isUp ? new(Column, VariableState.AtLower, Down + 1) : new(Column, VariableState.AtUpper, Down);

    /// <summary>How far the column must move.</summary>
    public double Distance(bool isUp) => isUp ? 1 - Fraction : Fraction;
}

/// <summary>One case of the search.</summary>
internal sealed class Node(int caseId)
{
    public int CaseId => caseId;

    public Node? Parent { get; private init; }

    public int Depth { get; private init; }

    /// <summary>How the parent was split, and which side this is.</summary>
    public (Branching Branching, bool IsUp) Origin { get; private init; }

    /// <summary>The bounds by which it differs from its parent, once it has been solved.</summary>
    public BoundChange[] Changes { get; set; } = [];

    /// <summary>The cost of its relaxation or, until that is solved, of its parent's. It proves nothing.</summary>
    public double Cost { get; set; } = double.NegativeInfinity;

    /// <summary>No plan in it costs less than this, unless that plan is above the cutoff.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>What proves the bound, if a proof is kept.</summary>
    public Combination? BoundProof { get; private set; }

    /// <summary>Its parent's, until it has been solved.</summary>
    public VariableState[]? Basis { get; set; }

    /// <summary>How many of its two sides still hold an open case.</summary>
    public int OpenSides { get; set; }

    public Node Child(int childCaseId, Branching branching, bool isUp, VariableState[] basis) => new(childCaseId)
    {
        Parent = this,
        Depth = Depth + 1,
        Origin = (branching, isUp),
        Cost = Cost,
        Bound = Bound,
        BoundProof = BoundProof,
        Basis = basis,
    };

    public void RaiseBound(double bound, Combination? proof) =>
        (Bound, BoundProof) = bound > Bound ? (bound, proof) : (Bound, BoundProof);
}
