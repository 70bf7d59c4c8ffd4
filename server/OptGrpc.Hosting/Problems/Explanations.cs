using System.Globalization;
using Google.Protobuf.Collections;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Problems;

/// <summary>Says why a problem has no answer, in the caller's names.</summary>
internal static class Explanations
{
    // The response's data lists everything; a sentence that did would be unreadable.
    private const int MostNamed = 5;
    private const int LongestName = 60;

    public static string Of(SolveTransportRequest request, SolveTransportResponse response)
    {
        string Sources(IList<int> indexes) => List(indexes, "source", index => request.Sources[index].Name);
        string Destinations(IList<int> indexes) =>
            List(indexes, "destination", index => request.Destinations[index].Name);

        var causes = new List<string>();
        if (response.SupplyBottleneck is { } supply)
        {
            string verb = Verb(supply.Sources, "holds", "together hold");
            causes.Add(Text($"{Sources(supply.Sources)} {verb} {supply.Quantity}")
                + Text($" but can deliver only {supply.Deliverable}")
                + (supply.Destinations.Count == 0 ? "" : $" ({Destinations(supply.Destinations)} can take no more)")
                + Text($", leaving {response.Unshipped} unshipped"));
        }

        if (response.DemandBottleneck is { } demand)
        {
            string verb = Verb(demand.Destinations, "wants", "together want");
            causes.Add(Text($"{Destinations(demand.Destinations)} {verb} {demand.Quantity}")
                + Text($" but can get only {demand.Deliverable}")
                + (demand.Sources.Count == 0 ? "" : $" ({Sources(demand.Sources)} can send no more)")
                + Text($", leaving {response.Unmet} unmet"));
        }

        return $"Not everything can ship: {string.Join("; ", causes)}.";
    }

    public static string Of(SolveGradingRequest request, WeightConflict conflict)
    {
        bool isTooMuch = conflict.MinWeightSum > 100;
        int[] exams =
        [
            .. Enumerable.Range(0, request.Exams.Count).Where(exam => !isTooMuch || request.Exams[exam].MinWeight > 0),
        ];
        string names = List(exams, "exam", exam => request.Exams[exam].Name);
        return isTooMuch
            ? Text($"Weights must sum to 100, but the minimum weights of {names} sum to {conflict.MinWeightSum}.")
            : Text($"Weights must sum to 100, but the maximum weights of {names} reach only {conflict.MaxWeightSum}.");
    }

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

        int unnamed = response.Shortages.Count - MostNamed;
        return "Stock cannot cover the minimum quantities: "
            + string.Join("; ", response.Shortages.Take(MostNamed).Select(Describe))
            + (unnamed > 0 ? Text($"; and {unnamed} more.") : ".");
    }

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static string Verb(RepeatedField<int> subjects, string singular, string plural) =>
        subjects.Count == 1 ? singular : plural;

    /// <summary>A nameless thing goes by its place in the request, counted from 1 as people do.</summary>
    private static string Name(string kind, int index, string name) =>
        name.Length == 0 ? Text($"{kind} {index + 1}")
        : name.Length <= LongestName ? $"\"{name}\""
        : $"\"{name[..(char.IsHighSurrogate(name[LongestName - 1]) ? LongestName - 1 : LongestName)]}...\"";

    private static string List(IList<int> indexes, string kind, Func<int, string> nameOf)
    {
        List<string> names = [.. indexes.Take(MostNamed).Select(index => Name(kind, index, nameOf(index)))];
        if (indexes.Count > MostNamed)
        {
            names.Add(Text($"{indexes.Count - MostNamed} more"));
        }

        return names.Count == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }
}
