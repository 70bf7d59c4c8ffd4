using Google.Protobuf;
using Google.Protobuf.Collections;

namespace OptGrpc.Cli.Kinds;

/// <summary>Overwrites a request's lists in place, keeping the memory that they already have.</summary>
internal static class RepeatedFields
{
    private const int MaxSpareValues = 64;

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
        // Left to itself the field would double. With no spare room it would grow for each row longer than the last.
        if (values.Length > field.Capacity)
        {
            field.Capacity = values.Length + Math.Min(values.Length / 4, MaxSpareValues);
        }

        UnsafeCollectionOperations.SetCount(field, values.Length);
        values.CopyTo(UnsafeCollectionOperations.AsSpan(field));
    }
}
