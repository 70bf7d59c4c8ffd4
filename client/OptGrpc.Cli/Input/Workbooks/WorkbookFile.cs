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

    public static List<Grid> Read(Location file, byte[] workbook) => Guard(file, () =>
        workbook[0] == 'P' ? ReadArchive(file, new(workbook)) : XlsReader.Read(file, new MemoryStream(workbook)));

    /// <summary>Runs what reads a workbook's parts, and refuses the file if they are damaged.</summary>
    public static T Guard<T>(Location file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is (SystemException and not OutOfMemoryException) or ExcelReaderException)
        {
            // A damaged file can fail anywhere in the libraries, with an exception of any common type.
            throw new InputException(file, $"this is not a readable workbook: {error.Message}");
        }
    }

    public static byte[] Load(Location file, Stream source)
    {
        var workbook = new MemoryStream();
        byte[] buffer = new byte[64 * 1024];
        for (int count; workbook.Length <= LargestBytes && (count = source.Read(buffer)) > 0;)
        {
            workbook.Write(buffer, 0, count);
        }

        return workbook.Length > LargestBytes ? throw TooLarge(file) : workbook.ToArray();
    }

    public static Package Unpack(Location file, ZipArchive archive) =>
        archive.Entries.Sum(entry => entry.Length) > LargestBytes ? throw TooLarge(file) : new(archive);

    private static List<Grid> ReadArchive(Location file, MemoryStream workbook)
    {
        using var archive = new ZipArchive(workbook);
        Package package = Unpack(file, archive);
        return archive.GetEntry("content.xml") is { } content ? OdsReader.Read(file, content.Open())
            : package.WorkbookPath.EndsWith(".bin", StringComparison.OrdinalIgnoreCase) ? XlsbReader.Read(file, package)
            : XlsxReader.Read(file, package);
    }

    private static InputException TooLarge(Location file) =>
        new(file, $"a workbook may take, and unpack to, at most {LargestBytes >> 20} MiB");
}
