using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Single numbers that stand beside or under their label, anywhere on a sheet: "Batch, 1000, kg".</summary>
internal sealed class SheetSettings(IReadOnlyList<Label> labels)
{
    private readonly Dictionary<Label, (GridCell Value, string Unit)> _found = [];

    public (GridCell Value, string Unit)? this[Label label] => _found.TryGetValue(label, out var found) ? found : null;

    /// <summary>Notes a grid's settings, and gives it without them, since they may touch a table.</summary>
    public Grid TakeFrom(Grid grid)
    {
        HashSet<(int Row, int Column)> taken =
        [
            .. from label in labels
               from row in grid.FilledRows()
               from one in grid.Row(row)
               where one.Cell.IsWord && label.Matches(one.Cell.Text)
               from cell in Take(label, new GridCell(grid, row, one.Index))
               select (cell.Row, cell.Column),
        ];
        return taken.Count == 0 ? grid : grid.Where((row, column) => !taken.Contains((row, column)));
    }

    private GridCell[] Take(Label label, GridCell name)
    {
        GridCell beside = name with { Column = name.Column + 1 }, below = name with { Row = name.Row + 1 };
        GridCell value = !beside.Content.IsNumeric && below.Content.IsNumeric ? below : beside;
        GridCell after = value with { Column = value.Column + 1 };
        bool hasUnit = Units.IsUnit(after.Content.Text);
        return _found.TryAdd(label, (value, hasUnit ? after.Content.Text : Units.Split(name.Content.Text).Unit))
            ? [name, value, hasUnit ? after : value]
            : throw value.Error($"{label} is here and in {_found[label].Value.Address}, expected it once");
    }
}
