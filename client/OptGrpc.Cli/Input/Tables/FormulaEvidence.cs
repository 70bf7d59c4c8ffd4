using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Which cells a worksheet's formulas read, sum and multiply. Nothing is calculated.</summary>
/// <remarks>Named ranges and other worksheets are not followed, so they give no evidence either way.</remarks>
internal sealed partial class FormulaEvidence(Grid grid)
{
    private const string Corner = @"\$?[A-Z]{1,3}\$?\d+", Cells = $"{Corner}(:{Corner})?";

    private Dictionary<GridCell, Formula> Formulas => field ??= grid.Formulas.Where(_ => !grid.IsTransposed)
        .ToDictionary(one => new GridCell(grid, one.Key.Row, one.Key.Column), one => one.Value);

    private CellRange[] Summed => field ??= [.. Find(Sum()).SelectMany(ranges => ranges).Distinct()];

    private CellRange[][] Products => field ??= [.. Find(Product())];

    /// <summary>The ranges that a cell's formula reads.</summary>
    public CellRange[] SourcesOf(GridCell cell) =>
        Formulas.TryGetValue(cell, out Formula? formula) ? References(formula.Text, formula, cell) : [];

    /// <summary>The ranges that the formulas of some cells read.</summary>
    public IEnumerable<CellRange> SourcesOf(Func<GridCell, bool> reads) =>
        Formulas.Keys.Where(reads).SelectMany(SourcesOf);

    /// <summary>Whether a cell's formula takes in several other cells of its row, or of its column.</summary>
    public bool Aggregates(GridCell cell, bool inRow) => SourcesOf(cell)
        .Where(range => inRow ? (range.Top, range.Bottom) == (cell.Row, cell.Row)
            : (range.Left, range.Right) == (cell.Column, cell.Column))
        .Sum(range => range.IsOneCell ? (Formulas[cell].Text.LastIndexOf('+') > 0 ? 1 : 0) : 2) > 1;

    public bool IsSummed(GridCell cell) => Summed.Any(range => !range.IsOneCell && range.Holds(cell.Row, cell.Column));

    /// <summary>The ranges by which some formula multiplies a cell.</summary>
    public CellRange[] FactorsOf(GridCell cell) =>
    [
        .. Products.Where(factors => factors.Any(range => range.Holds(cell.Row, cell.Column)))
            .SelectMany(factors => factors).Where(range => !range.Holds(cell.Row, cell.Column)).Distinct(),
    ];

    /// <summary>Decisions are what a price is multiplied by, and which other formulas sum or multiply too.</summary>
    public IEnumerable<GridCell> DecisionsPricedBy(GridCell price) => FactorsOf(price)
        .Select(range => new GridCell(grid, range.Top, range.Left))
        .Where(cell => !cell.Content.IsFormula && (IsSummed(cell) || FactorsOf(cell).Length > 1));

    private IEnumerable<CellRange[]> Find(Regex pattern) =>
        from one in Formulas
        from match in pattern.Matches(one.Value.Text)
        select References(match.Value, one.Value, one.Key);

    private static CellRange[] References(string text, Formula formula, GridCell at)
    {
        string Move(string corner) => CellRange.ParseAddress(corner) is var (row, column)
            ? CellRange.Address(
                row + (corner.LastIndexOf('$') > 0 ? 0 : at.Row - formula.Row),
                column + (corner[0] == '$' ? 0 : at.Column - formula.Column))
            : "";
        return
        [
            .. Reference().Matches(text)
                .Select(match => CellRange.Parse(string.Join(':', match.Value.Split(':').Select(Move))))
                .OfType<CellRange>(),
        ];
    }

    [GeneratedRegex($@"(?<![\w!:$]){Cells}(?![\w(!])")]
    private static partial Regex Reference();

    [GeneratedRegex(@"\bSUM\([^()*]*\)|\bSUMIF\([^()]*\)")]
    private static partial Regex Sum();

    [GeneratedRegex($@"SUMPRODUCT\([^()]*\)|(?<![\w!:$]){Cells}(\*{Cells})+")]
    private static partial Regex Product();
}
