using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>What a schema makes of some grids: a request or a refusal. Making one has no other effect.</summary>
/// <remarks>Every reading takes these steps, so a kind cannot leave out a check.</remarks>
internal sealed class SheetReading
{
    private readonly Schema _schema;

    private SheetReading(Schema schema, Sheet sheet)
    {
        (_schema, Binding) = (schema, schema.Bind(sheet));
        try
        {
            Binding.Resolve();
            Binding.Ledger.Close();
            Policy.RefuseUnstated(Binding, schema.Vetoes);
            (Item, Style) = schema.Build(Binding);
            Policy.Charge(Binding);
        }
        catch (InputException refusal)
        {
            Refusal = refusal;
        }
    }

    public SheetBinding Binding { get; }

    public BatchItem Item { get; } = new();

    public SheetStyle Style { get; } = SheetStyle.None;

    public InputException? Refusal { get; }

    /// <summary>Whether the labels say that the grids hold a whole problem, though it may be refused.</summary>
    public bool IsWhole => Binding.Certainty != Certainty.None;

    public int LabelCount => _schema.Roles.Count(role => Binding.Sheet.Labelled(role).Any(line => line.Is(role)));

    private bool IsSure => Refusal is null && Binding.Ledger.Doubts.Count == 0;

    /// <summary>Of the ways to cut some grids into tables, the first that leaves no doubt, or the usual.</summary>
    public static SheetReading Of(Schema schema, Grid[] grids, IReadOnlyDictionary<string, Term>? roles = null)
    {
        var vocabulary = new Vocabulary(schema.Roles, roles);
        var usual = new SheetReading(schema, new Sheet(grids, vocabulary, schema.Settings));

        // A column of notes after a gap can make one table look like two.
        IEnumerable<Grid> wholes = usual.IsSure || grids is not [var grid] ? [] :
        [
            .. usual.Binding.Sheet.AllTables.Count > 1 ? grids : [],
            .. schema.HasHeadingsBelowData(grid, vocabulary) ? [grid.Transposed()] : (Grid[])[],
        ];
        return wholes.Select(whole => new Sheet([whole], vocabulary, schema.Settings, isOneTable: true))
            .Select(sheet => new SheetReading(schema, sheet)).FirstOrDefault(reading => reading.IsSure, usual);
    }
}
