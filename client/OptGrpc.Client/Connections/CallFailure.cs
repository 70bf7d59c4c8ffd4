using System.Net.Sockets;
using System.Security.Authentication;
using Grpc.Core;

namespace OptGrpc.Client.Connections;

/// <summary>Decides whether a failed call is worth repeating, and words the failure for people.</summary>
internal static class CallFailure
{
    /// <summary>The trailer in which the server names the setting behind a refusal.</summary>
    private const string LimitTrailer = "optgrpc-limit";

    private const string ReceiveLimitDetail = "Received message exceeds the maximum configured message size.";

    private const string ReceiveLimitAdvice =
        "the answer is larger than this channel accepts; set its MaxReceiveMessageSize to null";

    /// <summary>Whether the status was sent by a gRPC server, and not made up by the channel for some fault.</summary>
    /// <remarks>gRPC uses these words for a plain HTTP reply, such as that of a proxy with no replica left.</remarks>
    public static bool CameFromServer(RpcException failure) => failure.Status.DebugException is null
        && !failure.Status.Detail.StartsWith("Bad gRPC response", StringComparison.Ordinal);

    /// <summary>Whether the server turns all calls away because it is stopping, as releases up to 1.1 do.</summary>
    public static bool IsDraining(RpcException failure) => failure.StatusCode == StatusCode.Unavailable
        && CameFromServer(failure) && failure.Trailers.GetValue(LimitTrailer) is null;

    public static bool IsSilence(RpcException failure) => failure.Status.DebugException is SilenceException;

    /// <summary>Whether the server refused a message for its size, which no repetition will change.</summary>
    public static bool IsMessageTooLarge(RpcException failure) =>
        failure.Trailers.GetValue(LimitTrailer) is "MaxMessageBytes" or "MaxEntries";

    public static bool IsTransient(RpcException failure) => failure.StatusCode switch
    {
        StatusCode.Unavailable => true,
        // gRPC for .NET reports a broken connection under any of these, according to the moment it broke.
        StatusCode.Cancelled or StatusCode.Aborted => true,
        StatusCode.Internal or StatusCode.Unknown => !CameFromServer(failure),
        StatusCode.ResourceExhausted =>
            failure.Trailers.GetValue(LimitTrailer) is "MaxQueuedSolves" or "MemoryBudgetBytes" or "MaxStreams",
        _ => false,
    };

    /// <summary>Keeps what the server said; replaces a dump of nested exceptions with one line.</summary>
    public static RpcException Explain(RpcException failure, string address)
    {
        if (failure.Status is { StatusCode: StatusCode.ResourceExhausted, Detail: ReceiveLimitDetail })
        {
            return new RpcException(new Status(failure.StatusCode, ReceiveLimitAdvice), failure.Trailers);
        }

        if (CameFromServer(failure) && failure.Status.Detail.Length > 0)
        {
            return failure;
        }

        StatusCode code = IsTransient(failure) ? StatusCode.Unavailable : failure.StatusCode;
        string detail = $"no answer from {address}: {Reason(failure)}";
        return new RpcException(new Status(code, detail, failure.Status.DebugException), failure.Trailers);
    }

    public static string Reason(RpcException failure)
    {
        if (failure.StatusCode == StatusCode.DeadlineExceeded)
        {
            return "the deadline passed";
        }

        Exception? root = failure.Status.DebugException?.GetBaseException();
        if (root is null)
        {
            return failure.Status.Detail.Length > 0 ? failure.Status.Detail.TrimEnd('.') : $"{failure.StatusCode}";
        }

        for (Exception? cause = failure.Status.DebugException; cause is not null; cause = cause.InnerException)
        {
            switch (cause)
            {
                case AuthenticationException:
                    return "TLS failed: " + root.Message.TrimEnd('.');
                case TimeoutException:
                    return "the connection timed out";
            }
        }

        return root switch
        {
            _ when IsClosedConnection(root) =>
                "it closed the connection or does not speak gRPC (check http:// against https://, " +
                "and whether it needs a client certificate)",
            SocketException socket => new SocketException((int)socket.SocketErrorCode).Message,
            _ => root.Message.TrimEnd('.'),
        };
    }

    // Which of these a closed connection gives depends on what was being read or written just then.
    private static bool IsClosedConnection(Exception root) => root
        is SocketException { SocketErrorCode: SocketError.ConnectionReset or SocketError.Shutdown }
        or (IOException and not HttpProtocolException)
        or HttpRequestException { HttpRequestError: not HttpRequestError.ProxyTunnelError }
        or ObjectDisposedException;
}
