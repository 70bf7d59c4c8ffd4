using System.IO.Compression;
using System.Xml;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Workbooks;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>An Excel table, whose columns formulas can name.</summary>
internal sealed record NamedTable(string Name, Area Area, int HeaderRows, int TotalRows, List<string> Columns);

/// <summary>An .xlsx workbook as its formulas see it. A worksheet is read when it is first needed.</summary>
internal sealed class Book
{
    private const int MaxArrayCells = 5_000_000;

    private readonly Dictionary<(Worksheet? Scope, string Name), CellFormula> _names = [];
    private readonly Location _file;
    private readonly Package _package;
    private bool _wasNeverCalculated;
    private long _arrayCells;

    private Book(Location file, byte[] bytes, Package package) => (_file, Bytes, _package) = (file, bytes, package);

    public byte[] Bytes { get; }

    public string WorkbookPath => _package.WorkbookPath;

    public List<Worksheet> Sheets { get; } = [];

    public List<NamedTable> Tables => field ??= WorkbookFile.Guard(_file, () => Sheets.SelectMany(ReadTables).ToList());

    private List<string> Strings => field ??=
    [
        .. XmlPart.Elements(_package.OpenOptional("sharedStrings"))
            .Where(xml => xml.LocalName == "si").Select(XlsxReader.TextOf),
    ];

    /// <summary>Null for a workbook of another format.</summary>
    public static Book? Open(Location file, byte[] bytes) => WorkbookFile.Guard(file, () =>
    {
        Package? package = bytes[0] == 'P' ? WorkbookFile.Unpack(file, new ZipArchive(new MemoryStream(bytes))) : null;
        return package is { IsXml: true } ? new Book(file, bytes, package).ReadWorkbook() : null;
    });

    public Worksheet? SheetNamed(string name) =>
        Sheets.Find(sheet => sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>A name of one worksheet, or with no scope one of the whole workbook.</summary>
    public CellFormula? Definition(Worksheet? scope, string name) =>
        _names.GetValueOrDefault((scope, name.ToUpperInvariant()));

    private static CellRange RangeOf(XmlReader xml) => CellRange.Parse(xml.Attribute("ref") ?? "")
        is { Bottom: < Worksheet.MaxRows, Right: < Worksheet.MaxColumns } range
        ? range
        : throw new InvalidDataException("An array formula or a table has no range.");

    private Book ReadWorkbook()
    {
        List<(string Name, bool IsHidden, string? Id)> sheets = [];
        List<(int? Sheet, string Name, string Text)> names = [];
        foreach (XmlReader xml in XmlPart.Elements(_package.OpenWorkbook()))
        {
            _wasNeverCalculated |= xml.LocalName == "calcPr" && xml.IsTrue("fullCalcOnLoad");
            string name = XlsxReader.Unescape(xml.Attribute("name") ?? "");
            if (xml.LocalName == "sheet")
            {
                sheets.Add((name, xml.Attribute("state") is not (null or "visible"), xml.Attribute("id")));
            }
            else if (xml.LocalName == "definedName")
            {
                names.Add((xml.WholeNumber("localSheetId"), name.ToUpperInvariant(), XlsxReader.TextOf(xml)));
            }
        }

        Sheets.AddRange(sheets.Select(sheet => new Worksheet(
            sheet.Name,
            _file with { Cell = sheets.Count > 1 ? sheet.Name : null },
            target => WorkbookFile.Guard(_file, () => ReadCells(_package.OpenWorksheet(sheet.Id), target)))
        {
            IsHidden = sheet.IsHidden,
            Path = _package.PathOfSheet(sheet.Id),
        }));
        foreach ((int? sheet, string name, string text) in names.Where(one => !((uint?)one.Sheet >= sheets.Count)))
        {
            _names[(sheet is null ? null : Sheets[sheet.Value], name)] = new(XlsxReader.Unescape(text), 0, 0);
        }

        return this;
    }

    private Worksheet ReadCells(Stream? part, Worksheet sheet)
    {
        // A row or a cell without an address is the next one.
        int row = -1, column = -1;
        Dictionary<int, CellFormula> shared = [];
        foreach (XmlReader xml in XmlPart.Elements(part))
        {
            if (xml.LocalName == "row")
            {
                (row, column) = ((xml.WholeNumber("r") - 1) ?? (row + 1), -1);
                if (xml.IsTrue("hidden"))
                {
                    sheet.HiddenRows.Add(row);
                }
            }
            else if (xml.LocalName == "c")
            {
                (row, column) = CellRange.ParseAddress(xml.GetAttribute("r")) ?? (Math.Max(row, 0), column + 1);
                if (!xml.IsEmptyElement && row < Worksheet.MaxRows && column < Worksheet.MaxColumns)
                {
                    ReadCell(xml, sheet.GetOrAdd(row, column), shared);
                }
            }
        }

        return sheet;
    }

    private void ReadCell(XmlReader xml, SheetCell cell, Dictionary<int, CellFormula> shared)
    {
        string? type = xml.GetAttribute("t"), text = null;
        for (int depth = xml.Depth; xml.ReadBelow(depth);)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "f" })
            {
                ReadFormula(xml, cell, shared);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "v" or "is" })
            {
                text = XlsxReader.TextOf(xml);
            }
        }

        Value? value = (type, text) switch
        {
            (_, null) => null,
            ("str" or "inlineStr", _) => new Text(XlsxReader.Unescape(text)),
            (_, "") => null,
            ("s", _) => new Text(XlsxReader.Unescape(Strings[XmlConvert.ToInt32(text)])),
            ("e", _) => new ErrorValue(text),
            ("b", _) => new Logical(text.Trim() is "1" or "true"),
            _ => Number.Parse(text) ?? (Value)new Text(text),
        };

        // Libraries that cannot calculate store nothing, an empty text or 0, and ask the next program to do it.
        bool isPlaceholder = _wasNeverCalculated && value is Number { Amount: 0 } or Text { Content: "" };
        cell.Saved = cell.Formula is null ? value ?? Value.Blank : isPlaceholder ? null : value;
    }

    private void ReadFormula(XmlReader xml, SheetCell cell, Dictionary<int, CellFormula> shared)
    {
        (string? type, int? index) = (xml.Attribute("t"), xml.WholeNumber("si"));
        CellRange? array = type is "array" or "dataTable" ? RangeOf(xml) : null;
        string text = XlsxReader.Unescape(XlsxReader.TextOf(xml));
        if (text == "" && type != "dataTable")
        {
            // Other cells of an array may have an empty formula of their own.
            cell.Formula = type == "shared" ? shared[index ?? 0] : cell.Formula;
            return;
        }

        cell.Formula = new(text, cell.Row, cell.Column) { ArrayRange = array };
        if (type == "shared")
        {
            shared[index ?? 0] = cell.Formula;
        }

        if (array is { } range && (_arrayCells += new Area(cell.Sheet, range).Size) > MaxArrayCells)
        {
            throw new InputException(cell.Location, $"array formulas may fill at most {MaxArrayCells:N0} cells");
        }

        foreach ((int row, int column) in array?.Places() ?? [])
        {
            SheetCell member = cell.Sheet.GetOrAdd(row, column);
            (member.Formula, member.Saved) = (cell.Formula, null);
        }
    }

    private IEnumerable<NamedTable> ReadTables(Worksheet sheet)
    {
        List<NamedTable> tables = [];
        foreach (XmlReader xml in _package.OpenRelated(sheet.Path, "table").SelectMany(XmlPart.Elements))
        {
            if (xml.LocalName == "table")
            {
                int headers = xml.WholeNumber("headerRowCount") ?? 1, totals = xml.WholeNumber("totalsRowCount") ?? 0;
                tables.Add(new(xml.Attribute("displayName") ?? "", new(sheet, RangeOf(xml)), headers, totals, []));
            }
            else if (xml.LocalName == "tableColumn")
            {
                tables[^1].Columns.Add(XlsxReader.Unescape(xml.Attribute("name") ?? ""));
            }
        }

        return tables;
    }
}
