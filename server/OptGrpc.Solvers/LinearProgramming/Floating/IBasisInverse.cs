namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Solves systems with a basis matrix B, whose columns change one at a time.</summary>
/// <remarks>A vector is indexed by row, or by position: the place of a variable's column in B.</remarks>
internal interface IBasisInverse
{
    /// <summary>Whether, after the replacements so far, factoring afresh would pay.</summary>
    bool IsStale { get; }

    /// <summary>
    /// Factors the columns of the given variables, one per row. It may reorder them, and it replaces any that depend
    /// on the others with rows' variables.
    /// </summary>
    void Factor(ScaledProgram program, Span<int> basics, CancellationToken cancellation);

    /// <summary>Solves B·result = byRow.</summary>
    void Solve(DenseVector byRow, DenseVector result);

    /// <summary>Solves Bᵀ·result = byPosition, which it may overwrite.</summary>
    void SolveTransposed(DenseVector byPosition, DenseVector result);

    /// <summary>Replaces a column of B, given what <see cref="Solve"/> made of the new one.</summary>
    void Replace(int position, DenseVector solvedColumn);
}
