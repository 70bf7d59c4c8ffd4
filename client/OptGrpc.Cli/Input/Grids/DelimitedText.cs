using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Grids;

/// <summary>Cuts delimited text into cells, in one pass over its bytes.</summary>
/// <remarks>
/// Only a quote that starts a cell counts, so <c>12" pizza</c> is a name. Sep lets any quote open a quoted stretch,
/// which would join that row to the next ones, and it takes no byte that is not UTF-8.
/// </remarks>
internal static class DelimitedText
{
    public static Grid Read(Location file, ReadOnlySpan<byte> text, char separator)
    {
        var grid = new Grid(file) { Separator = separator };
        for (int row = 0, column = 0; !text.IsEmpty;)
        {
            text = separator == ' ' ? text : separator == '\t' ? text.TrimStart((byte)' ') : text.TrimStart(" \t"u8);
            string quoted = text is [(byte)'"', ..] ? ReadQuoted(ref text, grid.At(row, column), separator) : "";
            int end = text.IndexOfAny((byte)separator, (byte)'\r', (byte)'\n') is >= 0 and int at ? at : text.Length;
            if (end > 0 || quoted.Length > 0)
            {
                grid.Set(row, column, Cell.Typed(quoted + Encodings.Decode(text[..end])));
            }

            text = text[end..];
            (row, column) = text.StartsWith((byte)separator) ? (row, column + 1) : (row + 1, 0);
            text = text[Math.Min(text.Length, text.StartsWith("\r\n"u8) ? 2 : 1)..];
        }

        return grid;
    }

    private static string ReadQuoted(ref ReadOnlySpan<byte> text, Location location, char separator)
    {
        int end = 1;
        while (text[end..].IndexOf((byte)'"') is >= 0 and int next && text[(end += next)..].StartsWith("\"\""u8))
        {
            end += 2;
        }

        bool isClosed = end < text.Length && text[end] == '"';
        ReadOnlySpan<byte> inside = text[1..(isClosed ? end : text.Length)];
        text = isClosed ? text[(end + 1)..] : [];

        // A quote that was left open runs on to the end, or to the opening quote of some later cell.
        bool endsCell = isClosed && (text.TrimStart((byte)' ') is not [var after, ..]
            || after == separator || after is (byte)'\r' or (byte)'\n');
        int lineEnd = inside.IndexOfAny((byte)'\r', (byte)'\n');
        return !endsCell && lineEnd >= 0 && inside[lineEnd..].ContainsAnyInRange((byte)'0', (byte)'9')
            ? throw new InputException(location, "this cell's opening quote is never closed: close it, or remove it")
            : Encodings.Decode(inside).Replace("\"\"", "\"").Replace("\r\n", "\n").Replace('\r', '\n');
    }
}
