using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Numerics;

/// <summary>Finds one power of ten that turns all the finite doubles it is shown into whole numbers.</summary>
/// <remarks>
/// Everyday numbers are "short": scaled, each has at most 15 digits. If such an n gives back the double as
/// n / 10^k, then that is the double's shortest decimal, so a multiplication converts it and no text is needed.
/// For other numbers the scale comes from the smallest, since no shortest decimal has more than 17 digits.
/// </remarks>
internal struct DecimalScale()
{
    private const double BitsPerDigit = 3.3219281;

    private int _shortPlaces;
    private double _smallest = double.MaxValue;

    /// <summary>The greatest magnitude seen.</summary>
    public double Largest { get; private set; }

    public readonly bool IsShort =>
        _shortPlaces <= PowersOfTen.LastExactDouble && Math.Round(Largest * ShortFactor) < ExactDecimal.ShortLimit;

    /// <summary>The scale is ten to this power. One digit is to spare, in case the logarithm rounds up.</summary>
    public readonly int Places => IsShort ? _shortPlaces : Math.Max(0, 17 - (int)Math.Floor(Math.Log10(_smallest)));

    /// <summary>The scale, while <see cref="IsShort"/>.</summary>
    public readonly double ShortFactor => PowersOfTen.Doubles[_shortPlaces];

    /// <summary>Every scaled number is less than two to this power.</summary>
    public readonly int Bits =>
        Largest == 0 ? 0 : Math.ILogB(Largest) + 1 + (int)Math.Ceiling(Places * BitsPerDigit);

    public void Include(double value)
    {
        double magnitude = Math.Abs(value);
        Largest = double.MaxNative(Largest, magnitude);
        _smallest = magnitude == 0 ? _smallest : double.MinNative(_smallest, magnitude);
        while (_shortPlaces <= PowersOfTen.LastExactDouble && Math.Round(value * ShortFactor) / ShortFactor != value)
        {
            _shortPlaces++;
        }
    }

    public void Include(ReadOnlySpan<double> values)
    {
        if (values.Length < Vector<double>.Count || !TryIncludeAtPresentScale(values))
        {
            foreach (double value in values)
            {
                Include(value);
            }
        }
    }

    /// <summary>One of the included values, times the scale. <typeparamref name="T"/> must hold it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T ToInteger<T>(double value)
        where T : IBinaryInteger<T> => IsShort
        ? T.CreateTruncating(double.ConvertToIntegerNative<long>(Math.Round(value * ShortFactor)))
        : ToInteger<T>(value, Places);

    /// <summary>The same given only <see cref="Places"/>. A type that is too narrow gets the low bits.</summary>
    public static T ToInteger<T>(double value, int places)
        where T : IBinaryInteger<T>
    {
        var shortest = ShortestDecimal.Of(value);

        // The digits may end in zeros, and so have more places than a short scale.
        return places >= shortest.Places
            ? T.CreateTruncating(shortest.Digits) * PowersOfTen.Of<T>(places - shortest.Places)
            : T.CreateTruncating(shortest.Digits / PowersOfTen.Of<long>(shortest.Places - places));
    }

    private bool TryIncludeAtPresentScale(ReadOnlySpan<double> values)
    {
        var factor = new Vector<double>(PowersOfTen.Doubles[Math.Min(_shortPlaces, PowersOfTen.LastExactDouble)]);
        var largest = Vector<double>.Zero;
        var smallest = new Vector<double>(double.MaxValue);
        var fits = Vector<long>.AllBitsSet;
        int lastStart = values.Length - Vector<double>.Count;
        for (int start = 0; start < values.Length; start += Vector<double>.Count)
        {
            // The last vector overlaps the one before it, which does no harm here.
            var magnitude = Vector.Abs(new Vector<double>(values[Math.Min(start, lastStart)..]));
            largest = Vector.MaxNative(largest, magnitude);
            var isZero = Vector.AsVectorDouble(Vector.Equals(magnitude, Vector<double>.Zero));
            smallest = Vector.MinNative(smallest, magnitude | (isZero & new Vector<double>(double.MaxValue)));
            fits &= Vector.Equals(Vector.Round(magnitude * factor) / factor, magnitude);
        }

        Largest = double.MaxNative(Largest, -Vectors.Least(-largest));
        _smallest = double.MinNative(_smallest, Vectors.Least(smallest));
        return fits == Vector<long>.AllBitsSet || _shortPlaces > PowersOfTen.LastExactDouble;
    }
}
