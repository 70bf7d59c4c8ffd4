namespace OptGrpc.Solvers.Proofs;

/// <summary>One use of a rule in a search's proof. The contract's search.proto states the rules.</summary>
public abstract class ProofStep
{
    private protected ProofStep()
    {
    }

    /// <summary>About what it takes as a message.</summary>
    internal abstract long Bytes { get; }
}

/// <summary>Splits the present case: a variable is at most a value, or at least one more.</summary>
public sealed class BranchStep : ProofStep
{
    internal BranchStep(int variable, long value) => (Variable, Value) = (variable, value);

    /// <summary>The index of an integer variable.</summary>
    public int Variable { get; }

    /// <summary>Its maximum in the first case.</summary>
    public long Value { get; }

    internal override long Bytes => 12;
}

/// <summary>Ends the present case, in which no values keep a combination of rows.</summary>
public sealed class ContradictionStep : ProofStep
{
    internal ContradictionStep(Combination combination) => Combination = combination;

    /// <summary>Empty if some variable's limits cross.</summary>
    public Combination Combination { get; }

    internal override long Bytes => 4 + Combination.Bytes;
}

/// <summary>Narrows the limits of some variables in the present case.</summary>
public sealed class TighteningStep : ProofStep
{
    internal TighteningStep(Combination combination, int[] variables, double[] limits) =>
        (Combination, Variables, Limits) = (combination, variables, limits);

    /// <summary>What implies the new limits.</summary>
    public Combination Combination { get; }

    /// <summary>Their variables.</summary>
    public IReadOnlyList<int> Variables { get; }

    /// <summary>A minimum where the combination's coefficient is positive, and otherwise a maximum.</summary>
    public IReadOnlyList<double> Limits { get; }

    internal override long Bytes => 12 + Combination.Bytes + (10 * Variables.Count);
}

/// <summary>Adds a row that holds on both sides of a split.</summary>
public sealed class CutStep : ProofStep
{
    internal CutStep(WholeSum cut, double min, WholeSum split, long splitValue, Combination below, Combination above) =>
        (Cut, Min, Split, SplitValue, Below, Above) = (cut, min, split, splitValue, below, above);

    /// <summary>The new row.</summary>
    public WholeSum Cut { get; }

    /// <summary>Its minimum.</summary>
    public double Min { get; }

    /// <summary>A sum of integer variables.</summary>
    public WholeSum Split { get; }

    /// <summary>The split is at most this, or at least one more.</summary>
    public long SplitValue { get; }

    /// <summary>Implies the cut in the first of those cases.</summary>
    public Combination Below { get; }

    /// <summary>Implies the cut in the second.</summary>
    public Combination Above { get; }

    internal override long Bytes => 40 + Cut.Bytes + Split.Bytes + Below.Bytes + Above.Bytes;
}
