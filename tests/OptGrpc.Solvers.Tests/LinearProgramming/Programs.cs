using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Tests.LinearProgramming;

internal static class Programs
{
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
