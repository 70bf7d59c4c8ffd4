using System.Buffers;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Sheets;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input;

internal enum TextFormat
{
    Contest,
    Json,
    Sheet,
}

/// <summary>Tells formats apart by their first bytes, since a pipe has no name and Excel also saves as .txt.</summary>
internal static partial class FormatGuess
{
    private const int BytesToJudge = 32 * 1024;
    private static readonly char[] Separators = [',', ';', '\t'];
    private static readonly SearchValues<byte> PlainText = SearchValues.Create("0123456789.- \t\r\n"u8);

    /// <summary>Whether the bytes open a zip archive (.xlsx) or a compound file (.xls).</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> head) =>
        head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static TextFormat Of(TextWindow text)
    {
        TextFormat? format = Judge(text.File, text.PeekHead());
        while (format is null && text.Unread.Length < BytesToJudge && !text.IsTyped && text.ReadMore())
        {
            format = Judge(text.File, text.Unread);
        }

        return format ?? TextFormat.Contest;
    }

    /// <summary>Null while the text could be all titles.</summary>
    private static TextFormat? Judge(Location file, ReadOnlySpan<byte> head)
    {
        head = head[..Math.Min(head.Length, BytesToJudge)];
        if (head is [0x1F, 0x8B, ..] || head.TrimEnd((byte)0).Count((byte)0) > Math.Max(2, head.Length / 100))
        {
            throw new InputException(file, "this file is binary or compressed, expected text or an .xlsx workbook");
        }

        bool namedSheet = Path.GetExtension(file.File).ToLowerInvariant() is ".csv" or ".tsv" or ".tab";
        if (!namedSheet && !head.ContainsAnyExcept(PlainText))
        {
            return TextFormat.Contest;
        }

        string[] lines =
        [
            .. Encodings.Decode(head)
                .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Where(line => line[0] != '#'),
        ];
        if (lines.Any(JsonStart().IsMatch))
        {
            return TextFormat.Json;
        }

        if (lines.Any(TwoNumbersAlone().IsMatch))
        {
            // A case's sizes. In a file named as a sheet they count only at the top: below, they could be a row.
            return namedSheet && !TwoNumbersAlone().IsMatch(lines[0]) ? TextFormat.Sheet : TextFormat.Contest;
        }

        string[] rows = [.. lines.Where(line => line.IndexOfAny(Separators) >= 0)];
        IEnumerable<string> wholeLines = lines.SkipLast(head is [.., (byte)'\r' or (byte)'\n'] ? 0 : 1);
        return namedSheet || (rows.Length >= 3 && rows.Any(HasLabel)) ? TextFormat.Sheet
            : wholeLines.Any(NumbersFirst().IsMatch) ? TextFormat.Contest
            : null;
    }

    private static bool HasLabel(string row) =>
        row.Split(Separators).Any(cell => Labels.Of(cell.Trim('"')) != Label.None);

    [GeneratedRegex("""^[\[\s]*\{\s*("|$)""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"^\d+(\s+\d|$)")]
    private static partial Regex NumbersFirst();

    [GeneratedRegex(@"^\d+\s+\d+\s*(#|$)")]
    private static partial Regex TwoNumbersAlone();
}
