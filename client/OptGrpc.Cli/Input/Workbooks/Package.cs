using System.IO.Compression;
using System.Xml;

namespace OptGrpc.Cli.Input.Workbooks;

/// <summary>The parts of a zipped workbook, and the relationships by which they refer to each other.</summary>
internal sealed class Package(ZipArchive archive)
{
    private readonly Dictionary<string, ZipArchiveEntry> _parts = archive.Entries
        .DistinctBy(PathOf, StringComparer.OrdinalIgnoreCase).ToDictionary(PathOf, StringComparer.OrdinalIgnoreCase);

    public string WorkbookPath =>
        field ??= RelationshipsOf("").Find(one => one.Is("officeDocument"))?.Target ?? "xl/workbook.xml";

    private List<Relationship> WorkbookRelationships => field ??= RelationshipsOf(WorkbookPath);

    /// <summary>Stops at each element of a part. Strict Open XML differs only in its namespaces.</summary>
    public static IEnumerable<XmlReader> Elements(Stream? part)
    {
        using XmlReader? xml = part is null ? null : XmlReader.Create(part, new() { CloseInput = true });
        while (xml is not null && xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    public Stream OpenWorkbook() => Open(WorkbookPath) ?? throw new InvalidDataException("It holds no workbook.");

    public Stream OpenWorksheet(string? id) => Open(WorkbookRelationships.Find(one => one.Id == id)?.Target)
        ?? throw new InvalidDataException("One of its worksheets is missing.");

    /// <summary>The styles or the shared strings, which a workbook need not have or refer to.</summary>
    public Stream? OpenOptional(string type) => Open(
        WorkbookRelationships.Find(one => one.Is(type))?.Target ?? $"xl/{type}{Path.GetExtension(WorkbookPath)}");

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/').TrimStart('/');

    private Stream? Open(string? path) => path is null ? null : _parts.GetValueOrDefault(path)?.Open();

    private List<Relationship> RelationshipsOf(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        return
        [
            .. from xml in Elements(Open($"{folder}_rels/{part[folder.Length..]}.rels"))
               let target = xml.GetAttribute("Target")?.Replace('\\', '/')
               where target is not null
               let path = target is ['/', ..] ? target[1..] : folder + target
               select new Relationship(xml.GetAttribute("Id"), xml.GetAttribute("Type"), path),
        ];
    }

    private sealed record Relationship(string? Id, string? Type, string Target)
    {
        public bool Is(string type) => Type?.EndsWith($"/{type}", StringComparison.Ordinal) == true;
    }
}
