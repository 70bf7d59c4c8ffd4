namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>A variable's part in a basis.</summary>
internal enum VariableState : byte
{
    AtLower,
    AtUpper,
    Basic,

    /// <summary>Nonbasic at 0, which is neither of its bounds. A free variable has no other nonbasic state.</summary>
    AtZero,
}

internal static class VariableStates
{
    /// <summary>The direction from a bound into the range: +1 from the lower, and −1 from the upper.</summary>
    public static int Inward(this VariableState bound) => bound == VariableState.AtLower ? 1 : -1;

    public static VariableState Opposite(this VariableState bound) =>
        bound == VariableState.AtLower ? VariableState.AtUpper : VariableState.AtLower;
}
