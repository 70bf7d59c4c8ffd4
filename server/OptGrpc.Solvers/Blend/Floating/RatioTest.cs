using System.Numerics;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>Finds the row that stops an entering variable. A row's urgency is 1 over the step that it allows.</summary>
internal static class RatioTest
{
    /// <summary>A smaller cell is no fit pivot, and a shorter step is no progress.</summary>
    public const double Tolerance = 1e-10;

    // Added to each row's room, so that among rows with next to none the largest pivot wins.
    private const double RoomAllowance = 1e-14;

    /// <summary>Writes each row's urgency. All spans are the same whole number of vectors.</summary>
    /// <returns>The greatest; 0 when no row stops the variable.</returns>
    public static double Measure(
        Span<double> column, Span<double> rowValues, Span<double> upperBounds, Span<double> urgencies)
    {
        var cells = AsVectors(column);
        var values = AsVectors(rowValues)[..cells.Length];
        var bounds = AsVectors(upperBounds)[..cells.Length];
        var results = AsVectors(urgencies)[..cells.Length];
        var most = Vector<double>.Zero;
        for (int i = 0; i < cells.Length; i++)
        {
            var rate = Vector.Abs(cells[i]);
            var rises = Vector.LessThan(cells[i], Vector<double>.Zero);
            var room = Vector.ConditionalSelect(rises, bounds[i] - values[i], values[i]);
            var urgency = rate / (Vector.MaxNative(room, Vector<double>.Zero) + new Vector<double>(RoomAllowance));
            results[i] = urgency & Vector.AsVectorDouble(Vector.GreaterThan(rate, new(Tolerance)));
            most = Vector.MaxNative(most, results[i]);
        }

        return Math.Abs(Vectors.Least(-most));
    }

    /// <remarks>Compares bits, because the framework searches integers with vectors and doubles without.</remarks>
    public static int FirstWith(double urgency, Span<double> urgencies) =>
        MemoryMarshal.Cast<double, long>(urgencies).IndexOf(BitConverter.DoubleToInt64Bits(urgency));

    /// <summary>Bland's choice: of the rows that allow no progress, the one with the lowest variable.</summary>
    public static int LowestStuck(ReadOnlySpan<double> urgencies, ReadOnlySpan<int> basics)
    {
        int best = -1;
        for (int row = 0; row < basics.Length; row++)
        {
            best = 1 / urgencies[row] < Tolerance && (best < 0 || basics[row] < basics[best]) ? row : best;
        }

        return best;
    }

    private static Span<Vector<double>> AsVectors(Span<double> row) => MemoryMarshal.Cast<double, Vector<double>>(row);
}
