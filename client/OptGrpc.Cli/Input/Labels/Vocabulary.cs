using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Labels;

/// <summary>One kind's labels and the user's own. It parses each text once, since lists repeat their names.</summary>
/// <param name="terms">The kind's labels.</param>
/// <param name="roles">What <c>--role</c> said of some texts, which may leave out their units.</param>
internal sealed class Vocabulary(IReadOnlyList<Term> terms, IReadOnlyDictionary<string, Term>? roles = null)
{
    private readonly Dictionary<string, Heading> _parsed = [];
    private readonly Dictionary<string, Certainty> _matches = [];

    public Heading Parse(string text) =>
        _parsed.TryGetValue(text, out Heading? heading) ? heading : _parsed[text] = new(text, RoleOf(text));

    public Certainty Match(Cell cell) => !cell.IsWord ? Certainty.None
        : _matches.TryGetValue(cell.Text, out Certainty certainty) ? certainty
        : _matches[cell.Text] = terms.Select(Parse(cell.Text).Match).DefaultIfEmpty().Max();

    public bool Knows(Cell cell) => Match(cell) != Certainty.None;

    public bool Is(Cell cell, Term term) => cell.IsWord && Parse(cell.Text).Is(term);

    /// <summary>Whether a cell says what its row's numbers are, and so is no name.</summary>
    public bool IsLabel(Cell cell) => Knows(cell) || Is(cell, Lexicon.Summary);

    public bool HeadsNames(Cell cell) => Is(cell, Lexicon.Names) || Is(cell, Lexicon.Serials);

    private Term? RoleOf(string text) => roles is not { Count: > 0 }
        ? null
        : roles.GetValueOrDefault(text) ?? roles.GetValueOrDefault(Units.Split(text).Name);
}
