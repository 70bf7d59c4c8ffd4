using System.Globalization;
using Google.Protobuf.Collections;

namespace OptGrpc.Hosting.Kinds;

/// <summary>The parts of a sentence that says why a problem has no answer, in the caller's names.</summary>
internal static class Wording
{
    // The response's data lists everything; a sentence that did would be unreadable.
    public const int MostNamed = 5;
    private const int LongestName = 60;

    public static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    public static string Verb(RepeatedField<int> subjects, string singular, string plural) =>
        subjects.Count == 1 ? singular : plural;

    /// <summary>An entry without a name is called by its position in the request, counted from 1.</summary>
    public static string Name(string noun, int index, string name) =>
        name.Length == 0 ? Text($"{noun} {index + 1}")
        : name.Length <= LongestName ? $"\"{name}\""
        : $"\"{name[..(char.IsHighSurrogate(name[LongestName - 1]) ? LongestName - 1 : LongestName)]}...\"";

    public static string List(IList<int> indexes, string noun, Func<int, string> nameOf)
    {
        List<string> names = [.. indexes.Take(MostNamed).Select(index => Name(noun, index, nameOf(index)))];
        if (indexes.Count > MostNamed)
        {
            names.Add(Text($"{indexes.Count - MostNamed} more"));
        }

        return names.Count == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }
}
