using System.Globalization;

namespace OptGrpc.Cli.Input.Numbers;

/// <summary>What a spelling says about the decimal mark.</summary>
internal enum Spelling : byte
{
    NotANumber,

    /// <summary>No point and no comma: <c>1250</c>, <c>275e-2</c>.</summary>
    Unmarked,

    /// <summary>A number only if the decimal mark is a point: <c>1.25</c>, <c>1,250,000</c>.</summary>
    Point,

    /// <summary>A number only if the decimal mark is a comma: <c>1,25</c>, <c>1.250,5</c>.</summary>
    Comma,

    /// <summary><c>1.250</c></summary>
    PointOrThousands,

    /// <summary><c>1,250</c></summary>
    CommaOrThousands,
}

/// <summary>How well a double holds the number that was written.</summary>
internal enum Fit
{
    Exact,
    Rounded,
    OutOfRange,
}

/// <summary>Reads a number however people spell it, whatever the machine's locale.</summary>
internal static class NumberText
{
    /// <summary>Room for every digit of the longest double written out in full.</summary>
    public const int Longest = 1200;

    public const int DigitsThatAlwaysFit = 15;

    public const string RoundedTopic = "numbers with more digits than a double holds";

    /// <summary>Replaces a typeset minus, space or apostrophe, or a full-width form, with its ASCII form.</summary>
    public static char ToAscii(char c) => c switch
    {
        < '\u0080' => c,
        '\u2212' or (>= '\u2010' and <= '\u2015') or '\uFE63' => '-',
        >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFF01 + '!'),
        '\u2019' => '\'',
        _ => char.IsWhiteSpace(c) ? ' ' : c,
    };

    public static Spelling Classify(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> digits = WithoutSign(text);
        int e = digits.IndexOfAny('e', 'E');
        if (text.Length > Longest || (e >= 0 && !IsDigits(WithoutSign(digits[(e + 1)..]))))
        {
            return Spelling.NotANumber;
        }

        digits = e < 0 ? digits : digits[..e];
        return (IsNumber(digits, '.', mayGroup: e < 0), IsNumber(digits, ',', mayGroup: e < 0)) switch
        {
            (true, true) when digits.Contains('.') => Spelling.PointOrThousands,
            (true, true) => digits.Contains(',') ? Spelling.CommaOrThousands : Spelling.Unmarked,
            (true, false) => Spelling.Point,
            (false, true) => Spelling.Comma,
            _ => Spelling.NotANumber,
        };
    }

    /// <summary>The nearest double to text that <see cref="Classify"/> accepts with this decimal mark.</summary>
    public static double Parse(ReadOnlySpan<char> text, char mark, out Fit fit)
    {
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        foreach (char c in text)
        {
            if (c == mark || c is not ('.' or ',' or ' ' or '\''))
            {
                plain[length++] = c == mark ? '.' : c;
            }
        }

        double value = double.Parse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture);
        fit = FitOf(SignificantDigits(plain[..length]), value);
        return value;
    }

    public static string OutOfRange(ReadOnlySpan<char> text) =>
        $"found {Wording.Quote(text)}, expected 0 or a number whose size is between 5e-324 and 1.79e308";

    public static Warning Rounded(Location location, ReadOnlySpan<char> text, double value) => new(
        location,
        $"{Wording.Quote(text)} has more digits than a double holds and was read as {value:R}; "
            + "answers are exact for the numbers as read",
        RoundedTopic);

    // A double stands for its shortest round-trip decimal, so it is exact when that has the digits that were written.
    private static Fit FitOf(ReadOnlySpan<char> written, double value)
    {
        if (double.IsInfinity(value) || (value == 0 && !written.IsEmpty))
        {
            return Fit.OutOfRange;
        }

        if (written.Length <= DigitsThatAlwaysFit && !double.IsSubnormal(value))
        {
            return Fit.Exact;
        }

        Span<char> shortest = stackalloc char[32];
        value.TryFormat(shortest, out int length, "R", CultureInfo.InvariantCulture);
        return written.SequenceEqual(SignificantDigits(shortest[..length])) ? Fit.Exact : Fit.Rounded;
    }

    /// <summary>The digits from the first to the last that is not 0. Overwrites the text.</summary>
    private static Span<char> SignificantDigits(Span<char> text)
    {
        int count = 0;
        for (int i = 0; i < text.Length && text[i] is not ('e' or 'E'); i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                text[count++] = text[i];
            }
        }

        return text[..count].Trim('0');
    }

    private static bool IsNumber(ReadOnlySpan<char> text, char mark, bool mayGroup)
    {
        int at = text.IndexOf(mark);
        ReadOnlySpan<char> whole = at < 0 ? text : text[..at], fraction = at < 0 ? [] : text[(at + 1)..];
        bool wholeIsValid = IsDigits(whole) || (mayGroup && IsGrouped(whole));
        return at < 0 ? wholeIsValid
            // ".8" and "8." are numbers, but ",8" and "8," are pieces of a list.
            : mark == '.' && whole.IsEmpty ? IsDigits(fraction)
            : wholeIsValid && (IsDigits(fraction) || (mark == '.' && fraction.IsEmpty));
    }

    private static bool IsGrouped(ReadOnlySpan<char> text)
    {
        int first = text.IndexOfAnyExceptInRange('0', '9');
        if (first is < 1 or > 3 || text[0] == '0' || text[first] is not ('.' or ',' or ' ' or '\''))
        {
            return false;
        }

        for (int i = first; i < text.Length; i += 4)
        {
            if (text[i] != text[first] || i + 4 > text.Length || !IsDigits(text.Slice(i + 1, 3)))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    private static ReadOnlySpan<char> WithoutSign(ReadOnlySpan<char> text) =>
        text is ['+' or '-', ..] ? text[1..] : text;
}
