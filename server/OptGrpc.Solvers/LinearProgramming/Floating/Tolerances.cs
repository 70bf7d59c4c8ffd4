namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>
/// For a scaled program, whose typical entry, cost and bound are near 1. They bear on speed alone, since every
/// answer is proved afterwards.
/// </summary>
internal static class Tolerances
{
    /// <summary>How far a value may lie outside its bounds.</summary>
    public const double Primal = 1e-9;

    /// <summary>How far a reduced cost may have the wrong sign.</summary>
    public const double Dual = 1e-9;

    /// <summary>About how far, relatively, costs or bounds are at first moved to break ties.</summary>
    public const double Perturbation = 5e-7;

    /// <summary>The least pivot of a simplex step.</summary>
    public const double Pivot = 1e-9;

    /// <summary>The least pivot of a factorisation.</summary>
    public const double Singular = 1e-11;

    /// <summary>How far, relatively, a pivot may differ between its row and its column.</summary>
    public const double PivotMismatch = 1e-7, FreshPivotMismatch = 0.1;

    /// <summary>A smaller entry of a solved vector is rounding error around 0.</summary>
    public const double Negligible = 1e-14;
}
