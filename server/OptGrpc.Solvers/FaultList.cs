using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;

namespace OptGrpc.Solvers;

/// <summary>Gathers what is wrong with a problem. Builds no text, and allocates nothing, for a sound one.</summary>
internal struct FaultList
{
    // Enough to mend several mistakes at once, few enough to fit a gRPC trailer.
    private const int MostFaults = 10;

    [ThreadStatic]
    private static bool[]? _seen;

    private List<ProblemFault>? _faults;

    public readonly bool IsFull => _faults is { Count: >= MostFaults };

    public void Add(FieldPath field, FormattableString description)
    {
        if (!IsFull)
        {
            (_faults ??= []).Add(new(field.ToString(), description.ToString(CultureInfo.InvariantCulture)));
        }
    }

    public readonly void ThrowIfAny()
    {
        if (_faults is not null)
        {
            throw new InvalidProblemException(_faults);
        }
    }

    public void CheckNumber(FieldPath field, double value) => Check(field, value, double.MinValue);

    public void CheckQuantity(FieldPath field, double value) => Check(field, value, 0);

    public void CheckNumbers(FieldPath field, ReadOnlySpan<double> values) => CheckAll(field, values, double.MinValue);

    public void CheckQuantities(FieldPath field, ReadOnlySpan<double> values) => CheckAll(field, values, 0);

    public void CheckShare(FieldPath field, double? value)
    {
        if (value is not (null or (>= 0 and <= 1)))
        {
            Add(field, $"is {value}; expected a number from 0 to 1");
        }
    }

    /// <summary>Checks a row that has a value per column, or a value per listed column, or nothing.</summary>
    public void CheckRow(FieldPath values, int valueCount, FieldPath columns, ReadOnlySpan<int> listed, int columnCount)
    {
        if (!listed.IsEmpty && valueCount != listed.Length)
        {
            Add(values, $"has length {valueCount}; expected {listed.Length}, one per entry of {columns}");
        }
        else if (listed.IsEmpty && valueCount != 0 && valueCount != columnCount)
        {
            Add(values, $"has length {valueCount}; expected {columnCount}, one for each of the {columns.Member}");
        }

        if (!listed.IsEmpty && !AscendsWithin(listed, columnCount))
        {
            CheckIndexes(columns, listed, columnCount);
        }
    }

    private void Check(FieldPath field, double value, double least)
    {
        if (!(value >= least && value <= double.MaxValue))
        {
            Add(field, $"is {value}; expected a finite number{(least == 0 ? ", 0 or more" : "")}");
        }
    }

    private void CheckAll(FieldPath field, ReadOnlySpan<double> values, double least)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var sound = Vector<long>.AllBitsSet;
        foreach (var vector in vectors)
        {
            sound &= Vector.GreaterThanOrEqual(vector, new(least));
            sound &= Vector.LessThan(vector, new(double.PositiveInfinity));
        }

        int firstInDoubt = sound == Vector<long>.AllBitsSet ? vectors.Length * Vector<double>.Count : 0;
        for (int i = firstInDoubt; i < values.Length && !IsFull; i++)
        {
            Check(field with { Element = i }, values[i], least);
        }
    }

    private static bool AscendsWithin(ReadOnlySpan<int> indexes, int count)
    {
        var later = MemoryMarshal.Cast<int, Vector<int>>(indexes[1..]);
        var earlier = MemoryMarshal.Cast<int, Vector<int>>(indexes);
        var ascends = Vector<int>.AllBitsSet;
        for (int i = 0; i < later.Length; i++)
        {
            ascends &= Vector.LessThan(earlier[i], later[i]);
        }

        bool sound = ascends == Vector<int>.AllBitsSet && indexes[0] >= 0 && indexes[^1] < count;
        for (int i = (later.Length * Vector<int>.Count) + 1; i < indexes.Length; i++)
        {
            sound &= indexes[i - 1] < indexes[i];
        }

        return sound;
    }

    private void CheckIndexes(FieldPath field, ReadOnlySpan<int> indexes, int count)
    {
        var seen = Buffers.Reserve(ref _seen, count);
        int checkedCount = 0;
        for (; checkedCount < indexes.Length && !IsFull; checkedCount++)
        {
            int index = indexes[checkedCount];
            var element = field with { Element = checkedCount };
            if ((uint)index >= (uint)count)
            {
                Add(element, $"is {index}; expected an index into the {count} {field.Member}, counted from 0");
            }
            else if (seen[index])
            {
                Add(element, $"repeats index {index}; expected each index at most once");
            }
            else
            {
                seen[index] = true;
            }
        }

        foreach (int index in indexes[..checkedCount])
        {
            if ((uint)index < (uint)count)
            {
                seen[index] = false;
            }
        }
    }
}
