using System.Globalization;
using System.Numerics;

namespace OptGrpc.Cli.Input.Numbers;

/// <summary>Arithmetic on the decimals that doubles stand for, rounded once. In doubles 0.07 * 100 is not 7.</summary>
internal static class Decimals
{
    public static double MovePoint(double value, int places)
    {
        (BigInteger digits, int exponent) = Split(value);
        return Join(digits, exponent + places);
    }

    /// <summary>Whether two sums agree, but for the rounding of doubles.</summary>
    public static bool IsNear(this double one, double other) => Math.Abs(one - other) <= 1e-9 * Math.Abs(one);

    public static double Multiply(double left, double right)
    {
        var (one, other) = (Split(left), Split(right));
        return Join(one.Digits * other.Digits, one.Exponent + other.Exponent);
    }

    public static double Subtract(double left, double right)
    {
        var (one, other) = (Split(left), Split(right));
        int exponent = Math.Min(one.Exponent, other.Exponent);
        BigInteger Scaled((BigInteger Digits, int Exponent) number) =>
            number.Digits * BigInteger.Pow(10, number.Exponent - exponent);
        return Join(Scaled(one) - Scaled(other), exponent);
    }

    private static (BigInteger Digits, int Exponent) Split(double value)
    {
        string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        int places = parts[0].IndexOf('.') is >= 0 and int point ? parts[0].Length - point - 1 : 0;
        return (
            BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture),
            (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0) - places);
    }

    private static double Join(BigInteger digits, int exponent) =>
        double.Parse($"{digits}E{exponent}", CultureInfo.InvariantCulture);
}
