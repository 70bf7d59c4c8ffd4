using Grpc.Core;
using OptGrpc.V1;

namespace OptGrpc.Hosting;

/// <summary>Work that the server will not do, and the setting in <see cref="OptGrpcOptions"/> that says so.</summary>
internal sealed class Refusal(OptGrpcOptions options, StatusCode code, string limit, string reason)
{
    /// <summary>Names the setting to programs, which must tell "too large" from "too busy".</summary>
    public const string LimitTrailer = "optgrpc-limit";

    public string Limit => limit;

    private string Message =>
        options.NamesSettings ? $"{reason} (setting {OptGrpcOptions.SectionName}:{limit})" : reason;

    public static Refusal MessageTooLarge(OptGrpcOptions options, string size) => new(
        options,
        StatusCode.ResourceExhausted,
        nameof(options.MaxMessageBytes),
        $"the message {size}; the limit is {options.MaxMessageBytes} bytes");

    public static Refusal TooManyEntries(OptGrpcOptions options) => new(
        options,
        StatusCode.ResourceExhausted,
        nameof(options.MaxEntries),
        $"the message has more than {options.MaxEntries} entries (items, and the rows of their lists)");

    public static Refusal ProblemTooLarge(OptGrpcOptions options, long bytes) => new(
        options,
        StatusCode.ResourceExhausted,
        nameof(options.MaxSolveMemoryBytes),
        $"the problem may need {bytes} bytes of memory; the limit is {options.MaxSolveMemoryBytes} bytes");

    public static Refusal MemoryFull(OptGrpcOptions options) => new(
        options,
        StatusCode.ResourceExhausted,
        nameof(options.MemoryBudgetBytes),
        $"the server's memory budget of {options.MemoryBudgetBytes} bytes is in use; try again later");

    public static Refusal QueueFull(OptGrpcOptions options) => new(
        options,
        StatusCode.ResourceExhausted,
        nameof(options.MaxQueuedSolves),
        $"the server's queue of {options.MaxQueuedSolves} solves is full; try again later");

    public static Refusal TooManyStreams(OptGrpcOptions options) => new(
        options,
        StatusCode.ResourceExhausted,
        nameof(options.MaxStreams),
        $"the server already has {options.MaxStreams} open streams; try again later");

    public static Refusal OutOfTime(OptGrpcOptions options) => new(
        options,
        StatusCode.DeadlineExceeded,
        nameof(options.SolveTimeLimit),
        $"the problem was not solved within the server's limit of {options.SolveTimeLimit.TotalSeconds} s");

    public static Refusal Idle(OptGrpcOptions options) => new(
        options,
        StatusCode.Unavailable,
        nameof(options.IdleTimeout),
        $"the call was idle, or sent its message too slowly; the limit is {options.IdleTimeout.TotalSeconds} s");

    public BatchError ToError() => new() { Code = (int)code, Message = Message };

    public RpcException ToException() => new(new Status(code, Message), new Metadata { { LimitTrailer, limit } });
}
