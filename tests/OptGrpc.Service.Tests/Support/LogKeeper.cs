using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace OptGrpc.Service.Tests.Support;

/// <summary>Keeps all that a server or a client logs.</summary>
internal sealed class LogKeeper : ILoggerFactory, ILoggerProvider, ILogger
{
    private readonly ConcurrentQueue<(LogLevel Level, string? Event, string Text)> _entries = new();

    /// <summary>The name of an event on which the logger throws, to stand for any unforeseen fault.</summary>
    public string? ThrowsOn { get; init; }

    public string Text => string.Join('\n', _entries.Select(entry => entry.Text));

    public bool HasErrors => _entries.Any(entry => entry.Level >= LogLevel.Error);

    public int Count(string eventName) => _entries.Count(entry => entry.Event == eventName);

    public ILogger CreateLogger(string categoryName) => this;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (ThrowsOn is not null && eventId.Name == ThrowsOn)
        {
            throw new FormatException(ThrowsOn);
        }

        _entries.Enqueue((logLevel, eventId.Name, $"{formatter(state, exception)} {exception}"));
    }

    public void Dispose()
    {
    }
}
