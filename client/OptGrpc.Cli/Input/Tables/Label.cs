using System.Text;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Numbers;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>How surely a row or column bears a label. Of several, the surest is taken.</summary>
internal enum Certainty
{
    None,

    /// <summary>It has no such label, but stands behind comparison signs.</summary>
    BySigns,

    /// <summary>An everyday word, which could also be a name.</summary>
    Synonym,
    Main,
}

/// <summary>A heading that gives its row or column a meaning, in any letter case and with or without a unit.</summary>
/// <remarks>The whole cell must match, so "Profit per kg" is a label and "Max Weber" is a name.</remarks>
/// <param name="name">What messages call it.</param>
/// <param name="main">A pattern for its own words, in lower case.</param>
/// <param name="synonyms">A pattern for other words that people use.</param>
internal sealed partial class Label(string name, string? main, string? synonyms = null)
{
    private const int Longest = 60;
    private const string Unit = @"( *[(\[/,%\p{Sc}].*| +(per|in) .*)?[ :.*]*$";

    private readonly Lazy<Regex> _pattern = new(() => new Regex(
        $"^((?<main>{main ?? "(?!)"})|({main ?? "(?!)"}|{synonyms ?? "(?!)"})( {Units.Known})?){Unit}",
        RegexOptions.ExplicitCapture | RegexOptions.Singleline));

    /// <summary>The comparison signs behind which it may stand, with or without its words.</summary>
    public Signs Signs { get; init; }

    /// <summary>If set, each match holds one of these, so the pattern is built only for text that does.</summary>
    public string[]? Stems { get; init; }

    /// <summary>The main words for a quantity or price, with what may stand around them: "Total supply".</summary>
    public static string Qualified(string words) =>
        $@"((total|unit|in) +)?({words})\.?( *(weights?|quantity|qty|amount|orders?))?";

    /// <summary>Text as labels are matched against it: "UnitCost" and "unit_cost" become "unit cost".</summary>
    public static string Plain(string text) =>
        text.Length > Longest || text is [] or [>= '0' and <= '9', ..] || IsSerial(text)
        ? ""
        : WordBreak().Replace(ToAscii(text), " ").Trim().ToLowerInvariant();

    /// <param name="plain">What <see cref="Plain"/> gave.</param>
    public Certainty Match(string plain) =>
        plain.Length > 0 && HasStem(plain) && _pattern.Value.Match(plain) is { Success: true } match
            ? match.Groups["main"].Success ? Certainty.Main : Certainty.Synonym
            : Certainty.None;

    public bool Matches(string text) => Match(Plain(text)) != Certainty.None;

    public override string ToString() => name;

    private static string ToAscii(string text) =>
        Ascii.IsValid(text) ? text : string.Concat(text.Select(NumberText.ToAscii));

    private bool HasStem(string plain) => Stems is null || Array.Exists(Stems, plain.Contains);

    // Long lists are mostly of names such as "Store 4711", which need not meet any pattern.
    private static bool IsSerial(string text) =>
        text is [.., >= '0' and <= '9', >= '0' and <= '9'] && !text.AsSpan().ContainsAny("([/,%")
            && text.AsSpan().Count(' ') < 2;

    [GeneratedRegex(@"[\s_]+|(?<=[a-z]{2})(?=[A-Z][a-z]{2})")]
    private static partial Regex WordBreak();
}
