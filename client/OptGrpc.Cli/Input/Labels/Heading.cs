using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Numbers;

namespace OptGrpc.Cli.Input.Labels;

/// <summary>A cell's text, parsed into its words, its unit, and the part that may be a label.</summary>
internal sealed partial class Heading
{
    // The words before any bracket, and of those the ones before a comma, "per" or "in", and before a unit.
    private readonly string[] _whole, _stem, _bare;

    /// <param name="text">As it stands in the sheet.</param>
    /// <param name="given">What the user said that it means, which replaces its own words.</param>
    public Heading(string text, Term? given = null)
    {
        (Text, Given) = (text, given);
        Words = WordsOf(given is null ? text : $"{given} {Unit}");
        _whole = WordsBefore(Bracket());
        _stem = Qualifier().IsMatch(text) ? WordsBefore(Qualifier()) : _whole;
        _bare = _stem is [_, .., var last] && Units.IsUnitWord(last) ? _stem[..^1] : [];
    }

    public string Text { get; }

    public Term? Given { get; }

    public string[] Words { get; }

    /// <summary>The text without its unit: "Wood" of "Wood (kg)".</summary>
    public string Name => field ??= Units.Split(Text).Name;

    public string Unit => field ??= Units.Split(Text).Unit;

    /// <summary>Whether what looks like its unit only measures the thing named, as in "Rum 90 days".</summary>
    public bool EndsInMeasure => Name is [.., >= '0' and <= '9'] && Unit is not "" && Text[^1] is not (')' or ']');

    /// <summary>Words in lower case and in the singular. "UnitCosts/t" is unit, cost, per and t.</summary>
    public static string[] WordsOf(string text)
    {
        List<string> words = [];
        text = System.Text.Ascii.IsValid(text) ? text : string.Concat(text.Select(NumberText.ToAscii));
        foreach (ValueMatch word in Word().EnumerateMatches(text))
        {
            words.Add(Lexicon.Normalise(text.Substring(word.Index, word.Length).ToLowerInvariant()));
        }

        return [.. words];
    }

    public Certainty Match(Term term)
    {
        if (Given is not null)
        {
            return Given == term ? Certainty.Given : Certainty.None;
        }

        Certainty whole = term.Match(_whole), stem = _stem == _whole ? whole : term.Match(_stem);
        Certainty surest = whole > stem ? whole : stem;
        return surest == Certainty.None && term.Match(_bare) != Certainty.None ? Certainty.Synonym : surest;
    }

    /// <summary>Whether all of it is a label, with or without a unit.</summary>
    public bool Is(Term term) => Match(term) != Certainty.None;

    /// <summary>Whether it holds a phrase of any of the terms: weak evidence, as a name may hold any word.</summary>
    public bool Mentions(params Term[] terms) => terms.Any(term => term.IsAmong(Words));

    public override string ToString() => Text;

    // A star marks a footnote.
    private string[] WordsBefore(Regex mark) =>
        mark.Match(Text) is { Success: true } found ? WordsOf(Text[..found.Index]) : Words;

    [GeneratedRegex(@"[\p{L}\p{M}]+?((?<=[a-z]{2})(?=[A-Z][a-z]{2})|(?![\p{L}\p{M}]))|\d+|[/#*]")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[%\p{Sc}\uFF08]|\*[\s:.*]*$")]
    private static partial Regex Bracket();

    [GeneratedRegex(@"[(\[%\p{Sc}\uFF08,/]|[\s_](?i:per|in)[\s_]|(?<=[a-z]{2})Per(?=[A-Z])")]
    private static partial Regex Qualifier();
}
