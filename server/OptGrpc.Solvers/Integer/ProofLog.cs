using System.Runtime.InteropServices;
using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers.Integer;

/// <summary>Keeps the steps of a proof by their case, in whatever order the search visits the cases.</summary>
internal sealed class ProofLog(bool isWanted)
{
    public const int Root = 0;

    /// <summary>Stands for a case whose steps prove nothing, such as a heuristic's.</summary>
    public const int Unproven = -1;

    private const long MaxBytes = 32 << 20;

    private readonly List<Case> _cases = isWanted ? [new()] : [];

    public bool IsTooLarge { get; private set; }

    /// <summary>About what the steps take as messages.</summary>
    public long Bytes { get; private set; }

    public bool Keeps(int caseId) => caseId != Unproven && _cases.Count > 0;

    public void Add(int caseId, ProofStep step)
    {
        if (Keeps(caseId))
        {
            _cases[caseId].Steps.Add(step);
            Count(step);
        }
    }

    public void AddTightening(int caseId, Combination combination, List<BoundChange> changes, int first)
    {
        var added = CollectionsMarshal.AsSpan(changes)[first..];
        var (columns, limits) = (new int[added.Length], new double[added.Length]);
        for (int i = 0; i < added.Length; i++)
        {
            (columns[i], _, limits[i]) = added[i];
        }

        Add(caseId, new TighteningStep(combination, columns, limits));
    }

    /// <summary>Steps can still be added to the case, and then come before its branch.</summary>
    /// <returns>The two new cases.</returns>
    public (int Down, int Up) Branch(int caseId, int column, double value)
    {
        if (!Keeps(caseId))
        {
            return (Unproven, Unproven);
        }

        int first = _cases.Count;
        (_cases[caseId].Branch, _cases[caseId].FirstChild) = (new(column, (long)value), first);
        _cases.AddRange(new Case(), new Case());
        Count(_cases[caseId].Branch!);
        return (first, first + 1);
    }

    /// <summary>Forgets all but the root's own steps, for a search that starts again.</summary>
    public void Restart()
    {
        if (Keeps(Root))
        {
            _cases.RemoveRange(1, _cases.Count - 1);
            (_cases[Root].Branch, Bytes) = (null, _cases[Root].Steps.Sum(step => step.Bytes));
        }
    }

    public void Abandon()
    {
        (IsTooLarge, Bytes) = (IsTooLarge || _cases.Count > 0, 0);
        _cases.Clear();
    }

    /// <summary>The steps depth first, once every case has a contradiction or a branch.</summary>
    public List<ProofStep>? ToList()
    {
        if (!Keeps(Root))
        {
            return null;
        }

        var (steps, waiting) = (new List<ProofStep>(), new Stack<int>([Root]));
        while (waiting.TryPop(out int caseId))
        {
            var present = _cases[caseId];
            int ending = present.Steps.FindIndex(step => step is ContradictionStep);
            steps.AddRange(ending >= 0 ? present.Steps.Take(ending + 1) : present.Steps.Append(present.Branch!));
            if (ending < 0)
            {
                waiting.Push(present.FirstChild + 1);
                waiting.Push(present.FirstChild);
            }
        }

        return steps;
    }

    private void Count(ProofStep step)
    {
        if ((Bytes += step.Bytes) > MaxBytes)
        {
            Abandon();
        }
    }

    private sealed class Case
    {
        public List<ProofStep> Steps { get; } = [];

        public BranchStep? Branch { get; set; }

        public int FirstChild { get; set; }
    }
}
