using System.Text.RegularExpressions;

namespace OptGrpc.Cli.Input.Grids;

/// <summary>Reads tables that were laid out for the eye. Each line of the text is a row.</summary>
internal static partial class AlignedText
{
    public static Grid ReadMarkdown(Location file, string text)
    {
        var grid = new Grid(file) { Separator = '|' };
        foreach ((int row, string line) in Lines(text).Index().Where(line => !Rule().IsMatch(line.Item)))
        {
            string trimmed = line.Trim();
            foreach ((int column, string cell) in Bar().Split(trimmed.StartsWith('|') ? trimmed[1..] : trimmed).Index())
            {
                grid.Set(row, column, Cell.Typed(cell.Trim().Trim('*', '`').Replace("\\|", "|")));
            }
        }

        return grid;
    }

    public static Grid Read(Location file, string text)
    {
        var grid = new Grid(file) { Separator = ' ' };

        // Names may hold single spaces only where wider gaps separate the cells.
        bool hasWideGaps = WideGap().IsMatch(text);
        List<(int Row, Word[] Words)> paragraph = [];
        foreach ((int row, string line) in Lines(text).Append("").Index().Where(line => !Rule().IsMatch(line.Item)))
        {
            if (Words(line) is [_, ..] words)
            {
                paragraph.Add((row, words));
            }
            else
            {
                ReadParagraph(grid, paragraph, hasWideGaps);
                paragraph.Clear();
            }
        }

        return grid;
    }

    private static string[] Lines(string text) => text.ReplaceLineEndings("\n").Split('\n');

    private static Word[] Words(string line) =>
        [.. NonBlank().Matches(line).Select(word => new Word(word.Index, word.Index + word.Length, word.Value))];

    private static void ReadParagraph(Grid grid, List<(int Row, Word[] Words)> lines, bool hasWideGaps)
    {
        (int Row, Word[] Cells)[] rows =
            [.. lines.Select(line => (line.Row, Join(line.Words, hasWideGaps || lines.Count == 1)))];
        Word[][] data = [.. rows.Select(row => row.Cells).Where(cells => cells.Length > 1 && cells.Any(IsNumber))];
        List<Word> columns = Overlay(data.SelectMany(cells => cells));
        int[] starts = [.. columns.Select(column => column.Start)];
        int ColumnOf(Word cell)
        {
            int at = Array.BinarySearch(starts, cell.Start), next = at < 0 ? ~at : at;
            bool isEarlier = next == starts.Length
                || (next > 0 && columns[next - 1].Overlap(cell) > columns[next].Overlap(cell));
            return isEarlier ? next - 1 : next;
        }

        bool IsAligned(Word[] cells) => columns.Count > 0 && cells.DistinctBy(ColumnOf).Count() == cells.Length;

        // Position shows where a cell was left empty. Without alignment, only the order is left.
        bool byPosition = hasWideGaps && data.All(IsAligned);
        int width = byPosition ? columns.Count : data.Select(cells => cells.Length).DefaultIfEmpty().Max();
        foreach ((int row, Word[] cells) in rows)
        {
            bool lacksCorner = cells.Length == width - 1 && !cells.Any(IsNumber);
            bool isPlaced = byPosition && cells.Length > 1 && IsAligned(cells);
            foreach ((int index, Word cell) in cells.Index())
            {
                grid.Set(row, isPlaced ? ColumnOf(cell) : index + (lacksCorner ? 1 : 0), Cell.Typed(cell.Text));
            }
        }
    }

    /// <summary>Joins the words of one name. Numbers are never joined: "1 200" may be two cells.</summary>
    private static Word[] Join(Word[] words, bool hasWideGaps)
    {
        List<Word> cells = [];
        bool hasNumbers = words.Any(IsNumber);
        foreach (Word word in words)
        {
            bool joins = cells is [.., var last] && word.Start == last.End + 1 && !IsNumber(last)
                && (hasWideGaps || word.Text[0] == '(' || (hasNumbers && cells.Count == 1 && word.IsName));
            if (joins)
            {
                cells[^1] = new Word(cells[^1].Start, word.End, $"{cells[^1].Text} {word.Text}");
            }
            else
            {
                cells.Add(word);
            }
        }

        return [.. cells];
    }

    /// <summary>The stretches of a line's width that some cell covers.</summary>
    private static List<Word> Overlay(IEnumerable<Word> cells)
    {
        List<Word> columns = [];
        foreach (Word cell in cells.OrderBy(cell => cell.Start))
        {
            if (columns is [.., var last] && cell.Start <= last.End)
            {
                columns[^1] = last with { End = Math.Max(last.End, cell.End) };
            }
            else
            {
                columns.Add(cell);
            }
        }

        return columns;
    }

    private static bool IsNumber(Word word) => word.Kind == CellKind.Number;

    [GeneratedRegex(@"^[\s|:+]*([-=_]{2,}[\s|:+]*)+$|^```", RegexOptions.NonBacktracking)]
    private static partial Regex Rule();

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Bar();

    [GeneratedRegex(@"\S[ \u00A0]{2,}[^\s]")]
    private static partial Regex WideGap();

    [GeneratedRegex(@"\S+")]
    private static partial Regex NonBlank();

    private sealed record Word(int Start, int End, string Text)
    {
        public CellKind Kind { get; } = Cell.Typed(Text).Kind;

        public bool IsName => Kind == CellKind.Word && Text.Length > 1 && !Text.Contains('/');

        /// <summary>Negative for the distance between two that do not overlap.</summary>
        public int Overlap(Word other) => Math.Min(End, other.End) - Math.Max(Start, other.Start);
    }
}
