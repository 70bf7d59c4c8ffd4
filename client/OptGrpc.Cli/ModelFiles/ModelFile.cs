using System.Globalization;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Text;
using OptGrpc.V1;

namespace OptGrpc.Cli.ModelFiles;

/// <summary>Tells LP and MPS text by how it starts, and reads a case from each model in it.</summary>
internal static class ModelFile
{
    private const int BytesToJudge = 32 * 1024;

    private enum Format
    {
        None,
        Lp,
        Mps,
    }

    /// <summary>Null if the text starts as neither format does. Then nothing is consumed.</summary>
    public static IEnumerable<Case>? Read(TextWindow text, Action<Finding> emit) =>
        FormatAt(text) == Format.None ? null : ReadEach(text, emit);

    /// <summary>Whether the text cannot be a sheet, whose first word may well be "Name" or "Maximize".</summary>
    public static bool IsSurelyAt(TextWindow text)
    {
        Format format = FormatAt(text);
        return format != Format.None && Encodings.Decode(Head(text)).Split('\r', '\n').Any(line => format == Format.Mps
            ? line.TrimEnd(' ') == "COLUMNS"
            : line.Trim(' ').Equals("end", StringComparison.OrdinalIgnoreCase));
    }

    private static ReadOnlySpan<byte> Head(TextWindow text) =>
        text.Unread[..Math.Min(text.Unread.Length, BytesToJudge)];

    private static Format FormatAt(TextWindow text)
    {
        ReadOnlySpan<byte> blanks = " \t\r\n"u8;
        for (text.PeekHead(); ;)
        {
            ReadOnlySpan<byte> start = Head(text).TrimStart(blanks);
            if (start is [var first, ..] && !"MmNnRrOo"u8.Contains(first))
            {
                return first == '\\' ? Format.Lp : first == '*' ? Format.Mps : Format.None;
            }

            int length = start.IndexOfAnyExceptInRange((byte)'A', (byte)'z');
            bool isCell = length >= 0 && start[length] is (byte)',' or (byte)';';
            string word = isCell ? "" : Encodings.Decode(length < 0 ? start : start[..length]);
            if (length >= 0 || text.Unread.Length >= BytesToJudge || !text.ReadMore())
            {
                return LpReader.SenseOf(word) is not null ? Format.Lp
                    : word.ToUpperInvariant() is "NAME" or "ROWS" or "OBJSENSE" ? Format.Mps
                    : Format.None;
            }
        }
    }

    private static IEnumerable<Case> ReadEach(TextWindow text, Action<Finding> emit)
    {
        for (long number = 1; FormatAt(text) is not Format.None and var format; number++)
        {
            Location start = number == 1 ? text.File : text.Here;
            var lines = new ModelText(text, emit);
            SolveLinearRequest? request =
                format == Format.Lp ? new LpReader(lines).Read() : new MpsReader(lines).Read();
            if (request is not null)
            {
                var item = new BatchItem { Id = number.ToString(CultureInfo.InvariantCulture), Linear = request };
                yield return new Case(start, number, item) { Cells = new Dictionary<string, Location>() };
            }
            else if (number == 1)
            {
                throw new InputException(start, "no problem: the file holds only comments");
            }
        }

        var rest = new ModelText(text, emit);
        if (rest.ReadLine() is { } line)
        {
            rest.Warn(
                "texts after a model", $"{Wording.Quote(line)} and all after it follow the end, and were not read");
        }
    }
}
