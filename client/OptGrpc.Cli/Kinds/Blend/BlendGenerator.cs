namespace OptGrpc.Cli.Kinds.Blend;

/// <summary>Gives each blend a recipe that sums to 100%, so that none earns without limit.</summary>
internal static class BlendGenerator
{
    private const int MostIngredientsInRecipe = 50;

    public static void Write(Random random, int ingredients, int blends, TextWriter output)
    {
        output.WriteRow(ingredients, blends);
        output.WriteRow(Enumerable.Range(0, ingredients).Select(_ => (decimal)random.Next(1, 501)));
        for (int blend = 0; blend < blends; blend++)
        {
            int[] tenths = new int[ingredients];
            int parts = random.Next(2, Math.Clamp(ingredients, 2, MostIngredientsInRecipe) + 1);
            foreach (int share in random.Split(1000, parts))
            {
                tenths[random.Next(ingredients)] += share;
            }

            output.WriteRow(tenths.Select(share => share * 0.1m).Append(random.Price()));
        }
    }
}
