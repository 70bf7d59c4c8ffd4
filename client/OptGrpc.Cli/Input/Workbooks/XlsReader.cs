using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using ExcelDataReader;
using OpenMcdf;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Workbooks;

/// <summary>Reads an .xls workbook with ExcelDataReader, and adds the errors that it gives as empty cells.</summary>
internal static class XlsReader
{
    // Record types of [MS-XLS], section 2.3.
    private const int Formula = 0x06, EndOfSheet = 0x0A, Password = 0x2F, Sheet = 0x85, BooleanOrError = 0x205;

    public static List<Grid> Read(Location file, MemoryStream workbook)
    {
        byte[] records = ReadRecords(workbook);
        if (records is [] || Records(records, 0).Any(record => record.Type == Password))
        {
            throw new InputException(file, "this is a password-protected workbook, or no workbook: save it as .xlsx");
        }

        // The library passes over sheets that are not worksheets.
        int[] starts =
        [
            .. from record in Records(records, 0)
               where record is { Type: Sheet, Body: [_, _, _, _, _, 0, ..] }
               select BinaryPrimitives.ReadInt32LittleEndian(record.Body),
        ];
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(records));
        List<Grid> sheets = [];
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var grid = new Grid(file, reader.Name)
            {
                HasSiblings = reader.ResultsCount > 1,
                IsHidden = reader.VisibleState != "visible",
            };
            ReadValues(reader, grid);
            AddErrors(Records(records, starts[sheets.Count]), grid);
            sheets.Add(grid);
        }

        return sheets;
    }

    public static Cell ErrorCell(byte code) => Cell.Error(code switch
    {
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        0x2A => "#N/A",
        _ => "#NULL!",
    });

    private static byte[] ReadRecords(MemoryStream workbook)
    {
        using RootStorage storage = RootStorage.Open(workbook);
        var records = new MemoryStream();
        if (storage.TryOpenStream("Workbook", out CfbStream? stream) || storage.TryOpenStream("Book", out stream))
        {
            using (stream)
            {
                stream.CopyTo(records);
            }
        }

        return records.ToArray();
    }

    /// <summary>The records of one sheet, less those of the charts within it.</summary>
    private static IEnumerable<(int Type, ArraySegment<byte> Body)> Records(byte[] records, int at)
    {
        const int BeginningOfSheet = 0x809;
        int depth = 0;
        do
        {
            (int type, int length) = (BitConverter.ToUInt16(records, at), BitConverter.ToUInt16(records, at + 2));
            depth += type == BeginningOfSheet ? 1 : type == EndOfSheet ? -1 : 0;
            if (depth == 1)
            {
                yield return (type, new ArraySegment<byte>(records, at + 4, length));
            }

            at += 4 + length;
        }
        while (depth > 0);
    }

    private static void ReadValues(IExcelDataReader reader, Grid grid)
    {
        for (int row = 0; reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                grid.Set(row, column, reader.GetValue(column) is { } value ? ToCell(value, reader, column) : default);
            }
        }

        grid.Merges.AddRange((reader.MergeCells ?? [])
            .Select(range => new Grids.CellRange(range.FromRow, range.FromColumn, range.ToRow, range.ToColumn)));
    }

    private static Cell ToCell(object value, IExcelDataReader reader, int column)
    {
        NumberFormat Format() =>
            NumberFormat.Of(reader.GetNumberFormatIndex(column), reader.GetNumberFormatString(column));
        return value switch
        {
            double or int => Format().ToCell(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
            DateTime { Year: < 1900 } time => NumberFormat.ToCell(time.TimeOfDay),
            DateTime date => Format().ToCell(date),
            TimeSpan duration => NumberFormat.ToCell(duration),
            _ => Cell.Typed(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };
    }

    private static void AddErrors(IEnumerable<(int Type, ArraySegment<byte> Body)> records, Grid grid)
    {
        foreach ((int type, ArraySegment<byte> body) in records.Where(one => one.Type is Formula or BooleanOrError))
        {
            (int row, int column) = (BitConverter.ToUInt16(body), BitConverter.ToUInt16(body[2..]));

            // Libraries that cannot calculate store an empty text, which cannot be told from a real one.
            grid.Set(row, column, (type, body[6..]) switch
            {
                (BooleanOrError, [var code, 1, ..]) => ErrorCell(code),
                (Formula, [2, _, var code, _, _, _, 0xFF, 0xFF, ..]) => ErrorCell(code),
                (Formula, [3, _, _, _, _, _, 0xFF, 0xFF, ..]) => Cell.NeverCalculated,
                _ => grid[row, column] with { IsFormula = type == Formula },
            });
        }
    }
}
