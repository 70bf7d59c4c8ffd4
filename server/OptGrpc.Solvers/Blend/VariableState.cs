namespace OptGrpc.Solvers.Blend;

/// <summary>
/// A variable's part in a basis. Variables are the blends, and then the stock left of each ingredient.
/// </summary>
internal enum VariableState : byte
{
    AtLower,
    AtUpper,
    Basic,
}
