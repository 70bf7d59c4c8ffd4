using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using OptGrpc.Cli.Output.Files;

namespace OptGrpc.Cli;

/// <summary>All that the command takes from its process, so that tests can run it without one.</summary>
internal sealed record Terminal(Stream In, Stream Out, TextWriter Error, Func<string, string?> Variable)
{
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public bool InIsTerminal { get; init; }

    public bool OutIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    /// <summary>A path that leads to whatever standard input is, where the system has one.</summary>
    public string? InPath { get; init; }

    public string? OutPath { get; init; }

    public string? ErrorPath { get; init; }

    /// <summary>The terminal's columns, or 0 when unknown.</summary>
    public Func<int> Width { get; init; } = () => 0;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public bool IsDumb => Variable("TERM") == "dumb";

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Utf8;
        }

        TextWriter error =
            WasClosed(2) ? TextWriter.Null : new ErrorWriter(new OutputStream(Console.OpenStandardError()));
        return new Terminal(OpenInput(), OpenOutput(), error, Environment.GetEnvironmentVariable)
        {
            InIsTerminal = !Console.IsInputRedirected,
            OutIsTerminal = !Console.IsOutputRedirected,
            ErrorIsTerminal = !Console.IsErrorRedirected,
            InPath = PathOf(0),
            OutPath = PathOf(1),
            ErrorPath = PathOf(2),
            Width = () => Console.WindowWidth,
        };
    }

    /// <summary>Whether a file that was opened by its name is a terminal.</summary>
    public static bool IsTerminal(FileStream file) =>
        !OperatingSystem.IsWindows() && IsTty((int)file.SafeFileHandle.DangerousGetHandle()) == 1;

    private static string? PathOf(int descriptor) => OperatingSystem.IsWindows() ? null : $"/dev/fd/{descriptor}";

    private static Stream OpenInput()
    {
        if (OperatingSystem.IsWindows())
        {
            return Console.OpenStandardInput();
        }

        // On a terminal, Console would switch to raw mode and edit lines itself.
        return WasClosed(0) ? Stream.Null
            : Console.IsInputRedirected ? Console.OpenStandardInput()
            : new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);
    }

    // Console hides a closed pipe, and we would go on solving for nobody. But only it can write to a pipe that its
    // other users have made non-blocking.
    private static Stream OpenOutput()
    {
        const int GetStatusFlags = 3;
        int nonBlocking = OperatingSystem.IsLinux() ? 0x800 : 0x4;
        try
        {
            return OperatingSystem.IsWindows() || !Console.IsOutputRedirected || CanSeek(1)
                || (Fcntl(1, GetStatusFlags) & nonBlocking) != 0
                ? Console.OpenStandardOutput()
                : new AnonymousPipeClientStream(PipeDirection.Out, new SafePipeHandle(1, ownsHandle: false));
        }
        catch (IOException)
        {
            // Not a pipe.
            return Console.OpenStandardOutput();
        }
    }

    // No pipe can. Asking spares a run into a file the exception above, the first of which takes 10 ms.
    private static bool CanSeek(int descriptor)
    {
        const int FromHere = 1;
        return Seek(descriptor, offset: 0, FromHere) >= 0;
    }

    // An inherited descriptor has no flags. With any, the caller closed it and the runtime took its number.
    private static bool WasClosed(int descriptor)
    {
        const int GetDescriptorFlags = 1;
        return !OperatingSystem.IsWindows() && Fcntl(descriptor, GetDescriptorFlags) != 0;
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Fcntl(int descriptor, int command);

    [DllImport("libc", EntryPoint = "lseek")]
    private static extern nint Seek(int descriptor, nint offset, int origin);

    [DllImport("libc", EntryPoint = "isatty")]
    private static extern int IsTty(int descriptor);

    /// <summary>A message that cannot be written, to a full disk say, must not cost the answers.</summary>
    private sealed class ErrorWriter(Stream stream) : TextWriter
    {
        public override Encoding Encoding => Utf8;

        public override void Write(char value) => Write(value.ToString());

        public override void WriteLine(string? value) => Write(value + NewLine);

        public override void Write(string? value)
        {
            try
            {
                stream.Write(Utf8.GetBytes(value ?? ""));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // There is nowhere left to say so. The exit code still tells.
            }
        }
    }
}
