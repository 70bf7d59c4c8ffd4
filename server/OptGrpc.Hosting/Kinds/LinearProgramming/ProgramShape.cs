using System.Runtime.InteropServices;
using Google.Protobuf;
using Google.Protobuf.Collections;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Kinds.LinearProgramming;

/// <summary>The counts from which the cost of a linear program is estimated.</summary>
internal struct ProgramShape(double rows, double columns)
{
    // The program in doubles and in whole numbers. A sparse one is also kept by rows, and for gradient steps.
    private const double BytesPerEntry = 64, BytesPerSparseEntry = 120;
    private const double MostCellsPerDenseEntry = 5;
    private const double BytesPerVariable = 500;

    // The factors by rows and by columns, and the room in which they are made.
    private const double BytesPerFactorEntry = 80;

    // Each entry of a sparse basis beyond its diagonal adds about this to the side of the square that fills in.
    private const double FilledSidePerEntry = 0.025;

    // A dense problem is taken to need half the side that it could, which is a quarter of the square.
    private const double LargestFilledShare = 0.5;

    // A dense tableau is used only while it has no more cells than one of these allows.
    private const double MostCells = 1 << 22, MostCellsPerEntry = 64;

    // A determinant gains about this many digits a row from everyday entries, besides their spread.
    private const double DigitsPerRow = 2;

    // Where the numbers span more digits than this, bounds in doubles will hardly settle the cent.
    private const double WidestSpreadForDoubles = 20;

    private NumberSpread _entrySpread, _otherSpread;
    private double _entries;

    private readonly bool IsLarge => rows + columns > NumberSpread.FewEntries;

    public void AddColumn(RepeatedField<double> entries, double cost, double lower, double upper)
    {
        if (!IsLarge)
        {
            _entries += entries.Count;
            return;
        }

        var bits = MemoryMarshal.Cast<double, long>(UnsafeCollectionOperations.AsSpan(entries));
        _entries += bits.Length - bits.Count(0);
        _entrySpread.Include(entries);
        _otherSpread.Include(cost);
        AddBound(lower);
        AddBound(upper);
    }

    public void AddBound(double bound) => _otherSpread.Include(bound);

    /// <param name="detail">What the request asks for.</param>
    /// <param name="skipsRanges">Whether it does without ranges.</param>
    /// <param name="isOftenExact">Whether a plain answer is likely to need exact arithmetic too.</param>
    public readonly ProblemSize Estimate(Detail detail, bool skipsRanges, bool isOftenExact)
    {
        // At most this many columns are basic.
        double side = Math.Min(rows, columns), basisEntries = _entries * side / Math.Max(1, columns);
        double filledSide = Math.Clamp(FilledSidePerEntry * (basisEntries - side), 0, LargestFilledShare * side);
        double cells = Math.Min((rows + 4) * (side + 128), Math.Max(MostCells, MostCellsPerEntry * _entries));
        double solvingBytes = Math.Max(sizeof(double) * cells, BytesPerFactorEntry * filledSide * filledSide);
        double entryBytes = rows * columns <= MostCellsPerDenseEntry * _entries ? BytesPerEntry : BytesPerSparseEntry;
        double work =
            2000 + (100 * (rows + columns)) + (10 * _entries) + (side * (_entries + (filledSide * filledSide)) / 5);

        // Exact values grow with the size of that square. An analysis holds each as text too, twice over.
        bool isAnalysis = detail == Detail.Analysis;
        double digits = IsLarge ? (side * (_entrySpread.Digits + DigitsPerRow)) + _otherSpread.Digits : 0;
        bool needsExact = isOftenExact || _entrySpread.Digits + _otherSpread.Digits > WidestSpreadForDoubles;
        double numberBytes = digits * (isAnalysis ? 4 : needsExact ? 0.5 : 0);
        return ProblemSize.Of(
            work: work * (!isAnalysis ? 1 : skipsRanges ? 10 : 100),
            memoryBytes: (entryBytes * _entries) + solvingBytes
                + ((BytesPerVariable + numberBytes) * (rows + columns)));
    }
}
