namespace OptGrpc.Service.Tests;

public sealed class SchedulingTests
{
    private const string LongQueue = "optgrpc.queue.depth long";

    [Fact]
    public async Task FullQueue_RefusesUnaryCallsAtOnce_WhileSmallCallsAndHealthGoOn()
    {
        await using TestServer server =
            await TestServer.StartAsync("OptGrpc:SolverThreads=1", "OptGrpc:MaxQueuedSolves=1");
        using OptGrpcClient client = server.Connect();

        // In whatever order they arrive, one runs, one waits and one is refused.
        Task ended = await Task.WhenAny(Enumerable.Range(0, 3).Select(_ => client.SolveBlendAsync(Problems.Endless())))
            .WaitAsync(Wait.Patience);

        await ended.FailsAsync(StatusCode.ResourceExhausted, "MaxQueuedSolves");
        await Wait.UntilAsync(() => server.Metrics[LongQueue] == 1);
        Assert.True((await client.CheckHealthAsync())[0].IsServing);
        Assert.Equal(Outcome.Optimal, (await client.SolveBlendAsync(Problems.SampleBlend)).Outcome);
        Assert.Equal(Outcome.Optimal, (await client.SolveTransportAsync(Problems.Transport(50, seed: 1))).Outcome);
        Assert.Equal(1, server.Metrics["optgrpc.refusals MaxQueuedSolves"]);
    }

    [Fact]
    public async Task FullMemoryBudget_RefusesUnaryCalls_AndMakesStreamsWait()
    {
        await using TestServer server = await TestServer.StartAsync("OptGrpc:MemoryBudgetBytes=67108864");
        // A long name takes memory and no time: two of these problems do not fit together.
        SolveBlendRequest holder = Problems.Endless(size: 100);
        SolveBlendRequest other = Problems.SampleBlend;
        holder.Blends[0].Name = other.Blends[0].Name = new string('x', 8 << 20);
        using var running = server.Stub.SolveBlendAsync(holder);
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] > 24 << 20);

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

    [Theory, InlineData("cancel"), InlineData("deadline"), InlineData("disconnect")]
    public async Task AbandonedCalls_FreeTheirThreadAndMemory(string how)
    {
        await using TestServer server = await TestServer.StartAsync("OptGrpc:SolverThreads=1");
        using var channel = ServerProcess.OpenChannel(server.Address);
        var stub = new SolverService.SolverServiceClient(channel);
        using var cancel = new CancellationTokenSource();
        DateTime? deadline = how == "deadline" ? DateTime.UtcNow.AddSeconds(3) : null;
        using var unary = stub.SolveBlendAsync(Problems.Endless(), null, deadline, cancel.Token);
        using var stream = stub.SolveBatch(null, deadline, cancel.Token);
        _ = stream.SendAsync(new() { Blend = Problems.Endless() }, new() { Blend = Problems.Endless() });
        await Wait.UntilAsync(() => server.Metrics[LongQueue] == 2 || DateTime.UtcNow > deadline);

        if (how == "cancel")
        {
            await cancel.CancelAsync();
        }
        else if (how == "disconnect")
        {
            channel.Dispose();
        }

        // A job's memory is given back only once its solver has returned.
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] + server.Metrics["optgrpc.streams"] == 0);
        Assert.Equal(0, server.Metrics[LongQueue]);
        Assert.Equal(0, server.Metrics["optgrpc.solves"]);
    }

    [Fact]
    public async Task TimeLimit_FailsAUnaryCall_AndOnlyThatItemOfABatch()
    {
        await using TestServer server = await TestServer.StartAsync("OptGrpc:SolveTimeLimit=00:00:01");
        using OptGrpcClient client = server.Connect();

        Task unary = client.SolveBlendAsync(Problems.Endless());
        List<BatchResult> results = await client.SolveAllAsync(
        [
            new() { Blend = Problems.SampleBlend },
            new() { Blend = Problems.Endless() },
            new() { Grading = Problems.SampleGrading },
        ]);

        Assert.Equal(["920.00", "error 4", "72.90"], results.Select(Problems.Summary));
        Assert.Contains("OptGrpc:SolveTimeLimit", results[1].Error.Message);
        await unary.FailsAsync(StatusCode.DeadlineExceeded, "OptGrpc:SolveTimeLimit");
        Assert.Equal(2, server.Metrics["optgrpc.solves blend timeout"]);
    }
}
