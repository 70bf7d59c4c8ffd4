using System.IO.Compression;
using System.Security;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Tests.Support;

/// <summary>Builds workbooks that store Solver models.</summary>
internal sealed partial class SolverBook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Packages = "http://schemas.openxmlformats.org/package/2006";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    private readonly OrderedDictionary<string, SortedDictionary<(int Row, int Column), string>> _sheets = [];
    private readonly Dictionary<(int? Sheet, string Name), string> _names = [];
    private string _sheet = "";

    public SolverBook(string sheet = "Plan") => On(sheet);

    /// <summary>Further parts, by their paths.</summary>
    public Dictionary<string, string> Parts { get; } = [];

    /// <summary>Makes a worksheet the one that the other methods write to.</summary>
    public SolverBook On(string sheet)
    {
        _sheets.TryAdd(_sheet = sheet, []);
        return this;
    }

    /// <summary>Rows are lines, and cells are separated by '|'.</summary>
    /// <remarks>
    /// A cell is a number, a text, an error or a formula: <c>=B1*2</c> has no saved value, and <c>=B1*2→6</c> has one.
    /// Attributes of the formula go before it in braces, as in <c>{t='array' ref='A1'}=SUM(B1:B2*2)</c>.
    /// </remarks>
    public SolverBook Cells(string rows, string at = "A1")
    {
        (int top, int left) = CellRange.ParseAddress(at)!.Value;
        foreach ((int row, string line) in rows.Split('\n').Index())
        {
            foreach ((int column, string cell) in line.Split('|').Index().Where(cell => cell.Item != ""))
            {
                _sheets[_sheet][(top + row, left + column)] = cell;
            }
        }

        return this;
    }

    public SolverBook Name(string name, string text, bool isLocal = true)
    {
        _names[(isLocal ? _sheets.IndexOf(_sheet) : null, name)] = text;
        return this;
    }

    /// <summary>A model of non-negative decisions. A limit reads <c>B3 &lt;= 5</c>, or <c>B1 int</c>.</summary>
    public SolverBook Model(string goal, string decisions, params string[] limits)
    {
        string Absolute(string text) => Range().Replace(text, range =>
            (range.Index > 0 && text[range.Index - 1] == '!' ? "" : $"'{_sheet}'!")
            + Regex.Replace(range.Value, @"([A-Z]+)(\d+)", "$$$1$$$2"));
        Name("solver_typ", goal.StartsWith("max", StringComparison.Ordinal) ? "1" : "2");
        Name("solver_opt", Absolute(goal[4..])).Name("solver_adj", Absolute(decisions));
        foreach ((int i, string limit) in limits.Index())
        {
            string[] parts = limit.Split(' ', 3);
            Name($"solver_lhs{i + 1}", Absolute(parts[0])).Name($"solver_rhs{i + 1}", Absolute(parts[^1]));
            Name($"solver_rel{i + 1}", $"{Array.IndexOf(["", "<=", "=", ">=", "int", "bin", "dif"], parts[1])}");
        }

        return Name("solver_neg", "1").Name("solver_num", $"{limits.Length}");
    }

    public string Save(Scratch scratch, string name = "book.xlsx")
    {
        File.WriteAllBytes(scratch.PathOf(name), ToBytes());
        return scratch.PathOf(name);
    }

    public byte[] ToBytes(Func<string, string>? edit = null)
    {
        string Each(Func<int, string> xml) => string.Concat(Enumerable.Range(1, _sheets.Count).Select(xml));
        static string Related(string id, string type, string target) =>
            $"<Relationship Id='{id}' Type='{Relations}/{type}' Target='{target}'/>";
        IEnumerable<string> names = _names.Select(one => $"<definedName name='{one.Key.Name}' "
            + $"{(one.Key.Sheet is { } sheet ? $"localSheetId='{sheet}'" : "")}>{Escape(one.Value)}</definedName>");
        (string Path, string Xml)[] parts =
        [
            ("[Content_Types].xml", $"<Types xmlns='{Packages}/content-types'>"
                + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                + $"<Default Extension='xml' ContentType='{Types}.worksheet+xml'/>"
                + $"<Override PartName='/xl/workbook.xml' ContentType='{Types}.sheet.main+xml'/></Types>"),
            ("_rels/.rels", $"<Relationships xmlns='{Packages}/relationships'>"
                + $"{Related("w", "officeDocument", "xl/workbook.xml")}</Relationships>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Packages}/relationships'>"
                + $"{Each(i => Related($"s{i}", "worksheet", $"worksheets/sheet{i}.xml"))}</Relationships>"),
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                + Each(i => $"<sheet name='{Escape(_sheets.GetAt(i - 1).Key)}' sheetId='{i}' r:id='s{i}'/>")
                + $"</sheets><definedNames>{string.Concat(names)}</definedNames></workbook>"),
            .. _sheets.Values.Select((cells, i) => ($"xl/worksheets/sheet{i + 1}.xml",
                $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(Rows(cells))}</sheetData></worksheet>")),
            .. Parts.Select(part => (part.Key, part.Value)),
        ];
        var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach ((string path, string xml) in parts)
            {
                using var part = new StreamWriter(archive.CreateEntry(path, CompressionLevel.Fastest).Open());
                part.Write(edit?.Invoke(xml) ?? xml);
            }
        }

        return file.ToArray();
    }

    private static string Escape(string text) => SecurityElement.Escape(text);

    private static IEnumerable<string> Rows(SortedDictionary<(int Row, int Column), string> cells) =>
        from cell in cells
        group Cell(CellRange.Address(cell.Key.Row, cell.Key.Column), cell.Value) by cell.Key.Row into row
        select $"<row r='{row.Key + 1}'>{string.Concat(row)}</row>";

    private static string Cell(string address, string text)
    {
        Match formula = Formula().Match(text);
        string? value = !formula.Success ? text : formula.Groups[3].Success ? formula.Groups[3].Value : null;
        string type = value is null || double.TryParse(value, out _) ? "n" : value is ['#', ..] ? "e" : "str";
        return $"<c r='{address}' t='{type}'>"
            + (formula.Success ? $"<f {formula.Groups[1]}>{Escape(formula.Groups[2].Value)}</f>" : "")
            + (value is null ? "" : $"<v>{Escape(value)}</v>") + "</c>";
    }

    [GeneratedRegex(@"\b[A-Z]+\d+(:[A-Z]+\d+)?\b")]
    private static partial Regex Range();

    [GeneratedRegex(@"^(?:\{([^}]*)\})?=([^→]*)(?:→(.*))?$")]
    private static partial Regex Formula();
}
