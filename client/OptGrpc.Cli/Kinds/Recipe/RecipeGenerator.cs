using Google.Protobuf;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Recipe;

/// <summary>Puts each nutrient's limits around its level in an even mix, so that some recipe keeps them all.</summary>
internal static class RecipeGenerator
{
    public static void Write(Random random, int ingredients, int nutrients, TextWriter output)
    {
        const double Batch = 1000;
        var request = new SolveRecipeRequest { Batch = Batch };
        for (int i = 0; i < ingredients; i++)
        {
            var ingredient = new RecipeIngredient { Cost = (double)random.Price() };
            ingredient.Contents.Add(
                Enumerable.Range(0, nutrients).Select(_ => random.Next(3) == 0 ? 0 : random.Next(501) / 10.0));
            if (random.Next(3) == 0)
            {
                ingredient.MaxQuantity = Math.Ceiling(Batch / ingredients) * random.Next(1, 5);
            }

            request.Ingredients.Add(ingredient);
        }

        for (int i = 0; i < nutrients; i++)
        {
            double level = request.Ingredients.Average(ingredient => ingredient.Contents[i]);
            var nutrient = new Nutrient { Min = Math.Floor(level * random.Next(70, 100)) / 100 };
            if (random.Next(2) == 0)
            {
                nutrient.Max = Math.Ceiling(level * random.Next(101, 131)) / 100;
            }

            request.Nutrients.Add(nutrient);
        }

        JsonFormatter.Default.Format(new BatchItem { Recipe = request }, output);
        output.WriteLine();
    }
}
