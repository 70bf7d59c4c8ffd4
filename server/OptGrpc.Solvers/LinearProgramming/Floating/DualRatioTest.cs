using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Chooses the dual simplex's entering variable, and those that flip to their other bound first.</summary>
/// <remarks>
/// As the dual step grows, each candidate's reduced cost reaches zero at its breakpoint. Flipping it there repairs
/// part of the leaving variable's excess, and the step goes on while some excess is left (Fourer, 1994). The last
/// breakpoint is found by selection, not sorting, so the time is linear. Near it, the largest pivot wins (Harris,
/// 1973).
/// </remarks>
internal sealed class DualRatioTest(FloatingBasis basis)
{
    // A shorter step is worth taking to avoid a pivot under this share of the largest one passed, or of 1.
    private const double StablePivotShare = 0.01;

    private Breakpoint[] _breakpoints = [];

    /// <summary>The variables to flip, after <see cref="ChooseEntering"/>.</summary>
    public List<int> Flips { get; } = [];

    /// <param name="excess">The leaving variable less the bound that it breaks.</param>
    /// <returns>−1 when all candidates together cannot remove the excess.</returns>
    public int ChooseEntering(double excess)
    {
        double toRepair = Math.Abs(excess) - (Tolerances.Primal / 2);
        var breakpoints = Collect(Math.Sign(excess), toRepair);
        int passed = Partition(breakpoints, toRepair);
        if (passed == breakpoints.Length)
        {
            return -1;
        }

        var chosen = Stabilise(LargestNearFirst(breakpoints[passed..]), breakpoints[..passed]);
        Flips.Clear();
        foreach (var breakpoint in breakpoints[..passed])
        {
            if (breakpoint.Step <= chosen.Step && breakpoint.Variable != chosen.Variable)
            {
                Flips.Add(breakpoint.Variable);
            }
        }

        return chosen.Variable;
    }

    /// <summary>Moves to the front the earliest breakpoints that together repair less than the given amount.</summary>
    /// <returns>How many they are.</returns>
    private static int Partition(Span<Breakpoint> breakpoints, double toRepair)
    {
        var (start, end) = (0, breakpoints.Length);
        while (start < end)
        {
            double splitStep = breakpoints[start + (int)(Noise.Share(start + end) * (end - start))].Step;
            var (earlierEnd, earlierRepair) = MoveToFront(breakpoints[..end], start, Math.BitDecrement(splitStep));
            if (earlierRepair >= toRepair)
            {
                end = earlierEnd;
                continue;
            }

            (start, toRepair) = (earlierEnd, toRepair - earlierRepair);
            int tiedEnd = MoveToFront(breakpoints[..end], start, splitStep).End;
            for (; start < tiedEnd; toRepair -= breakpoints[start++].Repair)
            {
                if (!(breakpoints[start].Repair < toRepair))
                {
                    return start;
                }
            }
        }

        return start;
    }

    private static (int End, double Repair) MoveToFront(Span<Breakpoint> breakpoints, int start, double longestStep)
    {
        double repair = 0;
        for (int i = start; i < breakpoints.Length; i++)
        {
            if (breakpoints[i].Step <= longestStep)
            {
                repair += breakpoints[i].Repair;
                (breakpoints[start], breakpoints[i]) = (breakpoints[i], breakpoints[start]);
                start++;
            }
        }

        return (start, repair);
    }

    private static Breakpoint LargestNearFirst(ReadOnlySpan<Breakpoint> breakpoints)
    {
        double longestStep = double.PositiveInfinity;
        foreach (var breakpoint in breakpoints)
        {
            longestStep = double.MinNative(longestStep, breakpoint.TolerantStep);
        }

        var best = default(Breakpoint);
        foreach (var breakpoint in breakpoints)
        {
            if (breakpoint.Step <= longestStep && breakpoint.Pivot > best.Pivot)
            {
                best = breakpoint;
            }
        }

        return best;
    }

    /// <summary>Instead of a pivot that is too small, takes the last one passed that is not.</summary>
    private static Breakpoint Stabilise(Breakpoint chosen, ReadOnlySpan<Breakpoint> passed)
    {
        double largest = 0;
        foreach (var breakpoint in chosen.Pivot < StablePivotShare ? passed : [])
        {
            largest = double.MaxNative(largest, breakpoint.Pivot);
        }

        double least = StablePivotShare * Math.Min(largest, 1);
        foreach (var breakpoint in chosen.Pivot < least ? passed : [])
        {
            if (breakpoint.Pivot >= least && (chosen.Pivot < least || breakpoint.Step > chosen.Step))
            {
                chosen = breakpoint;
            }
        }

        return chosen;
    }

    /// <summary>Finds the breakpoints, less most of those beyond one that could repair everything alone.</summary>
    private Span<Breakpoint> Collect(double sign, double toRepair)
    {
        var row = basis.PivotRow.Vectors;
        var directions = basis.MoveDirections.Vectors[..row.Length];
        var reducedCosts = basis.ReducedCosts.Vectors[..row.Length];
        var breakpoints = Buffers.Reserve(ref _breakpoints, basis.PivotRow.Length);
        var (count, longestStep) = (0, double.MaxValue);
        for (int i = 0; i < row.Length; i++)
        {
            var pivots = row[i] * directions[i] * sign;
            var isCandidate = Vector.GreaterThan(pivots, new(Tolerances.Pivot))
                & Vector.LessThanOrEqual(reducedCosts[i] * directions[i], pivots * longestStep);
            for (ulong bits = Vectors.SignBits(isCandidate); bits != 0; bits &= bits - 1)
            {
                int variable = (i * Vector<double>.Count) + BitOperations.TrailingZeroCount(bits);
                double pivot = Math.Abs(basis.PivotRow[variable]);
                double slack = basis.ReducedCosts[variable] * basis.MoveDirections[variable];
                double step = double.MaxNative(slack, 0) / pivot;
                double repair = pivot * (basis.Upper[variable] - basis.Lower[variable]);
                if (step <= longestStep)
                {
                    var breakpoint = breakpoints[count++] = new(variable, step, pivot, repair);
                    longestStep = repair < toRepair ? longestStep : Math.Min(longestStep, breakpoint.TolerantStep);
                }
            }
        }

        return breakpoints[..count];
    }

    /// <param name="Variable">The candidate.</param>
    /// <param name="Step">The dual step at which its reduced cost is zero.</param>
    /// <param name="Pivot">The magnitude of its entry in the pivot row.</param>
    /// <param name="Repair">How much of the excess its flip removes; infinite if it has one bound.</param>
    private readonly record struct Breakpoint(int Variable, double Step, double Pivot, double Repair)
    {
        public double TolerantStep => Step + (Tolerances.Dual / 2 / Pivot);
    }
}
