using OptGrpc.Solvers.Blend.Floating;
using OptGrpc.Solvers.LinearProgramming.Floating;

namespace OptGrpc.Solvers;

/// <summary>
/// Estimates what a blend, a recipe or a linear model will take, from numbers that need not have been validated.
/// </summary>
/// <param name="rows">How many stocks, nutrients or constraints it has.</param>
/// <param name="columns">How many blends, ingredients or variables.</param>
public struct ProgramEstimator(int rows, int columns)
{
    // The program in doubles and in whole numbers. A sparse one is also kept by rows, presolved, and for a guess.
    private const double BytesPerEntry = 64, BytesPerSparseEntry = 180, BytesPerVariable = 600;

    // The factors by rows and by columns, and the room in which they are made.
    private const double BytesPerFactorEntry = 80;

    // Each entry of a sparse basis beyond its diagonal adds about this to the side of the square that fills in.
    private const double FilledSidePerEntry = 0.025;

    // A dense problem is taken to need half the side that it could, which is a quarter of the square.
    private const double LargestFilledShare = 0.5;

    // The factors seldom fill their allowance, so exact arithmetic may use this share of it.
    private const double SharedSolvingShare = 0.5;

    // A determinant gains about this many digits a row from everyday entries, besides their spread.
    private const double DigitsPerRow = 2;

    // A decimal digit of an entry that is scaled to a whole number, with its copies in a basis.
    private const double BytesPerEntryDigit = 3;

    // Where the numbers span more digits than this, bounds in doubles will hardly settle the cent.
    private const double WidestSpreadForDoubles = 20;

    // Up to this many cells, even the longest numbers take little room, and need no measuring.
    private const double FewCells = 2500;

    private (double Least, double Greatest) _magnitudes = (1, 1);
    private double _entries, _entryDigits;

    private readonly bool IsSmall => (double)rows * columns <= FewCells && rows + columns <= FewCells;

    /// <summary>Counts one row or one column of the matrix.</summary>
    public void AddEntries(ReadOnlySpan<double> entries)
    {
        if (IsSmall)
        {
            _entries += entries.Length;
            return;
        }

        var (count, least, greatest) = (0, 1.0, 1.0);
        foreach (double entry in entries)
        {
            double magnitude = entry == 0 ? 1 : Math.Abs(entry);
            (least, greatest) = (double.MinNative(least, magnitude), double.MaxNative(greatest, magnitude));
            count += entry == 0 ? 0 : 1;
        }

        (_entries, _entryDigits) = (_entries + count, _entryDigits + (count * Digits((least, greatest))));
        AddNumber(least);
        AddNumber(greatest);
    }

    /// <summary>Counts a cost or a limit.</summary>
    public void AddNumber(double value)
    {
        double magnitude = value == 0 ? 1 : Math.Abs(value);
        _magnitudes =
            (double.MinNative(_magnitudes.Least, magnitude), double.MaxNative(_magnitudes.Greatest, magnitude));
    }

    /// <param name="isAnalysis">Whether the request asks for an analysis.</param>
    /// <param name="skipsRanges">Whether it does without ranges.</param>
    /// <param name="isBlend">Whether it is a blend, whose plain answer seldom needs exact arithmetic.</param>
    /// <returns>
    /// Rough nanoseconds, and the bytes of the solve and its result. Of those, the last are set aside for what the
    /// solve will ask of <see cref="HostLimits.TryUseMemory"/>.
    /// </returns>
    public readonly (double Work, double Bytes, double AskedBytes) Estimate(
        bool isAnalysis, bool skipsRanges, bool isBlend)
    {
        // At most this many columns are basic.
        double side = Math.Min(rows, columns), variables = (double)rows + columns;
        double basisEntries = _entries * side / Math.Max(1, columns);
        double filledSide = Math.Clamp(FilledSidePerEntry * (basisEntries - side), 0, LargestFilledShare * side);
        double cells = Math.Min((rows + 4.0) * (side + 128), MethodChoice.MaxTableauCells(_entries));
        double solvingBytes = Math.Max(sizeof(double) * cells, BytesPerFactorEntry * filledSide * filledSide);
        double entryBytes =
            ScaledProgram.IsDenseEnough((double)rows * columns, _entries) ? BytesPerEntry : BytesPerSparseEntry;
        double work = 2000 + (100 * variables) + (10 * _entries) + (side * (_entries + (filledSide * filledSide)) / 5);

        // Exact values grow with the size of that square. An analysis holds each as text too, twice over.
        double meanSpread = _entryDigits / Math.Max(1, _entries), spread = IsSmall ? 0 : Digits(_magnitudes);
        double digits = IsSmall ? 0 : (side * (meanSpread + DigitsPerRow)) + spread;
        double exactBytes = isAnalysis || !isBlend || spread > WidestSpreadForDoubles
            ? (BytesPerEntryDigit * _entryDigits) + (variables * digits * (isAnalysis ? 4 : 0.5))
            : 0;
        return (
            work * (!isAnalysis ? 1 : skipsRanges ? 10 : 100),
            (entryBytes * _entries) + solvingBytes + (BytesPerVariable * variables) + exactBytes,
            exactBytes + (SharedSolvingShare * solvingBytes));
    }

    /// <summary>A number that is not finite is refused later, and counts for nothing here.</summary>
    private static double Digits((double Least, double Greatest) magnitudes) =>
        Math.Log10(magnitudes.Greatest) - Math.Log10(magnitudes.Least) is < 1000 and var digits ? digits : 0;
}
