namespace OptGrpc.Proof.Tests.Problems;

/// <summary>Small problems whose answers can be worked by hand. Each use gets a copy of its own.</summary>
internal static class Samples
{
    public static SolveTransportRequest Transport => SolveTransportRequest.Parser.ParseJson("""
        {"sources": [{"name": "apple", "supply": 40, "unitValues": [1.11, 1.27, 0.7]},
                     {"name": "cherry", "supply": 50, "unitValues": [2, 0.34], "destinations": [1, 2]}],
         "destinations": [{"name": "vanilla", "demand": 27}, {"demand": 30}, {"demand": 33}]}
        """);

    public static SolveGradingRequest Grading => SolveGradingRequest.Parser.ParseJson("""
        {"exams": [{"name": "essay", "minWeight": 20, "maxWeight": 50}, {"minWeight": 60, "maxWeight": 80}],
         "students": [{"grades": [73, 52]}, {"grades": [92, 81]}]}
        """);

    public static SolveBlendRequest Blend => SolveBlendRequest.Parser.ParseJson("""
        {"ingredients": [{"name": "brie", "stock": 100}, {"stock": 150}, {"stock": 100}],
         "blends": [{"name": "mild", "percentages": [50, 50, 0], "profit": 3.2},
                    {"percentages": [0, 50, 50], "profit": 2.8}]}
        """);
}
