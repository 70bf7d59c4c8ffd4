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

    public bool IsList { get; init; }

    public bool IsTransposed { get; init; }
}
