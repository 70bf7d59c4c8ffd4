using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Integer;

/// <summary>A program in which some columns must be whole, and how far to search it.</summary>
/// <param name="Program">Is not changed.</param>
/// <param name="IsInteger">By column.</param>
/// <param name="Limits">The caller's.</param>
/// <param name="Host">The host's.</param>
internal sealed record IntegerProgram(LinearProgram Program, bool[] IsInteger, SearchLimits? Limits, HostLimits? Host)
{
    /// <summary>A solver for the program with each integer column fixed at its value in a plan, if any.</summary>
    public ProgramSolver FixAt(double[]? plan)
    {
        var solver = new ProgramSolver();
        solver.Program.CopyFrom(Program);
        for (int column = 0; column < plan?.Length; column++)
        {
            if (IsInteger[column])
            {
                // Adding 0 takes the sign off a negative zero.
                solver.Program.Lower[column] = solver.Program.Upper[column] = plan[column] + 0;
            }
        }

        return solver;
    }
}
