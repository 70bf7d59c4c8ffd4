using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Labels;

/// <summary>How surely a row or column bears a label. Of several, the surest is taken.</summary>
internal enum Certainty
{
    None,

    /// <summary>It has no such label, but stands behind comparison signs.</summary>
    BySigns,

    /// <summary>An everyday word, which could also be a name.</summary>
    Synonym,
    Main,

    /// <summary>The user said so, with <c>--role</c>.</summary>
    Given,
}

/// <summary>One meaning, and the phrases that have it.</summary>
/// <remarks>
/// A pattern reads <c>before [phrase, phrase] after</c>: one of the phrases, with any of the words before and after it.
/// Among those words, <c>*</c> is any word. Two lists in a row give every pair of their phrases. A semicolon
/// separates patterns, and a bare list needs no brackets.
/// </remarks>
/// <param name="name">What messages and <c>--role</c> call it.</param>
/// <param name="main">The patterns of its own words.</param>
/// <param name="synonyms">The patterns of other words that people use.</param>
internal sealed class Term(string name, string main, string synonyms = "")
{
    /// <summary>The comparison signs behind which it may stand, with or without its words.</summary>
    public Signs Signs { get; init; }

    private Pattern[] Patterns => field ??= [.. Parse(main, Certainty.Main), .. Parse(synonyms, Certainty.Synonym)];

    private HashSet<string> FirstWords =>
        field ??= [.. Patterns.SelectMany(pattern => pattern.Phrases).Select(phrase => phrase[0])];

    /// <summary>How surely all of the words are this label. "Max Weber" is not Max.</summary>
    public Certainty Match(string[] words) => Array.Exists(words, FirstWords.Contains)
        ? Array.Find(Patterns, pattern => pattern.Fits(words))?.Certainty ?? Certainty.None
        : Certainty.None;

    public bool IsAmong(string[] words) => Array.Exists(words, FirstWords.Contains)
        && Patterns.Any(pattern => pattern.Phrases.Any(phrase => words.AsSpan().IndexOf(phrase) >= 0));

    public override string ToString() => name;

    private static IEnumerable<Pattern> Parse(string patterns, Certainty certainty) =>
        from pattern in patterns.Split(';', StringSplitOptions.RemoveEmptyEntries)
        let parts = pattern.Contains('[') ? pattern.Split('[', ']') : ["", pattern, ""]
        let phrases = from first in parts[1].Split(',')
                      from second in parts is [_, _, _, var more, _] ? more.Split(',') : [""]
                      select Heading.WordsOf($"{first} {second}")
        select new Pattern(certainty, Heading.WordsOf(parts[0]), [.. phrases], Heading.WordsOf(parts[^1]));

    private sealed record Pattern(Certainty Certainty, string[] Before, string[][] Phrases, string[] After)
    {
        public bool Fits(string[] words) => Phrases.Any(phrase => words.AsSpan().IndexOf(phrase) is >= 0 and int at
            && Allows(Before, words[..at]) && Allows(After, words[(at + phrase.Length)..]));

        // Where "of" is allowed, so is the noun after it, as in "Number of desks to make".
        private static bool Allows(string[] allowed, string[] words) => allowed.Contains("*")
            || words.Where((_, i) => i == 0 || words[i - 1] != "of").All(allowed.Contains);
    }
}
