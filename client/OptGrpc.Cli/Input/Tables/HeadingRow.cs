using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Finds the main row of a table's headings.</summary>
internal sealed class HeadingRow(Region region)
{
    /// <summary>Null for a table without headings.</summary>
    public int? Find()
    {
        // A title may be a label too. It names few columns, and the real headings do not follow at once.
        (int? labelled, int? first) = (RowWithLabel(), RowBeforeData());
        return labelled is { } row && (IsFull(row) || !(first > row + 1)) ? row : first;
    }

    /// <summary>Whether cells read 1, 2, 3 and so on, as numbered things do.</summary>
    public static bool IsCounting(IEnumerable<Cell> cells) =>
        cells.ToArray() is [_, _, ..] all && all.Index().All(one => one.Item.Value == one.Index + 1);

    // A label such as Supply that stands over numbers is a heading, whatever else its row holds.
    private int? RowWithLabel()
    {
        int[] rows = Array.FindAll(
            region.Rows,
            row => HasLabelOverNumbers(row) && !StartsWithLabel(row) && (!region.IsTitle(row) || LacksCorner(row)));
        return rows switch
        {
            [] => null,
            [int only] => only,
            _ => rows.MaxBy(row => (!region.IsTitle(row), IsFull(row), !region.HasNumbers(row), Score(row))),
        };
    }

    /// <summary>
    /// The row of words that names most columns before the data starts, or else the data's first row.
    /// </summary>
    private int? RowBeforeData()
    {
        int? best = null;
        foreach ((int index, int row) in region.Rows.Index().Where(one => !StartsWithLabel(one.Item)))
        {
            if (!region.HasNumbers(row))
            {
                best = Score(row) > (best is { } other ? Score(other) : 0) && !IsLoneLabel(row) ? row : best;
            }
            else if (best is { } words ? IsFull(words) || IsFull(row) : StartsData(index))
            {
                bool isNamed = best is { } above && region.Cells(row)
                    .Where(one => one.Cell.IsNumeric || IsOverNumbers(row, one))
                    .All(one => !region.Grid[above, one.Index].IsEmpty);
                return !isNamed && HeadsWithNumbers(row, hasRival: best is not null) ? row : best;
            }
        }

        return best;
    }

    // A title may hold a number too, as "Week, 12" does.
    private bool StartsData(int index)
    {
        int row = region.Rows[index];
        int next = region.Rows.Skip(index + 1).FirstOrDefault(below => !region.IsTitle(below), row);
        bool isTitle = !region.HasNumbers(next) && WordsOverNumbers(next).Skip(1).Any() && !CountsColumns(row);
        return !isTitle && (IsFull(row) || LacksCorner(row));
    }

    private bool HeadsWithNumbers(int row, bool hasRival)
    {
        IndexedCell[] cells = [.. region.Cells(row)];
        bool hasWordsInData =
            cells.Skip(1).Any(one => one.Cell is { IsWord: true, Text.Length: > 1 } && IsOverNumbers(row, one));
        return LacksCorner(row) || (cells[0].Cell.IsWord && CountsColumns(row)) || (hasWordsInData && !hasRival)
            || region.Vocabulary.HeadsNames(cells[0].Cell) || region.Vocabulary.HeadsNames(cells[^1].Cell);
    }

    /// <summary>Whether a row is a label with its numbers, as a row of demands is.</summary>
    private bool StartsWithLabel(int row)
    {
        Cell first = region.Cells(row).First().Cell;
        if (!region.HasNumbers(row) || region.Cells(row).Skip(1).Any(one => one.Cell.IsWord)
            || !region.Vocabulary.IsLabel(first))
        {
            return false;
        }

        // "Cost, 1, 2, 3" is a row of headings, when no more than titles stand above it.
        IEnumerable<int> above = region.Rows.TakeWhile(other => other < row);
        return !CountsColumns(row)
            || above.Any(other => region.HasNumbers(other) || WordsOverNumbers(other).Skip(1).Any());
    }

    private bool HasLabelOverNumbers(int row) => WordsOverNumbers(row).Any(region.Vocabulary.Knows);

    private bool IsLoneLabel(int row) => region.IsTitle(row) && region.Vocabulary.Knows(region.Cells(row).First().Cell);

    private bool CountsColumns(int row) => IsCounting(region.Cells(row).Skip(1).Select(one => one.Cell));

    private bool LacksCorner(int row) => region.Cells(row).First().Index > region.FirstColumnOfData;

    private bool IsFull(int row) => 2 * Columns(row).Count() > region.LastNumbers.Count;

    /// <summary>A row's cells in the columns that have numbers.</summary>
    private IEnumerable<IndexedCell> Columns(int row) =>
        region.Cells(row).Where(one => region.LastNumbers.ContainsKey(one.Index));

    private bool IsOverNumbers(int row, IndexedCell one) => region.LastNumbers.GetValueOrDefault(one.Index, -1) > row;

    private IEnumerable<Cell> WordsOverNumbers(int row) =>
        region.Cells(row).Where(one => one.Cell.IsWord && IsOverNumbers(row, one)).Select(one => one.Cell);

    // A unit may be a name, but a row of units must lose to the row of names above it.
    private int Score(int row) => WordsOverNumbers(row).Sum(cell => Units.IsUnit(cell.Text) ? 1 : 2);
}
