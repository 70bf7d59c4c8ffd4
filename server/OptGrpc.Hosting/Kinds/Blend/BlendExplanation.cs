using OptGrpc.Hosting.Kinds.LinearProgramming;
using OptGrpc.V1;
using static OptGrpc.Hosting.Kinds.Wording;

namespace OptGrpc.Hosting.Kinds.Blend;

/// <summary>Says why a blend problem has no answer, in the caller's names.</summary>
internal static class BlendExplanation
{
    public static string Of(SolveBlendRequest request, SolveBlendResponse response)
    {
        string Blends(IList<int> indexes) => List(indexes, "blend", index => request.Blends[index].Name);
        string Describe(StockShortage shortage)
        {
            var ingredient = request.Ingredients[shortage.Ingredient];
            string name = Name("ingredient", shortage.Ingredient, ingredient.Name);
            return Text($"{Blends(shortage.Blends)} {Verb(shortage.Blends, "needs", "need")} {shortage.Required} of ")
                + Text($"{name}, whose stock is {ingredient.Stock}");
        }

        if (response.UnboundedBlends is { Count: > 0 } unbounded)
        {
            return $"The profit is unbounded: {Blends(unbounded)} {Verb(unbounded, "earns", "earn")} a profit "
                + "with no ingredient and no maximum quantity.";
        }

        if (response.Shortages.Count == 0)
        {
            return SearchMapping.Explain(response.Search, response.Outcome, "in whole units");
        }

        int unnamed = response.Shortages.Count - MostNamed;
        return "Stock cannot cover the minimum quantities: "
            + string.Join("; ", response.Shortages.Take(MostNamed).Select(Describe))
            + (unnamed > 0 ? Text($"; and {unnamed} more.") : ".");
    }
}
