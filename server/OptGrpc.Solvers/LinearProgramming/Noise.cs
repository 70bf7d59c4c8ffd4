namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Numbers that look random but depend only on their key, so a problem always gets the same answer.</summary>
internal static class Noise
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    /// <summary>From 0 to 65,535.</summary>
    public static int Whole(long key)
    {
        ulong bits = (ulong)(key + 1) * GoldenRatio;
        bits = (bits ^ (bits >> 29)) * GoldenRatio;
        return (int)(((bits ^ (bits >> 32)) * GoldenRatio) >> 48);
    }

    /// <summary>From 0 to just under 1.</summary>
    public static double Share(long key) => Whole(key) / 65536.0;
}
