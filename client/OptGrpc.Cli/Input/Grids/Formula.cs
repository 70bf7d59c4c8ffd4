namespace OptGrpc.Cli.Input.Grids;

/// <summary>A formula in A1 notation, without its equals sign, and the cell for which it was written.</summary>
/// <remarks>For other cells that share it, each relative reference moves by their distance from that cell.</remarks>
internal sealed record Formula(string Text, int Row, int Column);
