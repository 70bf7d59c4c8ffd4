namespace OptGrpc.Proof.Tests.Problems;

/// <summary>Reads dense and listed rows alike.</summary>
internal static class Rows
{
    public static IEnumerable<(int Source, int Destination, double Value, double Capacity)> Lanes(
        this SolveTransportRequest request) =>
        request.Sources.SelectMany((source, index) => source.UnitValues.Select((value, lane) => (
            index,
            source.Destinations.Count == 0 ? lane : source.Destinations[lane],
            value,
            source.Capacities.Count == 0 ? source.Supply : source.Capacities[lane])));

    public static IEnumerable<(int Ingredient, double Share)> Recipe(this Blend blend) =>
        blend.Percentages.Select(
            (percentage, part) => (blend.Ingredients.Count == 0 ? part : blend.Ingredients[part], percentage / 100));
}
