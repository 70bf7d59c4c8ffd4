using System.IO.Compression;
using ExcelDataReader.Exceptions;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Workbooks;

/// <summary>Reads the worksheets of an .xlsx, .xlsb, .xls or .ods workbook.</summary>
internal static class WorkbookFile
{
    private const long LargestBytes = 512 << 20;

    /// <summary>Whether the bytes open a zip archive or a compound file.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> head) =>
        head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Grid> Read(Location file, Stream source)
    {
        try
        {
            MemoryStream workbook = Load(source);
            return workbook.Length > LargestBytes ? throw TooLarge(file)
                : workbook.GetBuffer()[0] == 'P' ? ReadArchive(file, workbook)
                : XlsReader.Read(file, workbook);
        }
        catch (Exception error) when (error is (SystemException and not OutOfMemoryException) or ExcelReaderException)
        {
            // A damaged file can fail anywhere in the libraries, with an exception of any common type.
            throw new InputException(file, $"this is not a readable workbook: {error.Message}");
        }
    }

    private static MemoryStream Load(Stream source)
    {
        var workbook = new MemoryStream();
        byte[] buffer = new byte[64 * 1024];
        for (int count; workbook.Length <= LargestBytes && (count = source.Read(buffer)) > 0;)
        {
            workbook.Write(buffer, 0, count);
        }

        workbook.Position = 0;
        return workbook;
    }

    private static List<Grid> ReadArchive(Location file, MemoryStream workbook)
    {
        using var archive = new ZipArchive(workbook);
        var package = new Package(archive);
        return archive.Entries.Sum(entry => entry.Length) > LargestBytes ? throw TooLarge(file)
            : archive.GetEntry("content.xml") is { } content ? OdsReader.Read(file, content.Open())
            : package.WorkbookPath.EndsWith(".bin", StringComparison.OrdinalIgnoreCase) ? XlsbReader.Read(file, package)
            : XlsxReader.Read(file, package);
    }

    private static InputException TooLarge(Location file) =>
        new(file, $"a workbook may take, and unpack to, at most {LargestBytes >> 20} MiB");
}
