namespace OptGrpc.Solvers.LinearProgramming.Factoring;

/// <summary>The arithmetic that Gaussian elimination needs. The default of <typeparamref name="T"/> is zero.</summary>
internal interface IField<T>
{
    /// <summary>How good a pivot a number is, beside others in its column; 0 if it counts as zero.</summary>
    double Magnitude(T value);

    T Invert(T value);

    T Multiply(T left, T right);

    T Subtract(T left, T right);

    void SubtractMultiple(Span<T> target, T factor, ReadOnlySpan<T> source);
}
