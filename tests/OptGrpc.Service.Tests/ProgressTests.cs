using OptGrpc.Hosting;

namespace OptGrpc.Service.Tests;

/// <summary>Batches that hold a search which never ends.</summary>
public sealed class ProgressTests : IDisposable
{
    private static readonly BatchItem Easy = new() { Id = "easy", Blend = Problems.SampleBlend };
    private static readonly BatchItem Hard = new() { Id = "hard", Linear = HardModel.MarketSplit() };

    private readonly CancellationTokenSource _end = new();
    private readonly TaskCompletionSource<BatchResult> _firstPlan =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    private static IAsyncEnumerable<BatchItem> Items => new[] { Easy, Hard, Hard, Easy }.ToAsyncEnumerable();

    public void Dispose() => _end.Dispose();

    [Fact]
    public async Task InProcess_ReportsOnTheItemThatIsAwaited()
    {
        using var solver = new InProcessSolver(new OptGrpcOptions());

        await AssertReportsAsync(solver.SolveBatchWithProgressAsync(Items, Note, _end.Token), () => Task.CompletedTask);
    }

    [Fact]
    public async Task Server_ReportsOnTheItemThatIsAwaited_AndServesOthersMeanwhile()
    {
        await using TestServer server = await TestServer.StartAsync("OptGrpc:SolverThreads=1");
        using OptGrpcClient client = server.Connect(), other = server.Connect();
        var whole = new BatchItem { Blend = new(Problems.SampleBlend) };
        whole.Blend.Blends[0].Integer = true;

        await AssertReportsAsync(client.SolveBatchWithProgressAsync(Items, Note, null, _end.Token), async () =>
        {
            List<BatchResult> results = await other.SolveAllAsync([Easy, whole]).WaitAsync(Wait.Patience);
            Assert.Equal([Outcome.Optimal, Outcome.Optimal], results.Select(result => result.Blend.Outcome));
        });
    }

    [Fact]
    public async Task Server_SendsNoProgress_ToACallerThatDidNotAsk()
    {
        await using TestServer server = await TestServer.StartAsync();
        using var call = server.Stub.SolveBatch();
        var limited = new BatchItem { Linear = new(Hard.Linear) { Search = new() { Seconds = 1 } } };

        await call.RequestStream.WriteAsync(new() { Items = { limited } });
        await call.RequestStream.CompleteAsync();

        SolveBatchResponse only = Assert.Single(await call.ResponseStream.ReadAllAsync().ToListAsync());
        Assert.Equal((null, SearchLimit.Seconds), (only.Progress, only.Results[0].Linear.Search.Limit));
    }

    private void Note(BatchResult best)
    {
        if (best.Linear.Outcome == Outcome.Feasible)
        {
            _firstPlan.TrySetResult(best);
        }
    }

    private async Task AssertReportsAsync(IAsyncEnumerable<BatchResult> batch, Func<Task> meanwhile)
    {
        await using IAsyncEnumerator<BatchResult> results = batch.GetAsyncEnumerator();
        Assert.True(await results.MoveNextAsync());
        Assert.Equal(("easy", false), (results.Current.Id, _firstPlan.Task.IsCompleted));
        Task next = results.MoveNextAsync().AsTask();

        BatchResult best = await _firstPlan.Task.WaitAsync(Wait.Patience);
        await meanwhile();

        Assert.False(next.IsCompleted);
        await _end.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => next);
        Assert.Equal(("hard", Hard.Linear.Variables.Count), (best.Id, best.Linear.Values.Count));
        Assert.InRange(best.Linear.Search.Bound.Value, 99, best.Linear.Objective.Value);
    }
}
