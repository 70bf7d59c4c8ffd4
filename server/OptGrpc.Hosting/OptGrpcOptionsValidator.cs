using System.Runtime.CompilerServices;
using Microsoft.Extensions.Options;

namespace OptGrpc.Hosting;

/// <summary>Refuses, at start, limits that make no sense alone or together.</summary>
internal sealed class OptGrpcOptionsValidator : IValidateOptions<OptGrpcOptions>
{
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(7);

    public ValidateOptionsResult Validate(string? name, OptGrpcOptions options) =>
        FindFault(options) is { } fault ? ValidateOptionsResult.Fail(fault) : ValidateOptionsResult.Success;

    public static string? FindFault(OptGrpcOptions options)
    {
        const string Share = $"(a share of {OptGrpcOptions.SectionName}:{nameof(options.MemoryBudgetBytes)})";
        return InRange(options.MemoryBudgetBytes, 16 << 20, 1L << 40)
            ?? InRange(options.MaxMessageBytes, 1024, Array.MaxLength)
            ?? InRange(options.MaxSolveMemoryBytes, 1024, options.LargeProblemBudget, Share)
            ?? InRange(options.MaxEntries, 1, int.MaxValue)
            ?? InRange(options.SolverThreads, 1, 4096)
            ?? InRange(options.MaxQueuedSolves, 1, 100_000)
            ?? InRange(options.MaxStreams, 1, 100_000)
            ?? IsTime(options.SolveTimeLimit)
            ?? IsTime(options.IdleTimeout)
            ?? IsTime(options.ShutdownGrace);
    }

    private static string? InRange(
        long value, long min, long max, string note = "", [CallerArgumentExpression(nameof(value))] string path = "") =>
        value >= min && value <= max
            ? null
            : $"{Setting(path)} is {value}; it must be from {min} to {max} {note}".TrimEnd();

    private static string? IsTime(TimeSpan value, [CallerArgumentExpression(nameof(value))] string path = "") =>
        value == Timeout.InfiniteTimeSpan || (value >= TimeSpan.FromMilliseconds(1) && value <= LongestTime)
            ? null
            : $"{Setting(path)} is {value}; it must be from a millisecond to 7 days, written as hh:mm:ss";

    private static string Setting(string path) => $"{OptGrpcOptions.SectionName}:{path[(path.IndexOf('.') + 1)..]}";
}
