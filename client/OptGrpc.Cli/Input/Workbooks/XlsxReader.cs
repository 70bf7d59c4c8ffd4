using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Workbooks;

/// <summary>Reads an .xlsx workbook in one pass over each part.</summary>
/// <remarks>
/// ExcelDataReader gives nothing for <c>#N/A</c> or a formula never calculated, where an empty cell means "no lane".
/// It also walks every cell up to the farthest one that has a style, and does not read Strict Open XML.
/// </remarks>
internal sealed partial class XlsxReader
{
    private readonly List<string> _strings = [];
    private readonly List<NumberFormat> _styles = [];
    private readonly Dictionary<int, Formula> _sharedFormulas = [];
    private bool _wasNeverCalculated;

    /// <summary>One grid for each sheet, in the workbook's order. A chart or a module is an empty one.</summary>
    public static List<Grid> Read(Location file, Package package)
    {
        var reader = new XlsxReader();
        List<(string? Name, bool IsHidden, string? Id)> sheets = [];
        bool countsFrom1904 = false;
        foreach (XmlReader xml in XmlPart.Elements(package.OpenWorkbook()))
        {
            countsFrom1904 |= xml.LocalName == "workbookPr" && xml.IsTrue("date1904");
            reader._wasNeverCalculated |= xml.LocalName == "calcPr" && xml.IsTrue("fullCalcOnLoad");
            if (xml.LocalName == "sheet")
            {
                bool isHidden = xml.Attribute("state") is not (null or "visible");
                sheets.Add((Unescape(xml.Attribute("name") ?? ""), isHidden, xml.Attribute("id")));
            }
        }

        reader.ReadStyles(package.OpenOptional("styles"), countsFrom1904);
        reader._strings.AddRange(
            XmlPart.Elements(package.OpenOptional("sharedStrings")).Where(xml => xml.LocalName == "si").Select(TextOf));
        return sheets.ConvertAll(sheet => reader.ReadWorksheet(
            package.OpenWorksheet(sheet.Id),
            new Grid(file, sheet.Name) { HasSiblings = sheets.Count > 1, IsHidden = sheet.IsHidden }));
    }

    /// <summary>The text within an element, less any phonetic guide. The reader is left on the element's end.</summary>
    public static string TextOf(XmlReader xml)
    {
        var text = new StringBuilder();
        bool isInText = xml.LocalName is "v" or "f" or "definedName", isPhonetic = false, isEmpty = xml.IsEmptyElement;
        for (int depth = xml.Depth; !isEmpty && xml.ReadBelow(depth);)
        {
            bool opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
            isPhonetic = xml.LocalName == "rPh" ? opens : isPhonetic;
            isInText = xml.LocalName == "t" ? opens : isInText;
            text.Append(isInText && !isPhonetic ? xml.Value : "");
        }

        return text.ToString();
    }

    public static string Unescape(string text) => text.Contains("_x", StringComparison.Ordinal)
        ? Escape().Replace(text, code => $"{(char)Convert.ToInt32(code.Groups[1].Value, 16)}")
        : text;

    private void ReadStyles(Stream? part, bool countsFrom1904)
    {
        Dictionary<int, string?> codes = [];
        List<int> formatIds = [];
        string list = "";
        foreach (XmlReader xml in XmlPart.Elements(part))
        {
            // Named styles have their own xf elements, and conditional formats their own numFmt.
            list = xml.LocalName is "numFmts" or "cellXfs" or "cellStyleXfs" or "dxfs" ? xml.LocalName : list;
            if ((list, xml.LocalName) is ("numFmts", "numFmt"))
            {
                codes[xml.WholeNumber("numFmtId") ?? 0] = xml.Attribute("formatCode");
            }
            else if ((list, xml.LocalName) is ("cellXfs", "xf"))
            {
                formatIds.Add(xml.WholeNumber("numFmtId") ?? 0);
            }
        }

        _styles.AddRange(formatIds.Select(id => NumberFormat.Of(id, codes.GetValueOrDefault(id), countsFrom1904)));
    }

    private Grid ReadWorksheet(Stream? part, Grid grid)
    {
        // A row or a cell without an address is the next one.
        int row = -1, column = -1;
        _sharedFormulas.Clear();
        foreach (XmlReader xml in XmlPart.Elements(part))
        {
            if (xml.LocalName == "row")
            {
                (row, column) = ((xml.WholeNumber("r") - 1) ?? (row + 1), -1);
            }
            else if (xml.LocalName == "c")
            {
                (row, column) = CellRange.ParseAddress(xml.GetAttribute("r")) ?? (Math.Max(row, 0), column + 1);
                grid.Set(row, column, xml.IsEmptyElement ? default : ReadCell(xml, grid, row, column));
            }
            else if (xml.LocalName == "mergeCell" && CellRange.Parse(xml.Attribute("ref") ?? "") is { } range)
            {
                grid.Merges.Add(range);
            }
        }

        return grid;
    }

    private Cell ReadCell(XmlReader xml, Grid grid, int row, int column)
    {
        string? type = xml.GetAttribute("t"), value = null;
        NumberFormat format = _styles.ElementAtOrDefault(xml.WholeNumber("s") ?? 0);
        bool isFormula = false;
        for (int depth = xml.Depth; xml.ReadBelow(depth);)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "f" })
            {
                isFormula = true;
                grid.Formulas[(row, column)] = ReadFormula(xml, row, column);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "v" or "is" })
            {
                value = TextOf(xml) is { Length: > 0 } text ? text : value ?? "";
            }
        }

        // Libraries that cannot calculate store nothing, an empty text or 0, and ask the next program to do it.
        // Otherwise a formula that gives "" is of type str, and is rightly an empty cell.
        Cell cell = string.IsNullOrWhiteSpace(value) ? default : ToCell(type, value, format);
        bool hasNoValue = value is null || (cell.IsEmpty && type is not ("str" or "inlineStr" or "s"));
        bool hasPlaceholder = _wasNeverCalculated && cell is { IsEmpty: true } or { Kind: CellKind.Number, Value: 0 };
        return isFormula && (hasNoValue || hasPlaceholder) ? Cell.NeverCalculated : cell with { IsFormula = isFormula };
    }

    private Formula ReadFormula(XmlReader xml, int row, int column)
    {
        int? shared = xml.Attribute("t") == "shared" ? xml.WholeNumber("si") : null;
        var formula = new Formula(TextOf(xml), row, column);
        return shared is not { } index ? formula
            : formula.Text is "" ? _sharedFormulas.GetValueOrDefault(index, formula)
            : _sharedFormulas[index] = formula;
    }

    private Cell ToCell(string? type, string value, NumberFormat format) => type switch
    {
        "str" or "inlineStr" => Cell.Typed(Unescape(value)),
        "s" => Cell.Typed(Unescape(_strings[XmlConvert.ToInt32(value)])),
        "e" => Cell.Error(value),
        "b" => Cell.Word(value.Trim() is "0" or "false" ? "False" : "True"),
        "d" => NumberFormat.IsoToCell(value),
        _ => double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? format.ToCell(number)
            : Cell.Typed(Unescape(value)),
    };

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();
}
