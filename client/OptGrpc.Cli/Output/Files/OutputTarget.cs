using System.IO.Pipes;

namespace OptGrpc.Cli.Output.Files;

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
        Bytes = new OutputStream(stream);
        Writer = new StreamWriter(Bytes, Terminal.Utf8, BufferChars, leaveOpen: true) { NewLine = "\n" };

        // The process may end while another thread is stuck in a read, without ever reaching Dispose.
        _discardOnStop = stop.Register(DeleteDraft);
    }

    public TextWriter Writer { get; }

    /// <summary>What <see cref="Writer"/> writes to, for a format that is not text.</summary>
    public Stream Bytes { get; }

    public bool IsTerminal { get; private init; }

    /// <summary>Whether a failed write means only that the reader has had enough.</summary>
    public bool IsPipe => _stream is PipeStream;

    /// <summary>The file that is left as it was unless <see cref="Commit"/> is called.</summary>
    public string? ProtectedFile => _paths?.Final;

    /// <param name="path">The file to write; null or "-" for standard output.</param>
    /// <param name="inputs">The files that the command reads, where "-" is standard input.</param>
    /// <param name="terminal">Supplies the standard streams.</param>
    /// <param name="stop">Discards an unfinished file.</param>
    public static OutputTarget Open(string? path, IEnumerable<string> inputs, Terminal terminal, CancellationToken stop)
    {
        var standard = new OutputTarget(terminal.Out) { IsTerminal = terminal.OutIsTerminal };
        if (path is null or "-" or "/dev/stdout")
        {
            return standard;
        }

        try
        {
            string final = FileIdentity.Resolve(path);
            bool Is(string? other) => other is not null && FileIdentity.AreSame(path, other);
            if (Directory.Exists(path))
            {
                throw new UsageException($"cannot write {path}: it is a folder");
            }

            if (OpenIfSpecial(path, final) is { } special)
            {
                return new OutputTarget(special) { IsTerminal = Terminal.IsTerminal(special) };
            }

            if (inputs.Any(input => Is(input == "-" ? terminal.InPath : input)))
            {
                throw new UsageException($"cannot write {path}: it is also an input");
            }

            // Whoever opened these for us chose whether to keep what they held.
            return Is(terminal.OutPath) ? standard
                : Is(terminal.ErrorPath) ? new OutputTarget(Console.OpenStandardError())
                : FileIdentity.IsDescriptor(path) ? new OutputTarget(OpenExisting(path, FileMode.Append))
                : Directory.Exists(Path.GetDirectoryName(final)) ? OpenDraft(final, stop)
                : throw new UsageException($"cannot write {path}: its folder does not exist");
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

    private static FileStream OpenExisting(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    // A device or a named pipe is written to, never replaced. This also finds out early that a file is read-only.
    private static FileStream? OpenIfSpecial(string path, string final)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        FileStream stream = OpenExisting(path, FileMode.Open);
        if (!stream.CanSeek || Path.GetDirectoryName(final) == "/dev")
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
