using System.Numerics;

namespace OptGrpc.Solvers.Linear;

/// <summary>Which of a model's limits is meant.</summary>
public enum LinearLimit
{
    /// <summary>A constraint's least level.</summary>
    ConstraintMin,

    /// <summary>A constraint's greatest level.</summary>
    ConstraintMax,

    /// <summary>A variable's least value.</summary>
    VariableMin,

    /// <summary>A variable's greatest value.</summary>
    VariableMax,
}

/// <summary>One limit of a conflict.</summary>
public sealed class LinearConflictingLimit
{
    internal LinearConflictingLimit()
    {
    }

    /// <summary>Which limit of the constraint or variable.</summary>
    public LinearLimit Limit { get; internal init; }

    /// <summary>The index of that constraint or variable.</summary>
    public int Index { get; internal init; }

    /// <summary>Its weight in the proof: 1 or more.</summary>
    public BigInteger Multiplier { get; internal init; }

    /// <summary>
    /// Values that keep the conflict's other limits. Set with <see cref="Detail.Analysis"/> when the conflict has at
    /// most 100 limits.
    /// </summary>
    public Fractions? ValuesWithout { get; internal init; }
}

/// <summary>Limits that no plan can keep together. A variable's minimum of 0 is given, and never listed.</summary>
/// <remarks>
/// Read each limit as "sum ≥ bound", and add them with their multipliers. The bound is positive, and yet each
/// variable's coefficient is 0, or is negative for a variable whose minimum is 0.
/// </remarks>
public sealed class LinearConflict
{
    internal LinearConflict(IReadOnlyList<LinearConflictingLimit> limits, bool isReducible, Shortfall shortfall) =>
        (Limits, IsReducible, Shortfall) = (limits, isReducible, shortfall);

    /// <summary>Constraints' limits first, each kind of thing by ascending index.</summary>
    public IReadOnlyList<LinearConflictingLimit> Limits { get; }

    /// <summary>
    /// False when, without any one of the limits, the rest can be kept. True for a conflict of over 100 limits that was
    /// too long to narrow down that far.
    /// </summary>
    public bool IsReducible { get; }

    /// <summary>By how much the limits are missed.</summary>
    public Shortfall Shortfall { get; }
}
