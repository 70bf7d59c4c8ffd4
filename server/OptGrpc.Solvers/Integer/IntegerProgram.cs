using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Integer;

/// <summary>A program in which some columns must be whole, and how far to search it.</summary>
/// <param name="Program">Is not changed.</param>
/// <param name="IsInteger">By column.</param>
/// <param name="Limits">The caller's.</param>
/// <param name="Host">The host's.</param>
internal sealed record IntegerProgram(LinearProgram Program, bool[] IsInteger, SearchLimits? Limits, HostLimits? Host)
{
    /// <summary>A solver for the program with each integer column fixed at its value in a plan.</summary>
    public ProgramSolver FixAt(double[] plan)
    {
        var solver = new ProgramSolver();
        solver.Program.CopyFrom(Program);
        foreach (int column in Enumerable.Range(0, Program.ColumnCount).Where(column => IsInteger[column]))
        {
            solver.Program.Lower[column] = solver.Program.Upper[column] = plan[column] + 0;
        }

        return solver;
    }
}
