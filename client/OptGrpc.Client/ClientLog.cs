using Microsoft.Extensions.Logging;

namespace OptGrpc.Client;

/// <summary>All that the client logs. No event holds a key, or a name or a number from a problem.</summary>
internal static partial class ClientLog
{
    public const string Category = "OptGrpc.Client";

    [LoggerMessage(1, LogLevel.Warning, "waiting for {Address}: no result for {Seconds} s; {State}")]
    public static partial void Waiting(this ILogger logger, string address, int seconds, string state);

    [LoggerMessage(2, LogLevel.Warning, "no answer from {Address}: {Reason}")]
    public static partial void Silent(this ILogger logger, string address, string reason);

    [LoggerMessage(3, LogLevel.Information, "a stream to {Address} ended ({Reason}); sending {Items} items again")]
    public static partial void Resending(this ILogger logger, string address, string reason, int items);

    [LoggerMessage(4, LogLevel.Information, "a call to {Address} failed ({Reason}); trying again")]
    public static partial void Retrying(this ILogger logger, string address, string reason);

    [LoggerMessage(5, LogLevel.Debug, "opening a stream to {Address}")]
    public static partial void Opening(this ILogger logger, string address);

    [LoggerMessage(6, LogLevel.Debug, "reached {Address}: contract {Contract}, messages of up to {Bytes} bytes")]
    public static partial void Connected(this ILogger logger, string address, string contract, int bytes);
}
