using System.Buffers;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input;

internal enum TextFormat
{
    Contest,
    Json,
    Sheet,
}

/// <summary>Tells formats apart by their first bytes, since a pipe has no name and Excel also saves as .txt.</summary>
/// <param name="kinds">Their labels mark a sheet.</param>
/// <param name="contest">The contest text that is expected, if any.</param>
internal sealed partial class FormatGuess(IReadOnlyList<IInputKind> kinds, ContestLayout? contest)
{
    public const string NotText = "this file is binary or compressed, expected text or a workbook";

    private const int BytesToJudge = 32 * 1024;
    private static readonly char[] Separators = [',', ';', '\t', '|'];
    private static readonly SearchValues<byte> PlainText = SearchValues.Create("0123456789.- \t\r\n"u8);

    private Vocabulary Labels => field ??= new([.. kinds.SelectMany(kind => kind.Sheets.Roles).Distinct()]);

    public TextFormat Of(TextWindow text)
    {
        TextFormat? format = Judge(text.File, text.PeekHead(), isAll: false);
        while (format is null && text.Unread.Length < BytesToJudge && !text.IsTyped && text.ReadMore())
        {
            format = Judge(text.File, text.Unread, isAll: false);
        }

        return format ?? Judge(text.File, text.Unread, isAll: !text.IsTyped) ?? TextFormat.Contest;
    }

    /// <summary>Null while more text could change the answer.</summary>
    private TextFormat? Judge(Location file, ReadOnlySpan<byte> head, bool isAll)
    {
        bool isCut = head.Length >= BytesToJudge;
        head = head[..Math.Min(head.Length, BytesToJudge)];
        if (head.TrimEnd((byte)0).Count((byte)0) > Math.Max(2, head.Length / 100))
        {
            throw new InputException(file, NotText);
        }

        bool namedSheet = Path.GetExtension(file.File).ToLowerInvariant() is ".csv" or ".tsv" or ".tab";
        if (!namedSheet && !head.ContainsAnyExcept(PlainText))
        {
            return isCut ? TextFormat.Contest : JudgeNumbers(Lines(head), isAll);
        }

        string[] lines = Lines(head);
        if (lines.Any(line => line.Contains('{') && JsonStart().IsMatch(line)))
        {
            return TextFormat.Json;
        }

        if (lines.Any(IsTwoNumbersAlone))
        {
            // A case's sizes. In a file named as a sheet they count only at the top: below, they could be a row.
            return namedSheet && !IsTwoNumbersAlone(lines[0]) ? TextFormat.Sheet : TextFormat.Contest;
        }

        // Titles may hold labels too, but no label follows the first numbers of contest text.
        int wholeLines = lines.Length - (isAll || head is [.., (byte)'\r' or (byte)'\n'] ? 0 : 1);
        int firstNumbers = Array.FindIndex(lines, 0, Math.Max(wholeLines, 0), NumbersFirst().IsMatch);
        bool isSheet = namedSheet || (firstNumbers >= 0
            ? lines.Index().Any(line => HasLabel(line.Item) && (line.Index > firstNumbers || IsDelimitedRow(line.Item)))
            : isAll && lines.Any(IsRow) && lines.Length > 1);
        return isSheet ? TextFormat.Sheet : firstNumbers >= 0 ? TextFormat.Contest : null;
    }

    // Rows of one length over a last row that is one shorter are a tableau, unless they add up to whole cases.
    private TextFormat? JudgeNumbers(string[] lines, bool isAll)
    {
        static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (contest is not { HasTableau: true } || lines is [] || Words(lines[0]).Length <= 2)
        {
            return TextFormat.Contest;
        }

        string[][] rows = [.. lines.Select(Words)];
        int width = rows[0].Length;
        return rows.SkipLast(1).Any(row => row.Length != width)
            || contest.HoldsWholeCases([.. rows.SelectMany(row => row)])
            ? TextFormat.Contest
            : !isAll ? null : rows[^1].Length == width - 1 ? TextFormat.Sheet : TextFormat.Contest;
    }

    private static string[] Lines(ReadOnlySpan<byte> head) =>
    [
        .. Encodings.Decode(head)
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => line[0] != '#'),
    ];

    // Contest text is told apart without a regular expression, since the first one takes 15 ms to load.
    private static bool IsTwoNumbersAlone(string line)
    {
        static bool IsWhole(string word) =>
            word[(word[0] == '+' ? 1 : 0)..] is [_, ..] digits && digits.All(char.IsDigit);
        return line.Split('#')[0].Split((char[]?)null, 3, StringSplitOptions.RemoveEmptyEntries) is [var one, var other]
            && IsWhole(one) && IsWhole(other);
    }

    private static IEnumerable<Cell> Cells(string line) =>
        line.Split(line.IndexOfAny(Separators) >= 0 ? Separators : [' ']).Select(cell => Cell.Typed(cell.Trim('"')));

    private static bool IsRow(string line) => Cells(line).Skip(1).Any(cell => cell.IsNumeric)
        && (line.IndexOfAny(Separators) >= 0 || Cells(line).First().IsWord);

    private static bool IsDelimitedRow(string line) =>
        line.IndexOfAny(Separators) >= 0 && Cells(line).Skip(1).All(cell => !cell.IsWord) && IsRow(line);

    private bool HasLabel(string line) => Cells(line.Split('#')[0].Split("//")[0]).Any(Labels.Knows);

    [GeneratedRegex("""^[\[\s]*\{\s*("|$)""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"^\+?\d+(\.0*|,0+)?(\s+\+?\d|$)")]
    private static partial Regex NumbersFirst();
}
