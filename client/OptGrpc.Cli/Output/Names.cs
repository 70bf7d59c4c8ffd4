using OptGrpc.V1;

namespace OptGrpc.Cli.Output;

/// <summary>What to call the entries that a response gives by index.</summary>
internal static class Names
{
    public static string Source(this SolveTransportRequest request, int index) =>
        NameOr(request.Sources[index].Name, "source", index);

    public static string Destination(this SolveTransportRequest request, int index) =>
        NameOr(request.Destinations[index].Name, "destination", index);

    public static string Exam(this SolveGradingRequest request, int index) =>
        NameOr(request.Exams[index].Name, "exam", index);

    public static string Student(this SolveGradingRequest request, int index) =>
        NameOr(request.Students[index].Name, "student", index);

    public static string Ingredient(this SolveBlendRequest request, int index) =>
        NameOr(request.Ingredients[index].Name, "ingredient", index);

    public static string Blend(this SolveBlendRequest request, int index) =>
        NameOr(request.Blends[index].Name, "blend", index);

    private static string NameOr(string name, string noun, int index) => name.Length > 0 ? name : $"{noun} {index + 1}";
}
