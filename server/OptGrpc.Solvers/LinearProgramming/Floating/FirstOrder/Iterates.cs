namespace OptGrpc.Solvers.LinearProgramming.Floating.FirstOrder;

/// <summary>One half of the gradient method's state: the columns' values, or the rows' prices.</summary>
internal sealed class Iterates
{
    // Keeps the step finite for a line with no entries.
    private const double LeastWeight = 1e-6;

    public Iterates(WorkingBounds bounds, int firstVariable, int count, FlatMatrix lines)
    {
        bounds.Lower.Span.Slice(firstVariable, count).CopyTo(Lower.Reset(count));
        bounds.Upper.Span.Slice(firstVariable, count).CopyTo(Upper.Reset(count));
        Current.Reset(count);
        Next.Reset(count);
        Anchor.Reset(count);
        Weights.Reset(count);
        Weights.Vectors.Fill(new(LeastWeight));
        lines.AddMagnitudesTo(Weights);
    }

    public DenseVector Lower { get; } = new();

    public DenseVector Upper { get; } = new();

    /// <summary>The sum of the magnitudes in each line, which divides its step.</summary>
    public DenseVector Weights { get; } = new();

    /// <summary>Where a step starts.</summary>
    public DenseVector Current { get; } = new();

    /// <summary>Where the last step ended: the best guess so far.</summary>
    public DenseVector Next { get; } = new();

    /// <summary>The guess at the last restart.</summary>
    public DenseVector Anchor { get; } = new();

    /// <summary>How far a value is from the nearer bound.</summary>
    public double Room(int index, double value) => Math.Min(value - Lower[index], Upper[index] - value);

    /// <summary>Goes twice as far as the last step did.</summary>
    public void Reflect() => MoveTowards(Next, share: 2);

    public void DrawToAnchor(double share) => MoveTowards(Anchor, share);

    /// <returns>How far the guess has come since the last restart.</returns>
    public double Restart()
    {
        double squares = 0;
        for (int i = 0; i < Next.Length; i++)
        {
            squares += Weights[i] * (Next[i] - Anchor[i]) * (Next[i] - Anchor[i]);
        }

        Anchor.CopyFrom(Next);
        Current.CopyFrom(Next);
        return Math.Sqrt(squares);
    }

    private void MoveTowards(DenseVector target, double share)
    {
        var current = Current.Vectors;
        var targets = target.Vectors[..current.Length];
        for (int i = 0; i < current.Length; i++)
        {
            current[i] += (targets[i] - current[i]) * share;
        }
    }
}
