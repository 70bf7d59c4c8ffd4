using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>A cell with its address, so that it can be refused by address.</summary>
internal readonly record struct GridCell(Grid Grid, int Row, int Column)
{
    public Cell Content => Grid[Row, Column];

    public Location Location => Grid.At(Row, Column);

    public CellRange Range => new(Row, Column, Row, Column);

    public string Address => Grid.Address(Row, Column);

    /// <summary>Whether it only seems empty, since it lies under a merged cell.</summary>
    public bool IsCovered => Content.IsEmpty && Grid.Covering(Row, Column) is not null;

    public bool IsIn(CellRange range) => range.Holds(Row, Column);

    public InputException Error(string message) => new(Location, message);

    public InputException Unexpected(string expected) => Error(
        !Content.IsEmpty ? $"found {Wording.Quote(Content.Text)}, expected {expected}"
        : !IsCovered ? $"is empty, expected {expected}"
        : "is part of a merged cell, expected a value of its own");
}
