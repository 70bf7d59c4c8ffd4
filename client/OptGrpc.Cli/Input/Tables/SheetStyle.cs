namespace OptGrpc.Cli.Input.Tables;

/// <summary>What a sheet says beyond its problem, so that the answer can be given in the same terms.</summary>
internal sealed record SheetStyle
{
    public static readonly SheetStyle None = new();

    /// <summary>The sign or code of its money, or empty.</summary>
    public string Currency { get; init; } = "";

    /// <summary>The unit of its quantities, or empty.</summary>
    public string Unit { get; init; } = "";

    /// <summary>Whether its headings speak of profit, not of cost.</summary>
    public bool IsProfit { get; init; }

    /// <summary>What it calls the things that usually run down, and across. Null where it does not say.</summary>
    public (string? Down, string? Across) Nouns { get; init; }

    /// <summary>What was left out or assumed, which goes wherever the answer goes.</summary>
    public IReadOnlyList<Warning> Remarks { get; init; } = [];

    public bool IsList { get; init; }

    public bool IsTransposed { get; init; }
}
