using System.IO.Pipes;

namespace OptGrpc.Cli.Output;

/// <summary>Standard output, or a file that takes the place of an older one only once it is whole.</summary>
internal sealed class OutputTarget : IDisposable
{
    private const int BufferChars = 16 * 1024;

    private readonly Stream _stream;
    private readonly (string Draft, string Final)? _paths;
    private readonly CancellationTokenRegistration _discardOnStop;

    private OutputTarget(Stream stream, (string, string)? paths = null, CancellationToken stop = default)
    {
        (_stream, _paths) = (stream, paths);
        Writer = new StreamWriter(stream, Terminal.Utf8, BufferChars, leaveOpen: true) { NewLine = "\n" };

        // The process may end while another thread is stuck in a read, without ever reaching Dispose.
        _discardOnStop = stop.Register(DeleteDraft);
    }

    public TextWriter Writer { get; }

    public bool IsTerminal { get; private init; }

    /// <summary>Whether a failed write means only that the reader has had enough.</summary>
    public bool IsPipe => _stream is PipeStream;

    /// <summary>The file that is left as it was unless <see cref="Commit"/> is called.</summary>
    public string? ProtectedFile => _paths?.Final;

    public static OutputTarget Open(string? path, IEnumerable<string> inputs, Terminal terminal, CancellationToken stop)
    {
        if (path is null or "-" or "/dev/stdout")
        {
            return new OutputTarget(terminal.Out) { IsTerminal = terminal.OutIsTerminal };
        }

        try
        {
            string final = Resolve(path);
            bool isFolder = Directory.Exists(final);
            if (isFolder || inputs.Any(input => input != "-" && File.Exists(input) && Resolve(input) == final))
            {
                throw new UsageException($"cannot write {path}: it is {(isFolder ? "a folder" : "also an input")}");
            }

            if (!Directory.Exists(Path.GetDirectoryName(final)))
            {
                throw new UsageException($"cannot write {path}: its folder does not exist");
            }

            return OpenIfSpecial(path) is { } special ? new OutputTarget(special) : OpenDraft(final, stop);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"cannot write {path}: {error.Message}");
        }
    }

    public void Commit()
    {
        Writer.Flush();
        if (_paths is var (draft, final))
        {
            ((FileStream)_stream).Flush(flushToDisk: true);
            _stream.Dispose();
            File.Move(draft, final, overwrite: true);
        }
    }

    public void Dispose()
    {
        _discardOnStop.Dispose();
        (_stream as FileStream)?.Dispose();
        DeleteDraft();
    }

    private static string Resolve(string path) => new FileInfo(path) is { LinkTarget: not null } link
        ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
        : Path.GetFullPath(path);

    // A device or a named pipe is written to, never replaced. This also finds out early that a file is read-only.
    private static FileStream? OpenIfSpecial(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (!stream.CanSeek || Path.GetDirectoryName(Resolve(path)) == "/dev")
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    // The draft lies beside the file, because only a rename within one file system is all or nothing.
    private static OutputTarget OpenDraft(string final, CancellationToken stop)
    {
        string draft = Path.Join(Path.GetDirectoryName(final), $".optgrpc-{Path.GetRandomFileName()}");
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        if (!OperatingSystem.IsWindows() && File.Exists(final))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(final));
        }

        return new OutputTarget(stream, (draft, final), stop);
    }

    private void DeleteDraft()
    {
        if (_paths is var (draft, _) && File.Exists(draft))
        {
            File.Delete(draft);
        }
    }
}
