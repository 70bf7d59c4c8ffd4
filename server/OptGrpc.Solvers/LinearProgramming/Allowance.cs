using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Widens the limits that rest on rounded numbers, as common.proto defines it.</summary>
internal static class Allowance
{
    /// <summary>The allowance by which a dependence on rounding is judged.</summary>
    public const double Usual = 1e-9;

    /// <summary>The least share by which a total must move to count as another one.</summary>
    public const double Significance = 1e-6;

    /// <param name="limit">A minimum or a maximum, which may be infinite.</param>
    /// <param name="rowSize">The greatest magnitude of a rounded number in its row, or 0 if there is none.</param>
    /// <param name="share">The allowance, negated for a minimum.</param>
    public static double Widen(double limit, double rowSize, double share)
    {
        double widened = limit + (share * Math.Max(Math.Abs(limit), rowSize));
        return double.IsFinite(widened) && (rowSize > 0 || RoundedNumbers.IsRounded(limit)) ? widened : limit;
    }

    /// <summary>For a program whose entries have no factors.</summary>
    public static void Widen(LinearProgram program, double share)
    {
        var sizes = new double[program.VariableCount];
        var rows = program.Columns.AllIndexes;
        var entries = program.Columns.AllValues;
        for (int i = 0; i < entries.Length; i++)
        {
            ref double size = ref sizes[program.ColumnCount + rows[i]];
            size = Math.Abs(entries[i]) > size && RoundedNumbers.IsRounded(entries[i]) ? Math.Abs(entries[i]) : size;
        }

        for (int variable = 0; variable < sizes.Length; variable++)
        {
            program.Lower[variable] = Widen(program.Lower[variable], sizes[variable], -share);
            program.Upper[variable] = Widen(program.Upper[variable], sizes[variable], share);
        }
    }

    /// <summary>A solver that holds the program under the usual allowance; null if that widens nothing.</summary>
    public static ProgramSolver? TryWiden(LinearProgram program)
    {
        if (!RoundedNumbers.Any(program.Columns.AllValues)
            && !RoundedNumbers.Any(program.Lower) && !RoundedNumbers.Any(program.Upper))
        {
            return null;
        }

        var widened = new ProgramSolver();
        widened.Program.CopyFrom(program);
        Widen(widened.Program, Usual);
        return widened;
    }

    /// <summary>Whether the usual allowance would change the answer that a solver has just given.</summary>
    public static bool Matters(ProgramSolver solver, ProgramAnswer answer, CancellationToken cancellation)
    {
        if (answer.Outcome == Outcome.Unbounded || TryWiden(solver.Program) is not { } widened)
        {
            return false;
        }

        // Half is to spare for the errors of prices in doubles.
        if (answer.Total is { } total && MaxGain(solver, answer, widened.Program) < Threshold(total) / 2)
        {
            return false;
        }

        var other = widened.Solve(Detail.Total, cancellation);
        return Differ(answer.Total, other.Outcome, other.Total);
    }

    /// <summary>Whether a problem's total, or its lack of a plan, changes when its limits are widened.</summary>
    public static bool Differ(Total? asWritten, Outcome widened, Total? widenedTotal) => asWritten is null
        ? widened != Outcome.Infeasible
        : widenedTotal is null || Math.Abs(widenedTotal.Value - asWritten.Value) > Threshold(asWritten);

    /// <summary>By more than how much a total must move to count as another one.</summary>
    public static Fraction Threshold(Fraction total) =>
        Fraction.Of(Significance) * (total.Abs().CompareTo(new(1, 1)) > 0 ? total.Abs() : new(1, 1));

    private static double Threshold(Total total) => Significance * Math.Max(1, Math.Abs(total.Value));

    /// <summary>By weak duality, wider bounds save at most their widening times their prices.</summary>
    private static double MaxGain(ProgramSolver solver, ProgramAnswer answer, LinearProgram widened)
    {
        var (program, gain) = (solver.Program, 0.0);
        for (int variable = 0; variable < program.VariableCount; variable++)
        {
            static double Distance(double from, double to) => from == to ? 0 : Math.Abs(to - from);
            double widening = Distance(program.Lower[variable], widened.Lower[variable])
                + Distance(program.Upper[variable], widened.Upper[variable]);
            if (widening > 0)
            {
                double price = answer.Exact?.ReducedCost(variable).ToDouble() ?? solver.Floating.ReducedCost(variable);
                gain += Math.Abs(price) * widening * program.BoundFactor(variable);
            }
        }

        return gain;
    }
}
