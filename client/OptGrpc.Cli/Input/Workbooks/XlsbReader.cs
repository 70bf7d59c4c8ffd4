using System.Text;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Workbooks;

/// <summary>Reads an .xlsb workbook: the parts of an .xlsx, as binary records ([MS-XLSB], section 2.3).</summary>
internal sealed class XlsbReader
{
    private readonly List<string> _strings = [];
    private readonly List<NumberFormat> _styles = [];

    private enum Record
    {
        Row = 0,
        ShortNumber = 2,
        Error = 3,
        Boolean = 4,
        Number = 5,
        Text = 6,
        SharedText = 7,
        TextFormula = 8,
        NumberFormula = 9,
        BooleanFormula = 10,
        ErrorFormula = 11,
        SharedString = 19,
        Format = 44,
        Style = 47,
        RichText = 62,
        WorkbookProperties = 153,
        Sheet = 156,
        Merge = 176,
        BeginCellStyles = 617,
        EndCellStyles = 618,
    }

    public static List<Grid> Read(Location file, Package package)
    {
        var reader = new XlsbReader();
        bool countsFrom1904 = Records(package.OpenWorkbook())
            .Any(record => record.Type == Record.WorkbookProperties && (record.Body.ReadByte() & 1) != 0);
        reader.ReadStyles(package.OpenOptional("styles"), countsFrom1904);
        reader._strings.AddRange(
            from record in Records(package.OpenOptional("sharedStrings"))
            where record.Type == Record.SharedString
            select ReadText(Skip(record.Body, 1)));
        List<(bool IsHidden, string Id, string Name)> sheets =
        [
            .. from record in Records(package.OpenWorkbook())
               where record.Type == Record.Sheet
               select (record.Body.ReadInt32() != 0, ReadText(Skip(record.Body, 4)), ReadText(record.Body)),
        ];
        return sheets.ConvertAll(sheet => reader.ReadWorksheet(
            package.OpenWorksheet(sheet.Id),
            new Grid(file, sheet.Name) { HasSiblings = sheets.Count > 1, IsHidden = sheet.IsHidden }));
    }

    /// <summary>Each record's body is good until the next record is taken.</summary>
    private static IEnumerable<(Record Type, BinaryReader Body)> Records(Stream? part)
    {
        var bytes = new MemoryStream();
        using (part)
        {
            part?.CopyTo(bytes);
        }

        using var reader = new BinaryReader(bytes);
        for (long next = 0; next < bytes.Length;)
        {
            bytes.Position = next;
            var type = (Record)reader.Read7BitEncodedInt();
            next = (uint)reader.Read7BitEncodedInt() + bytes.Position;
            yield return (type, reader);
        }
    }

    private static BinaryReader Skip(BinaryReader body, int count)
    {
        body.BaseStream.Position += count;
        return body;
    }

    private static string ReadText(BinaryReader body)
    {
        const int LongestText = 32_767;
        return Encoding.Unicode.GetString(body.ReadBytes(2 * Math.Clamp(body.ReadInt32(), 0, LongestText)));
    }

    // Thirty bits of an integer, or of a double's top half, perhaps times 100.
    private static double ReadShortNumber(BinaryReader body)
    {
        int bits = body.ReadInt32();
        double value = (bits & 2) != 0 ? bits >> 2 : BitConverter.Int64BitsToDouble((long)(bits & ~3) << 32);
        return (bits & 1) != 0 ? value / 100 : value;
    }

    private void ReadStyles(Stream? part, bool countsFrom1904)
    {
        Dictionary<int, string> codes = [];
        bool isCellStyle = false;
        foreach ((Record type, BinaryReader body) in Records(part))
        {
            isCellStyle = type == Record.BeginCellStyles || (isCellStyle && type != Record.EndCellStyles);
            if (type == Record.Format)
            {
                codes[body.ReadUInt16()] = ReadText(body);
            }
            else if (type == Record.Style && isCellStyle)
            {
                int id = Skip(body, 2).ReadUInt16();
                _styles.Add(NumberFormat.Of(id, codes.GetValueOrDefault(id), countsFrom1904));
            }
        }
    }

    private Grid ReadWorksheet(Stream? part, Grid grid)
    {
        int row = 0, column = -1;
        foreach ((Record type, BinaryReader body) in Records(part))
        {
            // Records 12 to 18 are records 1 to 7 for the next column, without its number.
            const int FirstBrief = 12, LastBrief = 18;
            bool isBrief = (int)type is >= FirstBrief and <= LastBrief;
            if (type == Record.Row)
            {
                (row, column) = ((int)Math.Min(body.ReadUInt32(), int.MaxValue - 1), -1);
            }
            else if (type <= Record.ErrorFormula || type == Record.RichText || isBrief)
            {
                column = isBrief ? column + 1 : Math.Max(body.ReadInt32(), 0);
                grid.Set(row, column, ReadCell(isBrief ? type - (FirstBrief - 1) : type, body));
            }
            else if (type == Record.Merge)
            {
                (int top, int bottom) = (body.ReadInt32(), body.ReadInt32());
                grid.Merges.Add(new(top, body.ReadInt32(), bottom, body.ReadInt32()));
            }
        }

        return grid;
    }

    private Cell ReadCell(Record type, BinaryReader body)
    {
        NumberFormat format = _styles.ElementAtOrDefault(body.ReadInt32() & 0xFFFFFF);
        Cell cell = type switch
        {
            Record.ShortNumber => format.ToCell(ReadShortNumber(body)),
            Record.Number or Record.NumberFormula => format.ToCell(body.ReadDouble()),
            Record.Text or Record.TextFormula => Cell.Typed(ReadText(body)),
            Record.RichText => Cell.Typed(ReadText(Skip(body, 1))),
            Record.SharedText => Cell.Typed(_strings[body.ReadInt32()]),
            Record.Boolean or Record.BooleanFormula => Cell.Word(body.ReadBoolean().ToString()),
            Record.Error or Record.ErrorFormula => XlsReader.ErrorCell(body.ReadByte()),
            _ => default,
        };
        return cell with { IsFormula = type is >= Record.TextFormula and <= Record.ErrorFormula };
    }
}
