using System.Threading.Channels;
using Grpc.Core.Interceptors;

namespace OptGrpc.Service.Tests;

/// <summary>Servers that take a call and never answer it, beside those that only take long.</summary>
public sealed class SilenceTests : IDisposable
{
    private const string Queued = "optgrpc.queue.depth long";

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly FakeTimeProvider _clock = new();
    private readonly LogKeeper _log = new();
    private int _silentCalls;

    private OptGrpcClientOptions Options => new() { Clock = _clock, LoggerFactory = _log };

    public void Dispose() => _log.Dispose();

    [Theory, InlineData(true), InlineData(false)]
    public async Task SilentReplica_LosesItsItemsAtTheLimit_AndGetsNoMore(bool sendsHeaders)
    {
        await using TestServer healthy = await TestServer.StartAsync();
        await using TestServer silent = await StartSilentAsync(sendsHeaders);
        using var client = new OptGrpcClient(Options with { Addresses = [healthy.Address, silent.Address] });

        Task<List<BatchResult>> held = await RepeatUntilHeldAsync(() => client.SolveAllAsync(Problems.Mixed(1)));
        _clock.Advance(8 * Second);

        Assert.Equal("0", Assert.Single(await held).Id);
        Assert.Equal(4000, (await client.SolveAllAsync(Problems.Mixed(4000))).Count(result => result.Error is null));
        Assert.Contains($"waiting for {silent.Address}: no result for 5 s; it is silent", _log.Text);
        Assert.Contains($"no answer from {silent.Address}: it was silent for 8 s", _log.Text);
    }

    [Fact]
    public async Task SilentReplica_LosesAUnaryCallToo_AndIsThenTriedLast()
    {
        await using TestServer healthy = await TestServer.StartAsync();
        await using TestServer silent = await StartSilentAsync(sendsHeaders: false);
        using var client = new OptGrpcClient(Options with { Addresses = [healthy.Address, silent.Address] });

        Task<SolveBlendResponse> held = await RepeatUntilHeldAsync(() => client.SolveBlendAsync(Problems.SampleBlend));
        _clock.Advance(8 * Second);

        foreach (int call in Enumerable.Range(0, 3))
        {
            Task<SolveBlendResponse> answer = call == 0 ? held : client.SolveBlendAsync(Problems.SampleBlend);
            Assert.Equal("920.00", (await answer.WaitAsync(Wait.Patience)).Profit.Rounded);
        }
    }

    [Theory, InlineData(true, true), InlineData(true, false), InlineData(false, false)]
    public async Task LoneSilentServer_IsGivenUpAfterTwoTries(bool isBatch, bool sendsHeaders)
    {
        await using TestServer silent = await StartSilentAsync(sendsHeaders);
        using OptGrpcClient client = silent.Connect(Options);

        Task call = isBatch ? client.SolveAllAsync(Problems.Mixed(1)) : client.SolveBlendAsync(Problems.SampleBlend);
        await _clock.RunUntilAsync(Second, () => call.IsCompleted);

        await call.FailsAsync(StatusCode.Unavailable, $"no answer from {silent.Address}: it was silent for 8 s");
        Assert.Equal(2, _log.Count("Silent"));
    }

    [Fact]
    public async Task LongSolve_IsKeptByHeartbeats()
    {
        var serverClock = new FakeTimeProvider();
        await using TestServer server = await StartSlowAsync(serverClock, isFirstRelease: false);
        var spy = new StreamSpy();
        using var client = new OptGrpcClient(Options, server.Channel.Intercept(spy));

        Task<List<BatchResult>> batch = client.SolveAllAsync([new() { Blend = Problems.Endless() }]);
        await Wait.UntilAsync(() => server.Metrics[Queued] == 1);
        for (int round = 0; round < 20; round++)
        {
            int reads = Math.Max(spy.Reads, 1);
            await serverClock.RunUntilAsync(2 * Second, () => spy.Reads > reads);
            _clock.Advance(2 * Second);
        }

        await serverClock.RunUntilAsync(TimeSpan.FromDays(1), () => batch.IsCompleted);
        Assert.Equal(["error 4"], (await batch).Select(Problems.Summary));
        Assert.Equal((1, 0), (_log.Count("Opening"), _log.Count("Silent")));
        Assert.Contains("no result for 35 s; it is still working", _log.Text);
    }

    [Theory, InlineData(true, true), InlineData(false, true), InlineData(false, false)]
    public async Task LongSolveWithoutHeartbeats_IsKeptByProbes(bool isBatch, bool isFirstRelease)
    {
        var serverClock = new FakeTimeProvider();
        await using TestServer server = await StartSlowAsync(serverClock, isFirstRelease);
        var spy = new StreamSpy();
        using var client = new OptGrpcClient(Options, server.Channel.Intercept(spy));

        Task call = isBatch
            ? client.SolveAllAsync([new() { Blend = Problems.Endless() }])
            : client.SolveBlendAsync(Problems.Endless());
        await Wait.UntilAsync(() => server.Metrics[Queued] == 1 && (!isBatch || spy.Reads > 0));
        for (int probes = 1; probes <= 10; probes++)
        {
            _clock.Advance(2 * Second);
            await Wait.UntilAsync(() => spy.Disposed >= probes);
        }

        Assert.Equal((false, 0), (call.IsCompleted, _log.Count("Silent")));
        await serverClock.RunUntilAsync(
            TimeSpan.FromDays(1), () => call.IsCompleted && server.Metrics["optgrpc.solves blend timeout"] == 2);
    }

    [Fact]
    public async Task SourceThatPauses_IsNotTakenForASilentServer()
    {
        await using TestServer server = await TestServer.StartAsync(new FakeTimeProvider());
        using OptGrpcClient client = server.Connect(Options with { Streams = 1 });
        var input = Channel.CreateUnbounded<BatchItem>();
        await using var results = client.SolveBatchAsync(input.Reader.ReadAllAsync()).GetAsyncEnumerator();

        foreach (BatchItem item in Problems.Mixed(2))
        {
            await input.Writer.WriteAsync(item);
            Assert.True(await results.MoveNextAsync());
            _clock.Advance(60 * Second);
        }

        Assert.Equal((1, 0), (_log.Count("Opening"), _log.Count("Waiting")));
    }

    /// <summary>A server whose one thread is taken for a day, so that a call can be seen in the queue.</summary>
    private static async Task<TestServer> StartSlowAsync(TimeProvider clock, bool isFirstRelease)
    {
        TestServer server = await TestServer.BehindAsync(
            isFirstRelease ? Impostors.FirstRelease : (http, next) => next(http),
            limits =>
            {
                (limits.Clock, limits.SolverThreads) = (clock, 1);
                (limits.SolveTimeLimit, limits.IdleTimeout) = (TimeSpan.FromDays(1), Timeout.InfiniteTimeSpan);
            });
        _ = server.Stub.SolveBlendAsync(Problems.Endless());
        return server;
    }

    private Task<TestServer> StartSilentAsync(bool sendsHeaders) => TestServer.BehindAsync((http, _) =>
    {
        Interlocked.Increment(ref _silentCalls);
        return Impostors.StaySilentAsync(http, sendsHeaders);
    });

    /// <summary>Makes calls until one of them goes to the silent replica.</summary>
    private async Task<Task<T>> RepeatUntilHeldAsync<T>(Func<Task<T>> start)
    {
        while (true)
        {
            Task<T> call = start();
            await Wait.UntilAsync(() => call.IsCompleted || Volatile.Read(ref _silentCalls) > 0);
            if (!call.IsCompletedSuccessfully)
            {
                return call;
            }
        }
    }
}
