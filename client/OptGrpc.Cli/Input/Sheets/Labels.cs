using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Numbers;

namespace OptGrpc.Cli.Input.Sheets;

/// <summary>A heading that gives its row or column a meaning.</summary>
internal enum Label
{
    None,
    Supply,
    Demand,
    Stock,
    Profit,
    Min,
    Max,

    /// <summary>A sum, a statistic or the marks available, which people add for their own use.</summary>
    Summary,
}

/// <summary>Knows a label with a unit after it, as in "Profit per kg", but leaves "Max Weber" a name.</summary>
internal static partial class Labels
{
    private const int Longest = 60;
    private const string Unit = @"(\ *[(\[/,%\p{Sc}].*|\ +(per|in)\ .*)?[\ :.*]*$";
    private const RegexOptions Options =
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.Singleline;

    public static Label Of(string text)
    {
        if (text.Length is < 3 or > Longest || char.IsAsciiDigit(text[0]))
        {
            return Label.None;
        }

        string plain = new string([.. text.Select(NumberText.ToAscii)]).Trim().ToLowerInvariant();
        return Summary().IsMatch(plain) ? Label.Summary : Keyword().Match(plain).Groups["word"].Value switch
        {
            "supply" or "supplies" => Label.Supply,
            "demand" or "demands" => Label.Demand,
            "stock" or "stocks" => Label.Stock,
            "profit" or "profits" => Label.Profit,
            "min" or "minimum" => Label.Min,
            "max" or "maximum" => Label.Max,
            _ => Label.None,
        };
    }

    /// <summary>Whether a heading is one that stands over serial numbers, such as "Student ID".</summary>
    public static bool HeadsSerials(string text) => SerialsHeading().IsMatch(text.ToLowerInvariant());

    /// <summary>Whether a cell could be the corner above the students' names, which "Student 1" could not.</summary>
    public static bool HeadsNames(string text) => HeadsSerials(text) || NamesHeading().IsMatch(text.ToLowerInvariant());

    [GeneratedRegex(
        """
        ^((total|unit|in)\ +)?
        (?<word>supply|supplies|demands?|stocks?|profits?|min|minimum|max|maximum)\.?
        ([\ _]*(weights?|quantity|qty|amount|orders?))?
        """ + Unit,
        Options)]
    private static partial Regex Keyword();

    // Only known words may follow, so that "Total Foods" and "Mean Green" stay names.
    [GeneratedRegex(
        """
        ^((grand|class|overall|weighted|exam|row|column|current)\ +)?
        (((sub[\ -]?)?totals?|sum|averages?|avg|mean|median|highest|lowest|(std?|standard)\.?\ *dev(iation)?)\.?
            (\ +(grades?|marks?|scores?|points|costs?|profits?|weights?|quantity|qty|amount|shipped|received|used))?
          |((min|max)(imum|\.)?|full|possible)\ +(grades?|marks?|scores?|points)|class\ +(min|max)(imum)?
          |(marks|points)\ +(possible|available)|out\ of|pass\ mark|weight(s|ing)?)
        """ + Unit,
        Options)]
    private static partial Regex Summary();

    [GeneratedRegex(@"^(student|pupil|candidate|roll)?[\ _]*(id|no|nr|number|\#)[\ :.]*$", Options)]
    private static partial Regex SerialsHeading();

    [GeneratedRegex(@"^((student|pupil|candidate|exam|(sur)?name|first|last|full|of)s?|[\W_])*$", Options)]
    private static partial Regex NamesHeading();
}
