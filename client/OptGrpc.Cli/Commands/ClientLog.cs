using Microsoft.Extensions.Logging;

namespace OptGrpc.Cli.Commands;

/// <summary>Puts what the client logs on standard error: its long waits always, and the rest if asked.</summary>
internal sealed class ClientLog(Terminal terminal, bool isVerbose) : ILoggerFactory, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= (isVerbose ? LogLevel.Debug : LogLevel.Warning);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            // The progress bar may be on the line. It draws itself again.
            string erase = terminal.ErrorIsTerminal && !terminal.IsDumb ? "\r\e[K" : "";
            terminal.Error.WriteLine($"{erase}optgrpc: {Wording.Printable(formatter(state, exception))}");
        }
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public void Dispose()
    {
    }
}
