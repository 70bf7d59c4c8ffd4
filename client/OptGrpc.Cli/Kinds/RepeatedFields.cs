using Google.Protobuf;
using Google.Protobuf.Collections;

namespace OptGrpc.Cli.Kinds;

/// <summary>Overwrites a request's lists in place, keeping the memory that they already have.</summary>
internal static class RepeatedFields
{
    public static void Truncate<T>(this RepeatedField<T> entries, int count)
    {
        while (entries.Count > count)
        {
            entries.RemoveAt(entries.Count - 1);
        }
    }

    /// <summary>The entry at an index, which is added if it is the next one.</summary>
    public static T Reuse<T>(this RepeatedField<T> entries, int index, Func<T> create)
    {
        if (index == entries.Count)
        {
            entries.Add(create());
        }

        return entries[index];
    }

    public static void Overwrite<T>(this RepeatedField<T> field, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        // Left to itself the field would double, for a row that is one value longer than the last.
        field.Capacity = Math.Max(field.Capacity, values.Length);
        UnsafeCollectionOperations.SetCount(field, values.Length);
        values.CopyTo(UnsafeCollectionOperations.AsSpan(field));
    }
}
