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
    private bool _wasNeverCalculated;

    public static List<Grid> Read(Location file, Package package)
    {
        var reader = new XlsxReader();
        reader.ReadStyles(package.OpenOptional("styles"));
        reader._strings.AddRange(
            Package.Elements(package.OpenOptional("sharedStrings")).Where(xml => xml.LocalName == "si").Select(TextOf));
        List<(string? Name, bool IsHidden, string? Id)> sheets = [];
        foreach (XmlReader xml in Package.Elements(package.OpenWorkbook()))
        {
            if (xml.LocalName == "sheet")
            {
                bool isHidden = xml.GetAttribute("state") is not (null or "visible");
                sheets.Add((xml.GetAttribute("name"), isHidden, RelationshipId(xml)));
            }
            else if (xml.LocalName == "calcPr")
            {
                reader._wasNeverCalculated = xml.GetAttribute("fullCalcOnLoad") is "1" or "true";
            }
        }

        return sheets.ConvertAll(sheet => reader.ReadWorksheet(
            package.OpenWorksheet(sheet.Id),
            new Grid(file, sheet.Name) { HasSiblings = sheets.Count > 1, IsHidden = sheet.IsHidden }));
    }

    private static string? RelationshipId(XmlReader xml)
    {
        while (xml.MoveToNextAttribute() && xml.LocalName != "id")
        {
        }

        return xml.Value;
    }

    private static int WholeNumber(string? text) => text is null ? 0 : int.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The text within an element, less any phonetic guide. The reader is left on the element's end.</summary>
    private static string TextOf(XmlReader xml)
    {
        var text = new StringBuilder();
        bool isInText = xml.LocalName == "v", isPhonetic = false, isEmpty = xml.IsEmptyElement;
        for (int depth = xml.Depth; !isEmpty && xml.Read() && xml.Depth > depth;)
        {
            bool opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
            isPhonetic = xml.LocalName == "rPh" ? opens : isPhonetic;
            isInText = xml.LocalName == "t" ? opens : isInText;
            text.Append(isInText && !isPhonetic ? xml.Value : "");
        }

        return text.ToString();
    }

    private static Cell Typed(string text) => Cell.Typed(text.Contains("_x", StringComparison.Ordinal)
        ? Escape().Replace(text, code => $"{(char)Convert.ToInt32(code.Groups[1].Value, 16)}")
        : text);

    private void ReadStyles(Stream? part)
    {
        Dictionary<int, string?> codes = [];
        string list = "";
        foreach (XmlReader xml in Package.Elements(part))
        {
            list = xml.Depth == 1 ? xml.LocalName : list;
            int id = WholeNumber(xml.GetAttribute("numFmtId"));
            if ((list, xml.LocalName) is ("numFmts", "numFmt"))
            {
                codes[id] = xml.GetAttribute("formatCode");
            }
            else if ((list, xml.LocalName) is ("cellXfs", "xf"))
            {
                _styles.Add(NumberFormat.Of(id, codes.GetValueOrDefault(id)));
            }
        }
    }

    private Grid ReadWorksheet(Stream part, Grid grid)
    {
        // A row or a cell without an address is the next one.
        int row = -1, column = -1;
        foreach (XmlReader xml in Package.Elements(part))
        {
            if (xml.LocalName == "row")
            {
                (row, column) = (xml.GetAttribute("r") is { } number ? WholeNumber(number) - 1 : row + 1, -1);
            }
            else if (xml.LocalName == "c")
            {
                (row, column) = CellRange.ParseAddress(xml.GetAttribute("r")) ?? (Math.Max(row, 0), column + 1);
                grid.Set(row, column, xml.IsEmptyElement ? default : ReadCell(xml));
            }
            else if (xml.LocalName == "mergeCell" && CellRange.Parse(xml.GetAttribute("ref") ?? "") is { } range)
            {
                grid.Merges.Add(range);
            }
        }

        return grid;
    }

    private Cell ReadCell(XmlReader xml)
    {
        string? type = xml.GetAttribute("t");
        NumberFormat format = _styles.ElementAtOrDefault(WholeNumber(xml.GetAttribute("s")));
        string value = "";
        bool isFormula = false;
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            isFormula |= xml.LocalName == "f";
            value = xml is { NodeType: XmlNodeType.Element, LocalName: "v" or "is" } ? TextOf(xml) : value;
        }

        // Libraries that cannot calculate store nothing or 0, and ask the next program to do it.
        // A formula that gives "" is of type str, and is rightly an empty cell.
        Cell cell = type switch
        {
            "str" or "inlineStr" => Typed(value),
            _ when value is "" => isFormula ? Cell.NeverCalculated : default,
            "s" => Typed(_strings[WholeNumber(value)]),
            "e" => Cell.Error(value),
            "b" => Cell.Word(value == "0" ? "False" : "True"),
            "d" => Cell.Word(value.Split('T')[0]),
            _ => double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? format.ToCell(number)
                : Typed(value),
        };
        return isFormula && _wasNeverCalculated && cell is { Kind: CellKind.Number, Value: 0 }
            ? Cell.NeverCalculated
            : cell with { IsFormula = isFormula };
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();
}
