using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>What the user said of how to read sheets. No names, or no ranges, means all.</summary>
internal sealed record SheetChoice(IReadOnlyList<string> Names, IReadOnlyList<NamedRange> Ranges)
{
    public static readonly SheetChoice All = new([], []);

    /// <summary>The meaning of some headings, by their text in any letter case.</summary>
    public IReadOnlyDictionary<string, Term> Roles { get; init; } = new Dictionary<string, Term>();

    public IReadOnlyList<NamedRange> Ignored { get; init; } = [];

    /// <summary>Whether a sheet that earns a warning is refused.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether each sheet also gives an <see cref="Explanation"/>.</summary>
    public bool Explains { get; init; }

    /// <summary>Whether several files are read, so that each range must say which file it is in.</summary>
    public bool HasSeveralFiles { get; init; }

    public bool IsAll => Names.Count + Ranges.Count + Roles.Count + Ignored.Count == 0;

    public List<Grid> Apply(Location file, List<Grid> grids)
    {
        Grid Named(string name) => grids.Find(grid => grid.IsCalled(name)) ?? throw new InputException(
            file,
            grids is [{ Name: null }] ? "--sheet chooses among a workbook's worksheets, and this file is text"
            : $"has no worksheet {Wording.Quote(name)}; it has "
                + $"{Wording.SomeOf([.. grids.Select(grid => grid.Name!)])}");
        NamedRange[] ranges = [.. Ranges.Where(range => !HasSeveralFiles || grids.Exists(range.IsOn))];
        Grid[] named = [.. Names.Concat(ranges.Select(range => range.Sheet).OfType<string>()).Select(Named)];
        bool takesAll = Names.Count == 0 && (named is [] || ranges.Any(range => range.Sheet is null));
        List<Grid> chosen = [.. named.Union(grids.Where(grid => takesAll && !grid.IsHidden))];
        return chosen is []
            ? throw new InputException(file, "this is a workbook with no visible worksheet")
            : chosen.ConvertAll(grid => Cut(grid, [.. ranges.Where(range => range.IsOn(grid))]));
    }

    private Grid Cut(Grid grid, NamedRange[] ranges) => ranges.Length + Ignored.Count == 0 ? grid : grid.Where(
        (row, column) => (ranges is [] || ranges.Any(range => range.Cells.Holds(row, column)))
            && !Ignored.Any(range => range.Cells.Holds(row, column) && range.IsOn(grid)));
}

/// <summary>A range such as <c>A6:E9</c>, perhaps on one worksheet or in one file: <c>June!A6:E9</c>.</summary>
internal sealed record NamedRange(string? Sheet, CellRange Cells)
{
    public static NamedRange? Parse(string text) => (text.LastIndexOf('!'), text.Split('!')[^1]) is var (at, cells)
        && CellRange.Parse(cells) is { } range
        ? new(at < 0 ? null : text[..at] is ['\'', .. var quoted, '\''] ? quoted.Replace("''", "'") : text[..at], range)
        : null;

    public bool IsOn(Grid grid) => Sheet is null || grid.IsCalled(Sheet);
}
