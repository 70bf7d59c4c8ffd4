using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Some rows of a grid between two columns, without the rows that are empty there.</summary>
internal sealed record Region(
    Grid Grid, Vocabulary Vocabulary, FormulaEvidence Formulas, int[] Rows, int Left, int Right)
{
    private int? _firstColumnOfData;

    /// <summary>For each column that has numbers, the last row with one.</summary>
    public Dictionary<int, int> LastNumbers => field ??= FindLastNumbers();

    /// <summary>The leftmost column that a row with numbers fills.</summary>
    public int FirstColumnOfData =>
        _firstColumnOfData ??= Rows.Where(HasNumbers).Select(row => Span(row)[0].Index).DefaultIfEmpty().Min();

    public bool IsWhole => (Left, Right, Rows.Length) == (0, int.MaxValue, Grid.FilledRows().Length);

    public static Region Whole(Grid grid, Vocabulary vocabulary) =>
        new(grid, vocabulary, new FormulaEvidence(grid), grid.FilledRows(), 0, int.MaxValue);

    public IEnumerable<IndexedCell> Cells(int row) =>
        Grid.Row(row).Where(one => one.Index >= Left && one.Index <= Right);

    /// <summary>The same cells as <see cref="Cells"/>, for the loops that visit every row.</summary>
    public ReadOnlySpan<IndexedCell> Span(int row) => Grid.Row(row, Left, Right);

    /// <summary>Whether a row has a heading such as Whole units, beside the one for names.</summary>
    public bool HeadsChoices(int row) => !HasNumbers(row)
        && Cells(row).Skip(1).Any(one => Lexicon.Choices.Any(term => Vocabulary.Is(one.Cell, term)));

    public bool HasNumbers(int row) => LastNumberIn(row) >= 0;

    /// <summary>The column of a row's last number, or -1.</summary>
    public int LastNumberIn(int row)
    {
        ReadOnlySpan<IndexedCell> cells = Span(row);
        while (cells is [.., { Cell.IsNumeric: false }])
        {
            cells = cells[..^1];
        }

        return cells.IsEmpty ? -1 : cells[^1].Index;
    }

    /// <summary>The columns in which some of its rows hold something, in order.</summary>
    public int[] FilledColumns(int[] rows) => [.. rows.SelectMany(Cells).Select(one => one.Index).Distinct().Order()];

    /// <summary>Whether a row holds one word and nothing else, as a title does.</summary>
    public bool IsTitle(int row) => Span(row) is [{ Cell.IsWord: true }];

    public Region Part(int[] rows, int left, int right) =>
        new(Grid, Vocabulary, Formulas, [.. rows.Where(row => !Grid.Row(row, left, right).IsEmpty)], left, right);

    private Dictionary<int, int> FindLastNumbers()
    {
        Dictionary<int, int> last = [];
        foreach (int row in Rows)
        {
            foreach (IndexedCell one in Span(row))
            {
                if (one.Cell.IsNumeric)
                {
                    last[one.Index] = row;
                }
            }
        }

        return last;
    }
}
