using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Takes the rounding error off a result that was computed in doubles, for people to read.</summary>
internal static class Tidy
{
    private const int Digits = 11;
    private const double Tolerance = 1e-14;

    /// <summary>Gives 200 for 199.99999999999997, and leaves alone a number with no short decimal so near.</summary>
    public static double Value(double value)
    {
        int places = value == 0 ? -1 : Digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        if (places is < 0 or > PowersOfTen.LastExactDouble)
        {
            return value;
        }

        double tidy = Math.Round(value * PowersOfTen.Doubles[places]) / PowersOfTen.Doubles[places];
        return Math.Abs(tidy - value) <= Tolerance * Math.Abs(value) ? tidy : value;
    }
}
