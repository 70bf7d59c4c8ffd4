namespace OptGrpc.Cli.Output.Models;

/// <summary>A quantity to choose, from <paramref name="Lower"/> up.</summary>
internal sealed record Variable(string Name, double Cost, double Lower, double? Upper, bool IsWhole);

internal readonly record struct Term(Variable Variable, double Factor);

internal enum Relation
{
    AtMost,
    AtLeast,
    Equal,
}

internal sealed record Constraint(string Name, Term[] Terms, Relation Relation, double Limit);

/// <summary>A linear program in the user's names, made legal for every solver's files.</summary>
internal sealed class LinearModel(bool maximises)
{
    private const int LongestName = 100;
    private const char LastLatinLetter = '\u024F';

    private readonly Dictionary<string, int> _uses = new(StringComparer.OrdinalIgnoreCase);

    public bool Maximises => maximises;

    public List<Variable> Variables { get; } = [];

    public List<Constraint> Constraints { get; } = [];

    /// <param name="name">Starts with an ordinary word, so that it is neither a number nor a keyword.</param>
    /// <param name="cost">Its factor in the objective.</param>
    /// <param name="lower">Its least value.</param>
    /// <param name="upper">Null for no limit.</param>
    /// <param name="isWhole">Whether it must be a whole number.</param>
    public Variable Choose(string name, double cost, double lower = 0, double? upper = null, bool isWhole = false)
    {
        Variables.Add(new Variable(Legal(name), cost, lower, upper, isWhole));
        return Variables[^1];
    }

    public void Require(string name, IEnumerable<Term> terms, Relation relation, double limit) =>
        Constraints.Add(new Constraint(Legal(name), [.. terms.Where(term => term.Factor != 0)], relation, limit));

    private string Legal(string name)
    {
        // A name in another script would be lost altogether, so its letters go by their code points.
        static string Spell(char c) =>
            char.IsAsciiLetterOrDigit(c) ? $"{c}" : c > LastLatinLetter && char.IsLetter(c) ? $"u{(int)c:X4}" : " ";
        string letters = string.Concat(name.SelectMany(Spell).Take(LongestName));
        string stem = string.Join('_', letters.Split(' ', StringSplitOptions.RemoveEmptyEntries)), legal = stem;
        while (!_uses.TryAdd(legal, 1))
        {
            legal = $"{stem}_{++_uses[stem]}";
        }

        return legal;
    }
}
