using System.Globalization;

namespace OptGrpc.Solvers;

/// <summary>A path such as <c>sources[1].unit_values[2]</c>, kept in parts until a fault needs its text.</summary>
internal readonly record struct FieldPath(string List, int Index = -1, string? Member = null, int Element = -1)
{
    public override string ToString() =>
        $"{List}{Subscript(Index)}{(Member is null ? "" : ".")}{Member}{Subscript(Element)}";

    private static string Subscript(int index) =>
        index < 0 ? "" : string.Create(CultureInfo.InvariantCulture, $"[{index}]");
}
