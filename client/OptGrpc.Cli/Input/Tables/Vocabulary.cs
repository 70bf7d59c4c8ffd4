using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>One kind's labels. It remembers its answers, since a long list repeats a few names.</summary>
internal sealed class Vocabulary(IReadOnlyList<Label> labels)
{
    private readonly Dictionary<string, Certainty> _known = [];

    public Certainty Match(Cell cell)
    {
        if (!cell.IsWord)
        {
            return Certainty.None;
        }

        if (!_known.TryGetValue(cell.Text, out Certainty certainty))
        {
            string plain = Label.Plain(cell.Text);
            _known[cell.Text] = certainty = labels.Select(label => label.Match(plain)).DefaultIfEmpty().Max();
        }

        return certainty;
    }

    public bool Knows(Cell cell) => Match(cell) != Certainty.None;
}
