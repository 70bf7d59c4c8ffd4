namespace OptGrpc.Service.Tests;

public sealed class SchedulingTests
{
    // Summed over the queues, since which of them takes a problem is a matter of its estimate.
    private const string Waiting = "optgrpc.queue.depth";

    [Fact]
    public async Task FullQueue_RefusesUnaryCallsAtOnce_WhileSmallCallsAndHealthGoOn()
    {
        await using TestServer server =
            await TestServer.StartAsync(new FakeTimeProvider(), "OptGrpc:SolverThreads=1", "OptGrpc:MaxQueuedSolves=1");
        using OptGrpcClient client = server.Connect();

        // In whatever order they arrive, one runs, one waits and one is refused.
        Task ended = await Task.WhenAny(Enumerable.Range(0, 3).Select(_ => client.SolveBlendAsync(Problems.Endless())))
            .WaitAsync(Wait.Patience);

        await ended.FailsAsync(StatusCode.ResourceExhausted, "MaxQueuedSolves");
        await Wait.UntilAsync(() => server.Metrics[Waiting] == 1);
        Assert.True((await client.CheckHealthAsync())[0].IsServing);
        Assert.Equal(Outcome.Optimal, (await client.SolveBlendAsync(Problems.SampleBlend)).Outcome);
        Assert.Equal(Outcome.Optimal, (await client.SolveTransportAsync(Problems.Transport(50, seed: 1))).Outcome);
        Assert.Equal(1, server.Metrics["optgrpc.refusals MaxQueuedSolves"]);
    }

    [Fact]
    public async Task FullMemoryBudget_RefusesUnaryCalls_AndMakesStreamsWait()
    {
        await using TestServer server = await TestServer.StartAsync("OptGrpc:MemoryBudgetBytes=134217728");
        // A long name takes memory and no time: two of these problems do not fit together.
        SolveBlendRequest holder = Problems.Endless(size: 100);
        SolveBlendRequest other = Problems.SampleBlend;
        holder.Blends[0].Name = other.Blends[0].Name = new string('x', 14 << 20);
        using var running = server.Stub.SolveBlendAsync(holder);
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] > 48 << 20);

        await server.Stub.SolveBlendAsync(other).ResponseAsync
            .FailsAsync(StatusCode.ResourceExhausted, "MemoryBudgetBytes");
        using var stream = server.Stub.SolveBatch();
        await stream.SendAsync(new BatchItem { Blend = other });
        Task<List<BatchResult>> waiting = stream.ReadAsync(1);
        Assert.Equal("920.00", (await server.Stub.SolveBlendAsync(Problems.SampleBlend)).Profit.Rounded);
        Assert.False(waiting.IsCompleted);

        running.Dispose();
        Assert.Equal(["920.00"], (await waiting).Select(Problems.Summary));
    }

    [Fact]
    public async Task Stream_KeepsAtMostOneShortJobWaiting()
    {
        await using TestServer server = await TestServer.StartAsync(new FakeTimeProvider(), "OptGrpc:SolverThreads=1");
        using var stream = server.Stub.SolveBatch();
        await stream.SendAsync(Enumerable.Repeat(new BatchItem { Transport = Problems.Transport(50, seed: 1) }, 500));

        long mostWaiting = 0;
        for (int results = 0; results < 500 && await stream.ResponseStream.MoveNext();)
        {
            results += stream.ResponseStream.Current.Results.Count;
            mostWaiting = Math.Max(mostWaiting, server.Metrics["optgrpc.queue.depth short"]);
        }

        Assert.Equal(500, server.Metrics["optgrpc.solves transport optimal"]);
        Assert.InRange(mostWaiting, 0, 1);
    }

    [Theory, InlineData("cancel"), InlineData("disconnect")]
    public async Task AbandonedCalls_FreeTheirThreadAndMemory(string how)
    {
        await using TestServer server = await TestServer.StartAsync(new FakeTimeProvider(), "OptGrpc:SolverThreads=1");
        using var channel = ServerProcess.OpenChannel(server.Address);
        using var cancel = new CancellationTokenSource();
        StartThreeEndlessSolves(new(channel), new CallOptions(cancellationToken: cancel.Token));
        await Wait.UntilAsync(() => server.Metrics[Waiting] == 2);

        if (how == "cancel")
        {
            await cancel.CancelAsync();
        }
        else
        {
            channel.Dispose();
        }

        await AssertAllFreedAsync(server);
    }

    [Fact]
    public async Task CallsPastTheirDeadline_FreeTheirThreadAndMemory()
    {
        await using TestServer server = await TestServer.StartAsync(new FakeTimeProvider(), "OptGrpc:SolverThreads=1");

        // gRPC keeps deadlines on the real clock, so a longer one is tried until the calls arrive within it.
        bool haveArrived = false;
        for (TimeSpan time = TimeSpan.FromSeconds(0.5); !haveArrived && time < Wait.Patience; time *= 2)
        {
            DateTime deadline = DateTime.UtcNow + time;
            StartThreeEndlessSolves(server.Stub, new CallOptions(deadline: deadline));
            await Wait.UntilAsync(() => (haveArrived = server.Metrics[Waiting] == 2) || DateTime.UtcNow > deadline);
            await AssertAllFreedAsync(server);
        }

        Assert.True(haveArrived);
    }

    [Fact]
    public async Task TimeLimit_FailsAUnaryCall_AndOnlyThatItemOfABatch()
    {
        var clock = new FakeTimeProvider();
        await using TestServer server =
            await TestServer.StartAsync(clock, "OptGrpc:SolverThreads=1", "OptGrpc:IdleTimeout=7.00:00:00");
        using var stream = server.Stub.SolveBatch();
        Task unary = server.Stub.SolveBlendAsync(Problems.Endless()).ResponseAsync;
        await stream.SendAsync(
            new() { Blend = Problems.SampleBlend },
            new() { Blend = Problems.Endless() },
            new() { Grading = Problems.SampleGrading });
        Task<List<BatchResult>> batch = stream.ReadAsync(3);
        // Time stands still until both calls are in, one running and one queued, and the small items are solved.
        await Wait.UntilAsync(() => server.Metrics[Waiting] == 1 && server.Metrics["optgrpc.solves"] == 2);

        await clock.RunUntilAsync(TimeSpan.FromMinutes(1), () => unary.IsCompleted && batch.IsCompleted);

        List<BatchResult> results = await batch;
        Assert.Equal(["920.00", "error 4", "72.90"], results.Select(Problems.Summary));
        Assert.Contains("OptGrpc:SolveTimeLimit", results[1].Error.Message);
        await unary.FailsAsync(StatusCode.DeadlineExceeded, "OptGrpc:SolveTimeLimit");
        Assert.Equal(2, server.Metrics["optgrpc.solves blend timeout"]);
    }

    private static void StartThreeEndlessSolves(SolverService.SolverServiceClient stub, CallOptions options)
    {
        _ = stub.SolveBlendAsync(Problems.Endless(), options);
        _ = stub.SolveBatch(options).SendAsync(Enumerable.Repeat(new BatchItem { Blend = Problems.Endless() }, 2));
    }

    private static async Task AssertAllFreedAsync(TestServer server)
    {
        // A job's memory is given back only once its solver has returned.
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] == 0
            && server.Metrics["optgrpc.streams"] + server.Metrics[Waiting] == 0);
        Assert.Equal(0, server.Metrics["optgrpc.solves"]);
    }
}
