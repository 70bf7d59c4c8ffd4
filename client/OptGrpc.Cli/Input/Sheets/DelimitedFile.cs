using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using ExcelDataReader;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Reads .csv and .tsv files. Only a quote that starts a cell counts: <c>12" pizza</c> is a name.</summary>
internal static partial class DelimitedFile
{
    private const int LargestBytes = 256 << 20;

    public static Grid Read(TextWindow window, Action<Finding> emit)
    {
        while (window.ReadMore())
        {
            if (window.Unread.Length > LargestBytes)
            {
                throw new InputException(window.File, $"a sheet may take {LargestBytes >> 20} MiB; use contest text");
            }
        }

        if (!Utf8.IsValid(window.Unread))
        {
            emit(Encodings.NotUtf8(window.File));
        }

        string text = Encodings.Decode(window.Unread).TrimEnd('\u001A').Replace("\r\n", "\n").Replace('\r', '\n');
        char separator = FindSeparator(text);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateCsvReader(
            new MemoryStream(Encoding.UTF8.GetBytes(text)),
            new ExcelReaderConfiguration { AutodetectSeparators = [separator], FallbackEncoding = Encoding.UTF8 });
        List<Cell[]> rows = [];
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(i => CellText.Tidy(reader.GetString(i)))]);
        }

        return new Grid(window.File, Name: null, rows, separator);
    }

    // Counting characters would choose the decimal comma over the semicolon. The true separator is on every row,
    // and of two that are, it is the one less likely to be part of a cell.
    private static char FindSeparator(string text)
    {
        if (SeparatorLine().Match(text) is { Success: true } declared)
        {
            return declared.Groups[1].Value[0];
        }

        string[] lines = Quoted().Replace(text, "").Split('\n');
        int LinesWith(char separator) => lines.Count(line => line.Contains(separator));
        int most = "\t;,".Max(LinesWith);
        return "\t;,".First(separator => LinesWith(separator) >= Math.Min(most, Math.Max(3, 0.6 * most)));
    }

    [GeneratedRegex("""^"?sep=(.)"?\n""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("\"[^\"\n]*\"")]
    private static partial Regex Quoted();
}
