using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Reads the visible worksheets of an .xlsx workbook.</summary>
internal static partial class WorkbookFile
{
    private const long LargestUnpackedBytes = 512 << 20;
    private const string NeverCalculated =
        """<${ns}c${address} t="str"><${ns}v>a formula with no saved value</${ns}v>""";

    public static List<Grid> Read(Location file, Stream source)
    {
        var workbook = new MemoryStream();
        source.CopyTo(workbook);
        if (workbook.GetBuffer()[0] != 'P')
        {
            throw new InputException(file, "this is an .xls or password-protected workbook: save it as plain .xlsx");
        }

        try
        {
            ExposeErrorCells(file, workbook);
            workbook.Position = 0;
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(workbook);
            List<Grid> sheets = [];
            for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                if (reader.VisibleState == "visible")
                {
                    sheets.Add(new Grid(file, reader.ResultsCount > 1 ? reader.Name : null, ReadRows(reader)));
                }
            }

            return sheets.Count > 0 ? sheets : throw new InvalidDataException("It has no visible worksheet.");
        }
        catch (Exception error) when (error is SystemException or ExcelReaderException)
        {
            // A damaged archive can fail anywhere in the library, with an exception of any common type.
            throw new InputException(file, $"this is not a readable .xlsx workbook: {error.Message}");
        }
    }

    // The library gives nothing for #N/A or for a formula never calculated, and an empty cell means "no lane" or 0%.
    // So both become text, which is then refused by its address.
    private static void ExposeErrorCells(Location file, MemoryStream workbook)
    {
        using var archive = new ZipArchive(workbook, ZipArchiveMode.Update, leaveOpen: true);
        if (archive.GetEntry("content.xml") is not null)
        {
            throw new InputException(file, "this is an OpenDocument file: save it as .xlsx or .csv");
        }

        if (archive.Entries.Sum(entry => entry.Length) > LargestUnpackedBytes)
        {
            throw new InputException(file, $"a workbook may unpack to at most {LargestUnpackedBytes >> 20} MiB");
        }

        foreach (ZipArchiveEntry entry in archive.Entries.Where(entry => WorksheetPart().IsMatch(entry.FullName)))
        {
            using Stream part = entry.Open();
            string xml = new StreamReader(part).ReadToEnd();
            xml = ErrorType().Replace(xml, "$1t=\"str\"");
            xml = FormulaWithoutValue().Replace(xml, NeverCalculated);
            part.SetLength(0);
            part.Write(Encoding.UTF8.GetBytes(xml));
        }
    }

    private static List<Cell[]> ReadRows(IExcelDataReader reader)
    {
        List<Cell[]> rows = [];
        while (reader.Read())
        {
            int width = reader.FieldCount;
            while (width > 0 && reader.IsDBNull(width - 1))
            {
                width--;
            }

            rows.Add([.. Enumerable.Range(0, width).Select(column => ReadCell(reader, column))]);
        }

        foreach (CellRange range in reader.MergeCells ?? [])
        {
            Cover(rows, range, reader.FieldCount);
        }

        return rows;
    }

    private static Cell ReadCell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        double number when IsPercent(reader.GetNumberFormatString(column)) =>
            new Cell(Percent(number), IsStoredNumber: true),
        double number => new Cell(number.ToString("R", CultureInfo.InvariantCulture), IsStoredNumber: true),
        DateTime date => new Cell(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
        var other => CellText.Tidy(Convert.ToString(other, CultureInfo.InvariantCulture)),
    };

    private static bool IsPercent(string? format) =>
        format is not null && format.Contains('%') && FormatLiteral().Replace(format, "").Contains('%');

    // The point is moved in the text, since 0.07 * 100 is not 7 in doubles.
    private static string Percent(double fraction)
    {
        string[] parts = fraction.ToString("R", CultureInfo.InvariantCulture).Split('E');
        int exponent = 2 + (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0);
        return $"{double.Parse($"{parts[0]}E{exponent}", CultureInfo.InvariantCulture):R}%";
    }

    private static void Cover(List<Cell[]> rows, CellRange range, int width)
    {
        if (rows.ElementAtOrDefault(range.FromRow)?.ElementAtOrDefault(range.FromColumn).Text is null or "")
        {
            return;
        }

        for (int row = range.FromRow; row <= Math.Min(range.ToRow, rows.Count - 1); row++)
        {
            Cell[] cells = [.. rows[row], .. Enumerable.Repeat(Cell.Empty, width - rows[row].Length)];
            for (int column = range.FromColumn; column <= Math.Min(range.ToColumn, width - 1); column++)
            {
                cells[column] = cells[column] with { IsCovered = cells[column].IsEmpty };
            }

            rows[row] = cells;
        }
    }

    [GeneratedRegex(@"worksheets[/\\][^/\\]+\.xml$", RegexOptions.IgnoreCase)]
    private static partial Regex WorksheetPart();

    [GeneratedRegex("""(<(?:\w+:)?c\s[^>]*?)\bt=["']e["']""")]
    private static partial Regex ErrorType();

    // A formula that gives "" is saved with t="str" and an empty value, and is rightly an empty cell.
    [GeneratedRegex(
        """
        <(?<ns>(\w+:)?)c((?<address>\sr=["']\w+["'])|\s(?!t=["']str)\w+=["'][^"']*["'])*\s*>\s*
        <\k<ns>f(\s[^>]*)?(/>|>[^<]*</\k<ns>f>)\s*(<\k<ns>v\s*(/>|></\k<ns>v>))?(?=\s*</)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex FormulaWithoutValue();

    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[[^\]]*\]
        """)]
    private static partial Regex FormatLiteral();
}
