using System.IO.Compression;

namespace OptGrpc.Cli.Tests.Support;

/// <summary>Builds small .xlsx files.</summary>
/// <remarks>
/// Rows are lines and cells are separated by '|'. A number is stored as one, in percent format if '%' follows it and
/// in date format if 'd' does. A cell that starts with '&gt;' gives its own XML, from its attributes on.
/// </remarks>
internal static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(string cells, string? merged = null, Func<string, string>? edit = null) =>
        Of([("Sheet1", cells)], merged, edit);

    public static byte[] Of(
        (string Name, string Cells)[] sheets, string? merged = null, Func<string, string>? edit = null)
    {
        string Each(Func<int, string> xml) => string.Concat(Enumerable.Range(1, sheets.Length).Select(xml));
        string merges = merged is null ? "" : $"<mergeCells><mergeCell ref='{merged}'/></mergeCells>";
        (string Path, string Xml)[] parts =
        [
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                + Each(i => $"<sheet name='{sheets[i - 1].Name}' sheetId='{i}' r:id='s{i}'/>")
                + "</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(i => $"<Relationship Id='s{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>")
                + "</Relationships>"),
            ("xl/styles.xml", $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/>"
                + "<xf numFmtId='9' applyNumberFormat='1'/><xf numFmtId='14' applyNumberFormat='1'/>"
                + "</cellXfs></styleSheet>"),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i + 1}.xml",
                $"<worksheet xmlns='{Main}'><sheetData>{Rows(sheet.Cells)}</sheetData>{merges}</worksheet>")),
        ];
        var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach ((string path, string xml) in parts)
            {
                using var part = new StreamWriter(archive.CreateEntry(path).Open());
                part.Write(edit?.Invoke(xml) ?? xml);
            }
        }

        return file.ToArray();
    }

    private static string Rows(string cells) => string.Concat(cells.Split('\n').Select((line, row) =>
        $"<row r='{row + 1}'>"
        + string.Concat(line.Split('|').Select((cell, i) => Cell($"{(char)('A' + i)}{row + 1}", cell)))
        + "</row>"));

    private static string Cell(string address, string text) => text switch
    {
        "" => "",
        ['>', ..] => $"<c r='{address}'{text[1..]}</c>",
        [.. var number, '%'] => $"<c r='{address}' s='1'><v>{number}</v></c>",
        [>= '0' and <= '9', .., 'd'] => $"<c r='{address}' s='2'><v>{text[..^1]}</v></c>",
        _ when double.TryParse(text, out _) => $"<c r='{address}'><v>{text}</v></c>",
        _ => $"<c r='{address}' t='inlineStr'><is><t>{text}</t></is></c>",
    };
}
