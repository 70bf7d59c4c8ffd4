using System.Globalization;

namespace OptGrpc.Proof.Tests;

internal static class Seeds
{
    /// <summary>How many problems a soak tries.</summary>
    public static int SoakCases { get; } =
        int.Parse(Environment.GetEnvironmentVariable("OPTGRPC_SOAK_CASES") ?? "1500", CultureInfo.InvariantCulture);

    /// <summary>Runs a property once per seed, and names the seed that fails.</summary>
    public static void ForEach(int count, Action<Random> property)
    {
        for (int seed = 0; seed < count; seed++)
        {
            if (Record.Exception(() => property(new(seed))) is { } failure)
            {
                Assert.Fail($"Seed {seed}: {failure}");
            }
        }
    }
}
