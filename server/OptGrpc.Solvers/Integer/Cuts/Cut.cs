using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers.Integer.Cuts;

/// <summary>A row that every plan keeps, and that the relaxation's values break: coefficients·x ≥ min.</summary>
/// <param name="Columns">Its columns.</param>
/// <param name="Coefficients">Whole numbers.</param>
/// <param name="Min">Safe against every rounding.</param>
/// <param name="Norm">The length of the coefficients.</param>
/// <param name="Efficacy">How far the relaxation's values are from keeping it.</param>
/// <param name="Prove">Gives its step of the proof, for the number that its row gets. Null if no proof is kept.</param>
internal sealed record Cut(
    int[] Columns, double[] Coefficients, double Min, double Norm, double Efficacy, Func<int, CutStep>? Prove);
