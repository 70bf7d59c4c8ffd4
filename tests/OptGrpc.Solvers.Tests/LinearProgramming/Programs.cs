using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Tests.LinearProgramming;

internal static class Programs
{
    /// <summary>
    /// A few entries a column, many equations, and bounds around a hidden plan. With ties, numbers are small and whole.
    /// </summary>
    public static ProgramSolver Sparse(Random random, int rows, int columns, bool hasTies)
    {
        double Number() =>
            (hasTies ? random.Next(1, 4) : random.Next(1000, 9999) / 1000.0) * (random.Next(3) == 0 ? -1 : 1);
        double Margin() => random.Next(8) switch
        {
            0 => double.PositiveInfinity,
            < 3 when hasTies => 0,
            _ => Math.Abs(Number()),
        };

        var (solver, levels) = (new ProgramSolver(), new double[rows]);
        solver.Program.Reset(rows, columns, expectedEntries: 0);
        for (int column = 0; column < columns; column++)
        {
            double value = Number();
            foreach (int row in Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(rows)).Distinct())
            {
                double entry = Number();
                solver.Program.Columns.Add(row, entry);
                levels[row] += entry * value;
            }

            double cost = Number();
            double towardsCost = Math.Min(Margin(), 9), awayFromCost = Margin();
            solver.Program.EndColumn(
                cost, value - (cost > 0 ? towardsCost : awayFromCost), value + (cost > 0 ? awayFromCost : towardsCost));
        }

        for (int row = 0; row < rows; row++)
        {
            bool isEquation = random.Next(3) == 0;
            double level = Math.Round(levels[row], 6);
            solver.Program.BoundRow(row, level - (isEquation ? 0 : Margin()), level + (isEquation ? 0 : Margin()));
        }

        return solver;
    }

    /// <summary>Small whole numbers of both signs, and every sort of bound, so that every outcome turns up.</summary>
    public static void Write(LinearProgram program, Random random, int rows, int columns, int largest)
    {
        double Number() => random.Next(-largest, largest + 1);
        double Width() => random.Next(3) == 0 ? double.PositiveInfinity : random.Next(4 * largest);
        program.Reset(rows, columns, expectedEntries: 0);
        for (int row = 0; row < rows; row++)
        {
            double middle = Number();
            program.BoundRow(row, middle - Width(), middle + Width());
        }

        for (int column = 0; column < columns; column++)
        {
            double lower = random.Next(-1, 2);
            program.Columns.AddNonZeros([.. Enumerable.Range(0, rows).Select(_ => Number())], []);
            program.EndColumn(Number(), random.Next(4) == 0 ? lower - Width() : lower, lower + Width());
        }
    }
}
