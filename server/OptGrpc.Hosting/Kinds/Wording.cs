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
        name.Length == 0 ? Text($"{noun} {index + 1}") : $"\"{Shorten(name, LongestName)}\"";

    /// <summary>Cuts text to a length, but never within a surrogate pair.</summary>
    public static string Shorten(string text, int length) => text.Length <= length
        ? text
        : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)] + "...";

    /// <summary>"a, b and c".</summary>
    public static string All(List<string> parts) =>
        parts.Count == 1 ? parts[0] : $"{string.Join(", ", parts[..^1])} and {parts[^1]}";

    public static string List(IList<int> indexes, string noun, Func<int, string> nameOf)
    {
        List<string> names = [.. indexes.Take(MostNamed).Select(index => Name(noun, index, nameOf(index)))];
        if (indexes.Count > MostNamed)
        {
            names.Add(Text($"{indexes.Count - MostNamed} more"));
        }

        return All(names);
    }
}
