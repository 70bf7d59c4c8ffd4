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

    /// <summary>A sum or mean that people add for their own use.</summary>
    Summary,
}

/// <summary>Knows a label with a unit after it, as in "Profit per kg", but leaves "Max Weber" a name.</summary>
internal static partial class Labels
{
    private const int Longest = 60;

    public static Label Of(string text)
    {
        if (text.Length is < 3 or > Longest || char.IsAsciiDigit(text[0]))
        {
            return Label.None;
        }

        string ascii = new([.. text.Select(NumberText.ToAscii)]);
        return Pattern().Match(ascii.Trim().ToLowerInvariant()).Groups["word"].Value switch
        {
            "" => Label.None,
            "supply" or "supplies" => Label.Supply,
            "demand" or "demands" => Label.Demand,
            "stock" or "stocks" => Label.Stock,
            "profit" or "profits" => Label.Profit,
            "min" or "minimum" => Label.Min,
            "max" or "maximum" => Label.Max,
            _ => Label.Summary,
        };
    }

    [GeneratedRegex(
        """
        ^((total|grand|class|unit|in)\ +)?
        (?<word>supply|supplies|demands?|stocks?|profits?|min|minimum|max|maximum|totals?|sum|average|mean)\.?
        ([\ _]*(weights?|quantity|qty|amount|orders?))?
        (\ *[(\[/,%\p{Sc}].*|\ +(per|in)\ .*)?[\ :.*]*$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.Singleline)]
    private static partial Regex Pattern();
}
