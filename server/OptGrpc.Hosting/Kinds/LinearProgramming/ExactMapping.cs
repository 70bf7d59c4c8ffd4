using System.Globalization;
using System.Numerics;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Kinds.LinearProgramming;

/// <summary>Translates the ranges and exact numbers that linear programs give.</summary>
internal static class ExactMapping
{
    public static string ToDigits(this BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

    public static Interval ToMessage(this Solvers.Blend.Interval interval)
    {
        var message = new Interval();
        if (!double.IsNegativeInfinity(interval.Lower))
        {
            message.Lower = interval.Lower;
        }

        if (!double.IsPositiveInfinity(interval.Upper))
        {
            message.Upper = interval.Upper;
        }

        return message;
    }
}
