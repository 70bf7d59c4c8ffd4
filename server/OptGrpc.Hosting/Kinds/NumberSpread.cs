using Google.Protobuf;
using Google.Protobuf.Collections;

namespace OptGrpc.Hosting.Kinds;

/// <summary>How many decimal places lie between some numbers and 1, which sets the length of exact results.</summary>
internal struct NumberSpread
{
    /// <summary>Up to this many entries, even the longest numbers fit any budget and need no measuring.</summary>
    public const int FewEntries = 2000;

    private const double DigitsPerBit = 0.30103;

    private int _leastExponent;
    private int _greatestExponent;

    public readonly double Digits => (_greatestExponent - _leastExponent) * DigitsPerBit;

    public void Include(double value)
    {
        int exponent = (int)((BitConverter.DoubleToInt64Bits(value) >> 52) & 0x7FF) - 1023;
        if (value != 0 && (exponent < _leastExponent || exponent > _greatestExponent))
        {
            (_leastExponent, _greatestExponent) =
                (Math.Min(_leastExponent, exponent), Math.Max(_greatestExponent, exponent));
        }
    }

    public void Include(RepeatedField<double> values)
    {
        foreach (double value in UnsafeCollectionOperations.AsSpan(values))
        {
            Include(value);
        }
    }
}
