using System.Runtime.InteropServices;
using System.Text;

namespace OptGrpc.Cli.Output.Files;

/// <summary>Tells whether two paths lead to one file, whatever links and mounts lie on the way.</summary>
internal static class FileIdentity
{
    private const int MostLinks = 40;

    public static bool AreSame(string one, string other)
    {
        if (InodeOf(one) is { } first && InodeOf(other) is { } second)
        {
            return first == second;
        }

        StringComparer names = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        return File.Exists(one) && names.Equals(Resolve(one), Resolve(other));
    }

    /// <summary>The full path with no link in it.</summary>
    public static string Resolve(string path) => Follow(path).Last();

    /// <summary>Whether a path stands for a descriptor that the caller opened, as /dev/fd/3 does.</summary>
    public static bool IsDescriptor(string path) =>
        Follow(path).Any(step => step.Split('/') is ["", "dev", "fd", _] or ["", "proc", .., "fd", _]);

    /// <summary>The path and each link's target in turn, with their folders resolved.</summary>
    private static IEnumerable<string> Follow(string path)
    {
        // Not GetFullPath, which would drop "link/.." without following the link.
        path = Path.TrimEndingDirectorySeparator(Path.Combine(Environment.CurrentDirectory, path));
        for (int links = 0; links < MostLinks; links++)
        {
            string? folder = Path.GetDirectoryName(path) is { } parent ? Resolve(parent) : null;
            path = folder is null ? path : Path.GetFullPath(Path.GetFileName(path), folder);
            yield return path;
            if (folder is null || new FileInfo(path).LinkTarget is not { } target)
            {
                yield break;
            }

            path = Path.TrimEndingDirectorySeparator(Path.Combine(folder, target));
        }

        throw new IOException("Too many levels of symbolic links.");
    }

    // .NET does not expose inodes. Linux's statx has one layout on every processor, which stat has not.
    private static (ulong Device, ulong Inode)? InodeOf(string path)
    {
        const int CurrentFolder = -100, WantInode = 0x100, InodeAt = 4, DeviceAt = 17;
        ulong[] status = new ulong[32];
        try
        {
            return OperatingSystem.IsLinux()
                && Statx(CurrentFolder, Encoding.UTF8.GetBytes(path + '\0'), 0, WantInode, status) == 0
                ? (status[DeviceAt], status[InodeAt])
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint mask, [Out] ulong[] status);
}
