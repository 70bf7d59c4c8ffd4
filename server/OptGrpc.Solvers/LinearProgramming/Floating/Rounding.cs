namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Bounds on the errors of arithmetic in doubles.</summary>
internal static class Rounding
{
    /// <summary>The most that one operation is off, relatively.</summary>
    public const double Unit = 1.0 / (1L << 53);

    /// <summary>Covers whatever may have been lost to underflow.</summary>
    public const double Underflow = 1e-150;

    // Reading a decimal, and multiplying it by a factor, rounds three times before any sum starts.
    private const int SpareRoundings = 8;

    /// <summary>Twice the most that a sum of products can be off, relative to the sum of their magnitudes.</summary>
    public static double OfSum(int terms) => 2 * Unit * (terms + SpareRoundings);
}
