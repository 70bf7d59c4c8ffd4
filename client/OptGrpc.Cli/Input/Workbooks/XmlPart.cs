using System.Xml;

namespace OptGrpc.Cli.Input.Workbooks;

/// <summary>Walks a workbook's XML as a reader that knows no extensions must (ECMA-376 part 3).</summary>
/// <remarks>Namespaces are not compared, since Strict Open XML differs only in those.</remarks>
internal static class XmlPart
{
    /// <summary>Stops at each element of a part.</summary>
    public static IEnumerable<XmlReader> Elements(Stream? part)
    {
        var settings = new XmlReaderSettings { CloseInput = true, CheckCharacters = false };
        using XmlReader? xml = part is null ? null : XmlReader.Create(part, settings);
        while (xml is not null && xml.ReadBelow(-1))
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    /// <summary>Moves to the next node. False at the end of the element that opened at a depth.</summary>
    public static bool ReadBelow(this XmlReader xml, int depth)
    {
        // Alternate content says one thing twice: as a choice for those who know an extension, and as a fallback.
        xml.Read();
        while (xml is { NodeType: XmlNodeType.Element, LocalName: "Choice" or "extLst" })
        {
            xml.Skip();
        }

        return !xml.EOF && xml.Depth > depth;
    }

    /// <summary>An attribute of any namespace. One that is empty counts as missing.</summary>
    public static string? Attribute(this XmlReader xml, string localName)
    {
        string? value = null;
        for (bool more = xml.MoveToFirstAttribute(); more && value is null; more = xml.MoveToNextAttribute())
        {
            value = xml.LocalName == localName && xml.Prefix != "xmlns" ? xml.Value : null;
        }

        xml.MoveToElement();
        return string.IsNullOrWhiteSpace(value) ? null : value;
    }

    public static int? WholeNumber(this XmlReader xml, string attribute) =>
        xml.Attribute(attribute) is { } text ? XmlConvert.ToInt32(text) : null;

    public static bool IsTrue(this XmlReader xml, string attribute) =>
        xml.Attribute(attribute)?.Trim() is "1" or "true";
}
