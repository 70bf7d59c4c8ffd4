using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;

namespace OptGrpc.Cli.Input.Workbooks;

/// <summary>Reads the <c>content.xml</c> of an OpenDocument spreadsheet (ODF 1.3 part 3, section 9).</summary>
internal static partial class OdsReader
{
    // A few bytes can repeat one cell billions of times.
    private const int MaxCells = 20_000_000, DepthOfSheets = 3;

    public static List<Grid> Read(Location file, Stream content)
    {
        (List<Grid> grids, HashSet<string?> hiddenStyles, string? style) = ([], [], null);
        long cells = 0;
        foreach (XmlReader xml in XmlPart.Elements(content))
        {
            style = xml.LocalName == "style" ? xml.Attribute("name") : style;
            if (xml.LocalName == "table-properties" && xml.Attribute("display") == "false")
            {
                hiddenStyles.Add(style);
            }
            else if (xml is { LocalName: "table", Depth: DepthOfSheets, IsEmptyElement: false })
            {
                grids.Add(
                    new(file, xml.Attribute("name")) { IsHidden = hiddenStyles.Contains(xml.Attribute("style-name")) });
                ReadSheet(xml, grids[^1], ref cells);
            }
        }

        grids.ForEach(grid => grid.HasSiblings = grids.Count > 1);
        return grids;
    }

    private static void ReadSheet(XmlReader xml, Grid grid, ref long cells)
    {
        for (int row = 0, height = 0, column = 0; xml.ReadBelow(DepthOfSheets);)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "table-row" })
            {
                (row, height, column) = (checked(row + height), Repeats(xml, "rows-repeated"), 0);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "table-cell" or "covered-table-cell" })
            {
                int width = Repeats(xml, "columns-repeated");
                var span = new CellRange(
                    row, column, row + Repeats(xml, "rows-spanned") - 1, column + Repeats(xml, "columns-spanned") - 1);
                grid.Merges.AddRange(span.IsOneCell ? [] : [span]);
                Cell cell = ReadCell(xml, grid, row, column);
                for (long i = 0; !cell.IsEmpty && i < (long)height * width; i++)
                {
                    grid.Set(row + (int)(i / width), column + (int)(i % width), ++cells <= MaxCells ? cell
                        : throw new InvalidDataException($"It holds more than {MaxCells:N0} cells."));
                }

                column = checked(column + width);
            }
        }
    }

    private static int Repeats(XmlReader xml, string what) => Math.Max(1, xml.WholeNumber($"number-{what}") ?? 1);

    private static Cell ReadCell(XmlReader xml, Grid grid, int row, int column)
    {
        string? formula = xml.Attribute("formula"), type = xml.Attribute("value-type");
        string? value = xml.Attribute(type is "date" or "time" or "boolean" or "string" ? $"{type}-value" : "value");
        string? currency = xml.Attribute("currency"), text = TextOf(xml);
        currency = Units.Currency(text ?? "") is [_, ..] sign ? sign : currency;
        if (formula is not null)
        {
            grid.Formulas[(row, column)] =
                new(Reference().Replace(formula[(formula.IndexOf('=') + 1)..], ToA1), row, column);
        }

        // An error is stored as the number 0, and only its text shows what it is.
        Cell shown = Cell.Typed(text ?? "");
        Cell cell = (type, value) switch
        {
            _ when shown.Kind == CellKind.Error || (formula is not null && text is ['E', 'r', 'r', ':', ..]) =>
                Cell.Error(shown.Text),
            (_, null) => formula is not null && text is null && type != "string" ? Cell.NeverCalculated : shown,
            ("float" or "percentage" or "currency", _) =>
                Cell.Stored(XmlConvert.ToDouble(value), isPercent: type == "percentage", currency),
            ("date", _) => NumberFormat.IsoToCell(value),
            ("time", _) => NumberFormat.ToCell(XmlConvert.ToTimeSpan(value)),
            _ => Cell.Typed(value),
        };
        return cell with { IsFormula = formula is not null };
    }

    /// <summary>A cell's own paragraphs, without those of its comments and drawings. Null if it has none.</summary>
    private static string? TextOf(XmlReader xml)
    {
        StringBuilder? text = null;
        bool isEmpty = xml.IsEmptyElement, isOwn = false;
        for (int depth = xml.Depth; !isEmpty && xml.ReadBelow(depth);)
        {
            bool opens = xml.NodeType == XmlNodeType.Element;
            isOwn = xml.Depth == depth + 1 ? opens && xml.LocalName == "p" : isOwn;
            if (isOwn)
            {
                (text ??= new())
                    .Append(opens && xml.LocalName is "p" or "s" or "tab" or "line-break" ? " " : xml.Value);
            }
        }

        return text?.ToString();
    }

    private static string ToA1(Match reference) =>
        (reference.Groups["sheet"].Value is [_, ..] sheet ? $"{sheet}!" : "")
            + string.Join(':', reference.Groups["cell"].Captures);

    [GeneratedRegex(@"\[\$?(?<sheet>'[^']*'|[^.\]]*)\.(?<cell>[$\w]+)(:[^.\]]*\.(?<cell>[$\w]+))?\]")]
    private static partial Regex Reference();
}
