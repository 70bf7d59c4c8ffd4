using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>The parts of a workbook or sheet that are to be read. No names, or no ranges, means all.</summary>
internal sealed record SheetChoice(IReadOnlyList<string> Names, IReadOnlyList<CellRange> Ranges)
{
    public static readonly SheetChoice All = new([], []);

    public bool IsAll => Names.Count + Ranges.Count == 0;

    public List<Grid> Apply(Location file, List<Grid> grids)
    {
        IEnumerable<string> names = grids.Select(grid => grid.Name!);
        Grid Named(string name) => grids.Find(grid => name.Equals(grid.Name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(file, grids is [{ Name: null }]
                ? "--sheet chooses among a workbook's worksheets, and this file is text"
                : $"has no worksheet {Wording.Quote(name)}; it has {Wording.SomeOf([.. names])}");
        List<Grid> chosen =
            Names.Count > 0 ? [.. Names.Select(Named).Distinct()] : grids.FindAll(grid => !grid.IsHidden);
        return chosen is []
            ? throw new InputException(file, "this is a workbook with no visible worksheet")
            : Ranges.Count > 0
                ? chosen.ConvertAll(grid => grid.Where((row, column) => Ranges.Any(range => range.Holds(row, column))))
                : chosen;
    }
}
