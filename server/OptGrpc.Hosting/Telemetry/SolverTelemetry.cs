using System.Diagnostics;
using System.Diagnostics.Metrics;
using Grpc.Core;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using OptGrpc.Hosting.Kinds;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Telemetry;

/// <summary>Metrics, spans and logs. None of them ever holds a name or a number from a problem.</summary>
internal sealed partial class SolverTelemetry
{
    /// <summary>The name of both the meter and the activity source.</summary>
    private const string Name = "OptGrpc";

    private readonly Dictionary<Outcome, string>? _outcomeTags;
    private readonly ActivitySource? _spans;
    private readonly Meter? _meter;
    private readonly Counter<long>? _solves;
    private readonly Histogram<double>? _duration;
    private readonly Counter<long>? _refusals;
    private readonly ILogger _logger;

    public SolverTelemetry(IMeterFactory meters, ILoggerFactory loggers)
    {
        _logger = loggers.CreateLogger(Name);
        _outcomeTags = Enum.GetValues<Outcome>().ToDictionary(each => each, each => each.ToString().ToLowerInvariant());
        _spans = Spans.Source;
        _meter = meters.Create(Name);
        _solves = _meter.CreateCounter<long>("optgrpc.solves", "{solve}", "Solves by kind and outcome.");
        _refusals = _meter.CreateCounter<long>("optgrpc.refusals", "{refusal}", "Refusals by the limit behind them.");
        _duration = _meter.CreateHistogram(
            "optgrpc.solve.duration",
            "s",
            "Time spent solving one problem, without waiting.",
            tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, 10, 60] });
    }

    private SolverTelemetry() => _logger = NullLogger.Instance;

    /// <summary>Records nothing. Making the first meter or activity source would slow a short run.</summary>
    public static SolverTelemetry None { get; } = new();

    /// <summary>A timestamp for <see cref="Solved"/>, or 0 when nobody is listening.</summary>
    public long StartTimer() =>
        _duration is { Enabled: true } || _solves is { Enabled: true } ? Stopwatch.GetTimestamp() : 0;

    /// <summary>One span covers a run of small problems, since a span costs more than solving one of them.</summary>
    public Activity? StartSpan(ActivityContext parent, int problems) =>
        _spans?.StartActivity("optgrpc.solve", ActivityKind.Internal, parent)?.SetTag("optgrpc.problems", problems);

    public void Solved(IProblemKind? kind, BatchResult result, long started)
    {
        if (started != 0)
        {
            KeyValuePair<string, object?> tag = new("kind", NameOf(kind));
            _solves?.Add(1, tag, new("outcome", OutcomeOf(kind, result)));
            _duration?.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, tag);
        }
    }

    /// <summary>Counts a refusal and hands it back.</summary>
    public Refusal Refused(Refusal refusal)
    {
        _refusals?.Add(1, new KeyValuePair<string, object?>("limit", refusal.Limit));
        LogRefused(refusal.Limit);
        return refusal;
    }

    public void Observe(string name, string unit, string description, Func<IEnumerable<Measurement<long>>> read) =>
        _meter?.CreateObservableUpDownCounter(name, read, unit, description);

    // The exception's message may quote the problem, so only its type and stack are logged.
    public void Failed(IProblemKind? kind, Exception failure) =>
        LogFailed(NameOf(kind), failure.GetType().FullName, failure.StackTrace);

    [LoggerMessage(1, LogLevel.Information, "Stopping: finishing {Calls} open calls within {Grace}")]
    public partial void LogDraining(int calls, TimeSpan grace);

    [LoggerMessage(2, LogLevel.Warning, "The grace period ended with {Calls} calls unfinished")]
    public partial void LogGraceEnded(int calls);

    // Debug, because an overloaded server refuses thousands of calls a second. The metric counts them.
    [LoggerMessage(3, LogLevel.Debug, "Refused work under the limit {Limit}")]
    private partial void LogRefused(string limit);

    [LoggerMessage(4, LogLevel.Error, "A {Kind} solve failed with {ExceptionType} {StackTrace}")]
    private partial void LogFailed(string kind, string? exceptionType, string? stackTrace);

    private static string NameOf(IProblemKind? kind) => kind?.Name ?? "none";

    private string OutcomeOf(IProblemKind? kind, BatchResult result) => result.Error is { } error
        ? (StatusCode)error.Code switch
        {
            StatusCode.InvalidArgument => "invalid",
            StatusCode.DeadlineExceeded => "timeout",
            _ => "failed",
        }
        : _outcomeTags![kind!.OutcomeOf(result)];

    private static class Spans
    {
        public static readonly ActivitySource Source = new(Name);
    }
}
