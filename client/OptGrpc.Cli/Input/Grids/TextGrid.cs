using System.Text;
using System.Text.Unicode;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Grids;

/// <summary>Reads a sheet in text: delimited, a Markdown table, or aligned by spaces.</summary>
internal static class TextGrid
{
    private const int LargestBytes = 256 << 20;
    private const int MaxLinesToJudge = 10_000;

    public static Grid Read(TextWindow window, Action<Warning> emit)
    {
        window.PeekHead();
        while (window.ReadMore())
        {
            if (window.Unread.Length > LargestBytes)
            {
                throw new InputException(window.File, $"a sheet in text may take {LargestBytes >> 20} MiB");
            }
        }

        ReadOnlySpan<byte> text = window.Unread.TrimEnd((byte)0x1A);
        if (!Utf8.IsValid(text))
        {
            emit(Encodings.NotUtf8(window.File));
        }

        return FindSeparator(text) switch
        {
            '|' => AlignedText.ReadMarkdown(window.File, Encodings.Decode(text)),
            { } separator => DelimitedText.Read(window.File, text, separator),
            null => AlignedText.Read(window.File, Encodings.Decode(text)),
        };
    }

    // Counting characters would choose the decimal comma over the semicolon. The true separator is on every row,
    // and of two that are, it is the one less likely to be part of a cell.
    private static char? FindSeparator(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> start = text.TrimStart((byte)'"');
        if (start is [_, _, _, _, var declared, (byte)'"' or (byte)'\r' or (byte)'\n', ..]
            && Ascii.EqualsIgnoreCase(start[..4], "sep="u8))
        {
            return (char)declared;
        }

        const string Separators = "\t;,|";
        int[] linesWith = new int[Separators.Length];
        int lines = 0, spacedLines = 0, ruleLines = 0;
        foreach (Range range in text.SplitAny("\r\n"u8))
        {
            ReadOnlySpan<byte> line = text[range];
            if (!line.IsEmpty && ++lines > MaxLinesToJudge)
            {
                break;
            }

            for (int i = 0; i < Separators.Length; i++)
            {
                linesWith[i] += HasOutsideQuotes(line, (byte)Separators[i]) ? 1 : 0;
            }

            ruleLines += IsMarkdownRule(line) ? 1 : 0;
            spacedLines += IsSpaced(line) ? 1 : 0;
        }

        int most = linesWith.Max();
        return ruleLines > 0 ? '|'
            : most == 0 || spacedLines >= Math.Max(2, most) ? null
            : Separators.Where((_, i) => linesWith[i] >= Math.Min(most, Math.Max(3, 0.6 * most))).First();
    }

    private static bool IsMarkdownRule(ReadOnlySpan<byte> line) =>
        line.Contains((byte)'|') && line.IndexOf("--"u8) >= 0 && !line.ContainsAnyExcept("|-:+ "u8);

    /// <summary>Whether a line ends in a number after a space, and has commas only within numbers.</summary>
    private static bool IsSpaced(ReadOnlySpan<byte> line)
    {
        line = line.Trim((byte)' ');
        for (int i = 0; i < line.Length; i++)
        {
            bool isInNumber = i > 0 && i + 1 < line.Length && char.IsAsciiDigit((char)line[i - 1])
                && char.IsAsciiDigit((char)line[i + 1]);
            if (line[i] is (byte)'\t' or (byte)';' or (byte)'|' || (line[i] == ',' && !isInNumber))
            {
                return false;
            }
        }

        int last = line.LastIndexOf((byte)' ');
        return last > 0 && Cell.Typed(Encodings.Decode(line[last..])).IsNumeric;
    }

    private static bool HasOutsideQuotes(ReadOnlySpan<byte> line, byte separator)
    {
        while (line.IndexOfAny(separator, (byte)'"') is >= 0 and int at)
        {
            if (line[at] == separator)
            {
                return true;
            }

            line = line[(at + 1)..];
            line = line[(line.IndexOf((byte)'"') + 1)..];
        }

        return false;
    }
}
