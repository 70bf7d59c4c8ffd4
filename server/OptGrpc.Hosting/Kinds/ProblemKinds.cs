namespace OptGrpc.Hosting.Kinds;

/// <summary>The one list of kinds. Nothing else outside a kind's folder names it.</summary>
internal static class ProblemKinds
{
    private static readonly IProblemKind[] Kinds =
    [
        Transport.TransportKind.Definition,
        Grading.GradingKind.Definition,
        Blend.BlendKind.Definition,
        Recipe.RecipeKind.Definition,
        Network.NetworkKind.Definition,
        Linear.LinearKind.Definition,
    ];

    public static IReadOnlyList<IProblemKind> All => Kinds;

    /// <summary>The kind that a field of BatchItem holds, or null if it holds none.</summary>
    public static IProblemKind? InField(int itemField)
    {
        foreach (IProblemKind kind in Kinds)
        {
            if (kind.ItemField == itemField)
            {
                return kind;
            }
        }

        return null;
    }
}
