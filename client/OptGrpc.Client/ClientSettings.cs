using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using OptGrpc.Client.Connections;

namespace OptGrpc.Client;

/// <summary>What every call of one client shares, with the options' defaults filled in.</summary>
internal sealed record ClientSettings(int StreamsPerReplica, TimeSpan SilenceLimit, ILogger Log, TimeProvider Clock)
{
    private const int DefaultStreams = 4;

    /// <summary>Whether a batch wants the best answers so far, while a search goes on.</summary>
    public bool AsksForProgress { get; init; }

    public bool WatchesForSilence => SilenceLimit != Timeout.InfiniteTimeSpan;

    public TimeSpan Tick => WatchesForSilence ? SilenceLimit / SilenceWatch.TicksToGiveUp : Timeout.InfiniteTimeSpan;

    /// <exception cref="ArgumentException">A number is out of its range.</exception>
    public static ClientSettings Of(OptGrpcClientOptions options)
    {
        int streams = options.Streams ?? (options.ConnectCallback is null ? DefaultStreams : 1);
        if (streams is < 1 or > 1024)
        {
            throw new ArgumentException($"The number of streams is {streams}; it must be from 1 to 1024.");
        }

        TimeSpan silence = options.SilenceLimit;
        if (silence != Timeout.InfiniteTimeSpan && silence is { TotalSeconds: < 1 } or { TotalDays: > 1 })
        {
            throw new ArgumentException($"The silence limit is {silence}; it must be from 1 s to a day, or infinite.");
        }

        int addresses = Math.Max(1, options.Addresses.Count);
        return new ClientSettings(
            (streams + addresses - 1) / addresses,
            silence,
            options.LoggerFactory?.CreateLogger(ClientLog.Category) ?? NullLogger.Instance,
            options.Clock);
    }
}
