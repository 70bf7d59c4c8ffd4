using System.Net.Sockets;
using System.Security.Authentication;
using Grpc.Core;

namespace OptGrpc.Client.Connections;

/// <summary>Decides whether a failed call is worth repeating, and words the failure for people.</summary>
internal static class CallFailure
{
    /// <summary>The trailer in which the server names the setting behind a refusal.</summary>
    private const string LimitTrailer = "optgrpc-limit";

    /// <summary>Whether the server refused a message for its size, which no repetition will change.</summary>
    public static bool IsMessageTooLarge(RpcException failure) =>
        failure.Trailers.GetValue(LimitTrailer) is "MaxMessageBytes" or "MaxEntries";

    public static bool IsTransient(RpcException failure) => failure.StatusCode switch
    {
        StatusCode.Unavailable => true,
        // gRPC for .NET reports a broken connection under any of these, according to the moment it broke.
        StatusCode.Internal or StatusCode.Unknown or StatusCode.Cancelled or StatusCode.Aborted => true,
        StatusCode.ResourceExhausted =>
            failure.Trailers.GetValue(LimitTrailer) is "MaxQueuedSolves" or "MemoryBudgetBytes" or "MaxStreams",
        _ => false,
    };

    /// <summary>Keeps what the server said; replaces a dump of nested exceptions with one line.</summary>
    public static RpcException Explain(RpcException failure, string address)
    {
        if (failure.Status.DebugException is null && failure.Status.Detail.Length > 0)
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

        string reason = failure.Status.Detail.Length > 0 ? failure.Status.Detail : failure.StatusCode.ToString();
        for (Exception? cause = failure.Status.DebugException; cause is not null; cause = cause.InnerException)
        {
            switch (cause)
            {
                case AuthenticationException:
                    return "TLS failed: " + cause.GetBaseException().Message.TrimEnd('.');
                case SocketException socket:
                    return new SocketException((int)socket.SocketErrorCode).Message;
                case TimeoutException:
                    return "the connection timed out";
                case HttpIOException { HttpRequestError: HttpRequestError.InvalidResponse }:
                    return "it closed the connection or does not speak gRPC (check http:// against https://, " +
                        "and whether it needs a client certificate)";
                default:
                    reason = cause.Message;
                    break;
            }
        }

        return reason.TrimEnd('.');
    }
}
