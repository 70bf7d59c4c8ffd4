using Microsoft.Extensions.DependencyInjection;
using OptGrpc.Hosting.Kinds;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Telemetry;

namespace OptGrpc.Service.Tests;

/// <summary>Problems that take far longer than their estimates, on a server with one thread a queue.</summary>
public sealed class TimeSliceTests : IAsyncLifetime, IDisposable
{
    // Estimates, in nanoseconds.
    private const long Tiny = 1000, Short = 500_000, Long = 50_000_000, Hard = 5_000_000_000;

    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan TimeLimit = TimeSpan.FromHours(1);

    private readonly FakeTimeProvider _clock = new();
    private readonly CancellationTokenSource _end = new();
    private TestServer _server = null!;

    public async Task InitializeAsync() => _server =
        await TestServer.StartAsync(_clock, "OptGrpc:SolverThreads=1", $"OptGrpc:SolveTimeLimit={TimeLimit}");

    public async Task DisposeAsync()
    {
        await _end.CancelAsync();
        await _server.DisposeAsync();
    }

    public void Dispose() => _end.Dispose();

    [Fact]
    public async Task HardProblems_WhateverTheirEstimates_KeepNoEasyOneWaiting()
    {
        Task[] hard = [.. new[] { Tiny, Short, Short, Long, Long, Hard }.Select(work => RunAsync(Endless(work)))];

        await _clock.RunUntilAsync(Step, () => Waiting("hard") == hard.Length - 1);

        Problem[] easy = [Sample(Tiny), Sample(Short), Sample(Long)];
        await Task.WhenAll(easy.Select(problem => RunAsync(problem))).WaitAsync(Wait.Patience);
        Assert.All(easy, problem => Assert.Equal("920.00", Problems.Summary(problem.Result!)));
        Assert.DoesNotContain(hard, solve => solve.IsCompleted);
    }

    [Fact]
    public async Task ProblemThatOverruns_RunsOn_WhereAThreadIsFree()
    {
        var job = new Job().Add(Endless(Long));
        Task endless = RunAsync(job);
        await job.Started;
        Task easy = RunAsync(Sample(Long));
        await Wait.UntilAsync(() => Waiting("long") == 1);

        _clock.Advance(TimeLimit / 2);
        await easy.WaitAsync(Wait.Patience);
        _clock.Advance(TimeLimit / 2);

        // Had it started again, it would have half of its time left.
        await endless.WaitAsync(Wait.Patience);
        Assert.Equal("error 4", Problems.Summary(job.Problems[0].Result!));
    }

    [Fact]
    public async Task JobWithSeveralHardProblems_GivesUpItsThreadBetweenThem()
    {
        // While this holds the thread, the batch and then another job line up for it.
        var blocker = new Job().Add(Endless(Hard));
        _ = RunAsync(blocker);
        await blocker.Started;
        Problem[] batch = [Endless(Short), Sample(Tiny), Endless(Short)];
        _ = RunAsync(batch);
        await _clock.RunUntilAsync(Step, () => Waiting("hard") == 1);
        Task other = RunAsync(Sample(Hard));
        await Wait.UntilAsync(() => Waiting("hard") == 2);

        _clock.Advance(TimeLimit);
        await Wait.UntilAsync(() => Waiting("hard") == 1);
        await _clock.RunUntilAsync(TimeLimit, () => batch[0].Result is not null);

        // Time stands still from here on, so the batch's last problem never ends.
        await other.WaitAsync(Wait.Patience);
        await Wait.UntilAsync(() => batch[1].Result is not null);
        Assert.Equal(["error 4", "920.00"], batch[..2].Select(problem => Problems.Summary(problem.Result!)));
    }

    private static Problem Endless(long work) =>
        new(new() { Blend = Problems.Endless() }, parsedBytes: 0) { Size = new ProblemSize(work, MemoryBytes: 0) };

    private static Problem Sample(long work) =>
        new(new() { Blend = Problems.SampleBlend }, parsedBytes: 0) { Size = new ProblemSize(work, MemoryBytes: 0) };

    private long Waiting(string queue) => _server.Metrics["optgrpc.queue.depth " + queue];

    private Task RunAsync(params Problem[] problems) =>
        RunAsync(problems.Aggregate(new Job(), (job, problem) => job.Add(problem)));

    // On another thread, since a tiny job is solved on its caller's.
    private Task RunAsync(Job job) => Task.Run(async () => await _server.App.Services.GetRequiredService<Scheduler>()
        .RunAsync(job, new Admission(Waits: false, SolverTelemetry.None), _end.Token));
}
