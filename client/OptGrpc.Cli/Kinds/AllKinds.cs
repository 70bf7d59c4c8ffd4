using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds;

/// <summary>The one list of kinds, each with its options at their defaults.</summary>
internal static class AllKinds
{
    public static readonly Kind[] List =
    [
        new Transport.TransportKind(),
        new Grading.GradingKind(),
        new Blend.BlendKind(),
        new Recipe.RecipeKind(),
        new Network.NetworkKind(),
        new Linear.LinearKind(),
    ];

    public static string[] Names => Array.ConvertAll(List, kind => kind.Name);

    public static Kind? Named(string? name) =>
        name is null ? null : Array.Find(List, kind => kind.Name == name || kind.Alias == name);

    /// <summary>Null for an item that holds no problem.</summary>
    public static Kind? Of(BatchItem.ProblemOneofCase field) => Array.Find(List, kind => kind.Field == field);
}
