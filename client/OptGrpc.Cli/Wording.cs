using System.Globalization;
using System.Text;

namespace OptGrpc.Cli;

/// <summary>Puts values into text for people.</summary>
internal static class Wording
{
    /// <summary>Outside these sizes a number may get an exponent.</summary>
    public const double SmallestPlain = 1e-4, LargestPlain = 1e11;

    private const int LongestQuote = 40;

    /// <summary>How a choice is spelled on the command line.</summary>
    public static string Word<T>(this T choice)
        where T : struct, Enum => choice.ToString().ToLowerInvariant();

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>What to call an entry that a response gives by index.</summary>
    public static string NameOr(string name, string noun, int index) => name.Length > 0 ? name : $"{noun} {index + 1}";

    /// <summary>The first dozen names, and a count of the rest.</summary>
    public static string SomeOf(IReadOnlyCollection<string> names)
    {
        const int MostNames = 12;
        return string.Join(", ", names.Take(MostNames))
            + (names.Count > MostNames ? $" and {names.Count - MostNames:N0} more" : "");
    }

    /// <summary>"a, b or c".</summary>
    public static string Join(IEnumerable<string> words, string conjunction) =>
        words.ToArray() is [_, _, ..] and [.. var first, var last]
            ? $"{string.Join(", ", first)} {conjunction} {last}"
            : string.Concat(words);

    /// <summary>A piece of the input, short enough for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length <= LongestQuote ? $"'{text}'" : $"'{text[..LongestQuote]}...'";

    /// <summary>Four decimals, or four significant digits where that shows more.</summary>
    public static string Amount(double value) => Math.Abs(value) switch
    {
        0 => "0",
        < 0.1 => value.ToString("G4", CultureInfo.InvariantCulture),
        < LargestPlain => value.ToString("0.####", CultureInfo.InvariantCulture),
        _ => value.ToString(CultureInfo.InvariantCulture),
    };

    /// <summary>A number with so many decimals and grouped thousands, unless it is too small or large.</summary>
    public static string Amount(double value, int decimals) =>
        Math.Abs(value) is 0 or (>= SmallestPlain and < LargestPlain)
        ? (value + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture)
        : Grouped(Amount(value));

    /// <summary>Puts commas between the thousands of a number that is already text, and may have any length.</summary>
    public static string Grouped(string number)
    {
        int start = number.StartsWith('-') ? 1 : 0;
        for (int at = start + number.Skip(start).TakeWhile(char.IsAsciiDigit).Count() - 3; at > start; at -= 3)
        {
            number = number.Insert(at, ",");
        }

        return number;
    }

    /// <summary>"£1,204.50", "-£4.50" or "4.50 CHF".</summary>
    public static string Money(string amount, string currency) => currency switch
    {
        "" => Grouped(amount),
        [.., var last] when char.IsLetter(last) || last == '.' => $"{Grouped(amount)} {currency}",
        _ => amount is ['-', .. var size] ? $"-{currency}{Grouped(size)}" : currency + Grouped(amount),
    };

    /// <summary>Spells out whatever could move a terminal's cursor, recolour it or reorder its text.</summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') || !text.Any(IsCommand))
        {
            return text;
        }

        var printable = new StringBuilder();
        foreach (char c in text)
        {
            printable.Append(c is '\t' or '\r' or '\n' ? " " : IsCommand(c) ? $"\\u{(int)c:x4}" : c.ToString());
        }

        return printable.ToString();
    }

    private static bool IsCommand(char c) =>
        char.IsControl(c) || c is '\u2028' or '\u2029' || IsBidiControl(c);

    // Unicode's Bidi_Control property, whole.
    private static bool IsBidiControl(char c) =>
        c is '\u061c' or '\u200e' or '\u200f' or (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
