using Grpc.Core;
using OptGrpc.V1;

namespace OptGrpc.Hosting;

/// <summary>Work that the server will not do, and the setting in <see cref="OptGrpcOptions"/> that says so.</summary>
internal sealed record Refusal(StatusCode Code, string Limit, string Reason)
{
    /// <summary>Names the setting to programs, which must tell "too large" from "too busy".</summary>
    public const string LimitTrailer = "optgrpc-limit";

    public string Message => $"{Reason} (setting {OptGrpcOptions.SectionName}:{Limit})";

    public static Refusal MessageTooLarge(OptGrpcOptions options, string size) => Exhausted(
        nameof(options.MaxMessageBytes), $"the message {size}; the limit is {options.MaxMessageBytes} bytes");

    public static Refusal TooManyEntries(OptGrpcOptions options) => Exhausted(
        nameof(options.MaxEntries),
        $"the message has more than {options.MaxEntries} entries (items, and the rows of their lists)");

    public static Refusal ProblemTooLarge(OptGrpcOptions options, long bytes) => Exhausted(
        nameof(options.MaxSolveMemoryBytes),
        $"the problem may need {bytes} bytes of memory; the limit is {options.MaxSolveMemoryBytes} bytes");

    public static Refusal MemoryFull(OptGrpcOptions options) => Exhausted(
        nameof(options.MemoryBudgetBytes),
        $"the server's memory budget of {options.MemoryBudgetBytes} bytes is in use; try again later");

    public static Refusal QueueFull(OptGrpcOptions options) => Exhausted(
        nameof(options.MaxQueuedSolves),
        $"the server's queue of {options.MaxQueuedSolves} solves is full; try again later");

    public static Refusal TooManyStreams(OptGrpcOptions options) => Exhausted(
        nameof(options.MaxStreams), $"the server already has {options.MaxStreams} open streams; try again later");

    public static Refusal OutOfTime(OptGrpcOptions options) => new(
        StatusCode.DeadlineExceeded,
        nameof(options.SolveTimeLimit),
        $"the problem was not solved within the server's limit of {options.SolveTimeLimit.TotalSeconds} s");

    public static Refusal Idle(OptGrpcOptions options) => new(
        StatusCode.Unavailable,
        nameof(options.IdleTimeout),
        $"the call was idle, or sent its message too slowly; the limit is {options.IdleTimeout.TotalSeconds} s");

    public BatchError ToError() => new() { Code = (int)Code, Message = Message };

    public RpcException ToException() => new(new Status(Code, Message), new Metadata { { LimitTrailer, Limit } });

    private static Refusal Exhausted(string limit, string reason) => new(StatusCode.ResourceExhausted, limit, reason);
}
