using System.IO.Pipes;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace OptGrpc.Cli;

/// <summary>All that the command takes from its process, so that tests can run it without one.</summary>
internal sealed record Terminal(Stream In, Stream Out, TextWriter Error, Func<string, string?> Variable)
{
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public bool InIsTerminal { get; init; }

    public bool OutIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    /// <summary>The terminal's columns, or 0 when unknown.</summary>
    public Func<int> Width { get; init; } = () => 0;

    public bool IsDumb => Variable("TERM") == "dumb";

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Utf8;
        }

        var error = new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true };
        return new Terminal(OpenInput(), OpenOutput(), error, Environment.GetEnvironmentVariable)
        {
            InIsTerminal = !Console.IsInputRedirected,
            OutIsTerminal = !Console.IsOutputRedirected,
            ErrorIsTerminal = !Console.IsErrorRedirected,
            Width = () => Console.WindowWidth,
        };
    }

    // On Unix, Console would put the terminal in raw mode and edit lines itself, badly.
    private static Stream OpenInput() => OperatingSystem.IsWindows() || Console.IsInputRedirected
        ? Console.OpenStandardInput()
        : new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);

    // Console hides a closed pipe, and we would go on solving for nobody.
    private static Stream OpenOutput()
    {
        try
        {
            return OperatingSystem.IsWindows() || !Console.IsOutputRedirected
                ? Console.OpenStandardOutput()
                : new AnonymousPipeClientStream(PipeDirection.Out, new SafePipeHandle(1, ownsHandle: false));
        }
        catch (IOException)
        {
            // Not a pipe.
            return Console.OpenStandardOutput();
        }
    }
}
