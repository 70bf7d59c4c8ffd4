using Google.Protobuf.Collections;

namespace OptGrpc.Client.Models;

/// <summary>A request's row of numbers: a value per column, or a value per listed column, or nothing.</summary>
internal static class PackedRow
{
    public static void RequireWellFormed(bool isWellFormed)
    {
        if (!isWellFormed)
        {
            throw new FormatException("the request is malformed");
        }
    }

    public static void RequireRow(int valueCount, RepeatedField<int> listed, int columnCount) => RequireWellFormed(
        listed.Count == 0
            ? valueCount == 0 || valueCount == columnCount
            : valueCount == listed.Count && listed.All(index => (uint)index < columnCount)
                && listed.ToHashSet().Count == valueCount);

    /// <summary>The values that are not 0, each with its column.</summary>
    public static IEnumerable<(int Column, double Value)> Entries(
        RepeatedField<double> values, RepeatedField<int> listed, int columnCount)
    {
        RequireRow(values.Count, listed, columnCount);
        for (int i = 0; i < values.Count; i++)
        {
            if (values[i] != 0)
            {
                yield return (listed.Count == 0 ? i : listed[i], values[i]);
            }
        }
    }
}
