using System.IO.Compression;

namespace OptGrpc.Cli.Input.Workbooks;

/// <summary>The parts of a zipped workbook, and the relationships by which they refer to each other.</summary>
internal sealed class Package(ZipArchive archive)
{
    private static readonly string[] OtherSheets = ["chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet"];

    private readonly Dictionary<string, ZipArchiveEntry> _parts = archive.Entries
        .DistinctBy(PathOf, StringComparer.OrdinalIgnoreCase).ToDictionary(PathOf, StringComparer.OrdinalIgnoreCase);

    public string WorkbookPath =>
        field ??= RelationshipsOf("").Find(one => one.Is("officeDocument"))?.Target ?? "xl/workbook.xml";

    /// <summary>Whether it holds an .xlsx workbook, and not an .xlsb or an OpenDocument file.</summary>
    public bool IsXml =>
        _parts.ContainsKey(WorkbookPath) && !WorkbookPath.EndsWith(".bin", StringComparison.OrdinalIgnoreCase);

    private List<Relationship> WorkbookRelationships => field ??= RelationshipsOf(WorkbookPath);

    public Stream OpenWorkbook() => Open(WorkbookPath) ?? throw new InvalidDataException("It holds no workbook.");

    /// <summary>Null for a sheet that holds no data: a chart, a dialog, macros, or a module, which has no id.</summary>
    public Stream? OpenWorksheet(string? id)
    {
        Relationship? sheet = WorkbookRelationships.Find(one => one.Id == id);
        return string.IsNullOrEmpty(id) || (sheet is not null && OtherSheets.Any(sheet.Is))
            ? null
            : Open(sheet?.Target) ?? throw new InvalidDataException("One of its worksheets is missing.");
    }

    /// <summary>The styles or the shared strings, which a workbook need not have or refer to.</summary>
    public Stream? OpenOptional(string type) => Open(WorkbookRelationships.Find(one => one.Is(type))?.Target)
        ?? Open(Resolve(WorkbookPath, type + Path.GetExtension(WorkbookPath)));

    public string? PathOfSheet(string? id) => WorkbookRelationships.Find(one => one.Id == id)?.Target;

    /// <summary>The parts of one type that a part refers to, such as a worksheet's tables.</summary>
    public IEnumerable<Stream?> OpenRelated(string? part, string type) =>
        part is null ? [] : RelationshipsOf(part).Where(one => one.Is(type)).Select(one => Open(one.Target));

    public Stream? Open(string? path) => path is null ? null : _parts.GetValueOrDefault(path)?.Open();

    private static string PathOf(ZipArchiveEntry entry) => Resolve("", entry.FullName);

    /// <summary>The name of the part that a URI means when it stands in another part (RFC 3986, 5.2).</summary>
    private static string Resolve(string source, string target)
    {
        target = Uri.UnescapeDataString(target).Replace('\\', '/');
        Stack<string> path = new(target.StartsWith('/') ? [] : source.Split('/')[..^1]);
        foreach (string segment in target.Split('/').Where(segment => segment is not ("" or ".")))
        {
            if (segment == "..")
            {
                path.TryPop(out _);
            }
            else
            {
                path.Push(segment);
            }
        }

        return string.Join('/', path.Reverse());
    }

    private List<Relationship> RelationshipsOf(string part) =>
    [
        .. from xml in XmlPart.Elements(Open(Resolve(part, $"_rels/{part.Split('/')[^1]}.rels")))
           let target = xml.Attribute("Target")
           where target is not null && xml.Attribute("TargetMode") != "External"
           select new Relationship(xml.Attribute("Id"), xml.Attribute("Type"), Resolve(part, target)),
    ];

    private sealed record Relationship(string? Id, string? Type, string Target)
    {
        public bool Is(string type) => Type?.EndsWith($"/{type}", StringComparison.OrdinalIgnoreCase) == true;
    }
}
