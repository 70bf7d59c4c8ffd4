using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.LinearProgramming.Floating;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Solves a <see cref="LinearProgram"/>: first in doubles, and then exactly.</summary>
/// <remarks>
/// Doubles find a basis, and can often prove it optimal. Otherwise an exact simplex goes on from it, so doubles only
/// ever save time, and any finite input is safe. There are usually one or two pivots a row, or far fewer from a
/// gradient guess. Each takes time linear in the variables, the entries of A and those of the basis's factors. An
/// instance serves one program after another.
/// </remarks>
internal sealed class ProgramSolver
{
    // A total near 0 is settled to the cent by bounds that may leave all its digits in doubt.
    private const double WidestRelativeBounds = 1e-7;

    /// <summary>For the caller to fill.</summary>
    public LinearProgram Program { get; } = new();

    public FloatingSolver Floating { get; } = new();

    /// <summary>An analysis needs the exact solution. Less detail needs only a total that is sure.</summary>
    public ProgramAnswer Solve(Detail detail, CancellationToken cancellation)
    {
        if (Program.FindCrossedBounds() is not null)
        {
            return new(Outcome.Infeasible) { HasConflict = true };
        }

        SolveInDoubles(cancellation);
        if (detail != Detail.Analysis && Floating.TryProve(cancellation) is { } costBounds)
        {
            var bounds = Program.Objective.TotalOf(costBounds);
            if (bounds.Upper - bounds.Lower <= WidestRelativeBounds * Math.Abs(bounds.Estimate)
                && bounds.TrySettle() is { } settled)
            {
                return new(Outcome.Optimal) { Total = settled, Bounds = bounds };
            }
        }

        var exact = FinishExactly(cancellation);
        var answer = new ProgramAnswer(exact.Outcome, exact);
        return exact.Outcome switch
        {
            Outcome.Optimal => answer.WithTotal(Program.Objective.TotalOf(exact.Cost())),
            Outcome.Infeasible => answer with { HasConflict = true },
            _ => answer with { Ray = (exact.ColumnValues(), exact.Ray()) },
        };
    }

    public void SolveInDoubles(CancellationToken cancellation) => Floating.Solve(Program, cancellation);

    /// <summary>Goes on from the basis in doubles. The solution outlives the next use of this solver.</summary>
    public ExactSolution FinishExactly(CancellationToken cancellation) => FinishExactly(sameRows: null, cancellation);

    /// <param name="sameRows">That of an earlier solution, if no entry has changed since.</param>
    /// <param name="cancellation">Also stops the solution's later work.</param>
    public ExactSolution FinishExactly(ExactProgram? sameRows, CancellationToken cancellation) =>
        ExactSimplex.Solve(new(Program, sameRows, cancellation), Floating.States, Floating.Stop, cancellation);

    /// <summary>Changes a variable's bounds, to solve again from the present basis.</summary>
    public void SetBounds(int variable, double lower, double upper)
    {
        (Program.Lower[variable], Program.Upper[variable]) = (lower, upper);
        Floating.UpdateBounds(Program, variable);
    }

    /// <summary>The optimal values of some variables, in the units of their bounds.</summary>
    public double[] ReadValues(ProgramAnswer answer, int first, int count, CancellationToken cancellation)
    {
        var values = new double[count];
        var rowFactor = answer.Exact is null ? default : Fraction.Of(Program.RowBoundFactor);
        for (int variable = first; variable < first + count; variable++)
        {
            cancellation.ThrowIfCancellationRequested();
            double value = answer.Exact switch
            {
                null => ReadValue(variable),
                var exact when Program.BoundFactor(variable) == 1 => exact.Value(variable).ToDouble(),
                var exact => (exact.Value(variable) / rowFactor).ToDouble(),
            };
            values[variable - first] = value == 0 ? 0 : value; // Never negative zero.
        }

        return values;
    }

    private double ReadValue(int variable)
    {
        var (lower, upper) = (Program.Lower[variable], Program.Upper[variable]);
        return Floating.States[variable] switch
        {
            VariableState.AtLower => lower,
            VariableState.AtUpper => upper,
            _ => Math.Clamp(Tidy.Value(Floating.Value(variable) / Program.BoundFactor(variable)), lower, upper),
        };
    }
}
