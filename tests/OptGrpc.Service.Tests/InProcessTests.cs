using OptGrpc.Hosting;
using OptGrpc.Hosting.Kinds;

namespace OptGrpc.Service.Tests;

/// <summary>The service without a server, beside the one with.</summary>
public sealed class InProcessTests
{
    [Fact]
    public async Task AnswersAndErrors_AreThoseOfAServer()
    {
        await using TestServer server = await TestServer.StartAsync();
        using OptGrpcClient client = server.Connect();
        using var solver = new InProcessSolver(new OptGrpcOptions());
        List<BatchItem> items = [.. Problems.Mixed(1500)];
        items[10].Recipe = Problems.Recipe(size: 20, seed: 1);
        items[11].Network = Problems.Network(side: 20, seed: 1);
        items[12].Transport = new(Problems.Transport(size: 300, seed: 1)) { Detail = Detail.Analysis };
        items[13].Transport = new(Problems.Transport(size: 5, seed: 1)) { RequireComplete = true };
        items[14].Blend = new() { Blends = { new Blend { Profit = 1 } } };
        items[15].Blend = new() { Ingredients = { new Ingredient { Stock = double.NaN } } };
        items[16].Grading = new(Problems.SampleGrading) { Detail = (Detail)99 };
        items[17].ClearProblem();

        List<BatchResult> results = await SolveAllAsync(solver, items);

        Assert.Equal(await client.SolveAllAsync(items), results);
        Assert.Equal(Outcome.Infeasible, results[13].Transport.Outcome);
        Assert.Equal(Outcome.Unbounded, results[14].Blend.Outcome);
        Assert.Equal(["error 3", "error 3", "error 3"], results[15..18].Select(Problems.Summary));
    }

    [Fact]
    public void WarmUpSample_OfEachKind_ReachesAnOptimum() => Assert.All(ProblemKinds.All, kind =>
        Assert.Equal(Outcome.Optimal, kind.OutcomeOf(kind.Solve(kind.SampleItem(), default))));

    [Fact]
    public async Task LimitsOnMemoryAndTime_FailTheSameItemsAsOnAServer()
    {
        var clock = new FakeTimeProvider();
        void Limit(OptGrpcOptions limits)
        {
            (limits.MaxSolveMemoryBytes, limits.IdleTimeout) = (300 << 20, Timeout.InfiniteTimeSpan);
            limits.Clock = clock;
        }

        await using TestServer server = await TestServer.BehindAsync((http, next) => next(http), Limit);
        using OptGrpcClient client = server.Connect(new() { SilenceLimit = Timeout.InfiniteTimeSpan });
        var options = new OptGrpcOptions();
        Limit(options);
        using var solver = new InProcessSolver(options);
        IEnumerable<Ingredient> stocks = Enumerable.Repeat(new Ingredient(), 400_000);
        IEnumerable<Blend> blends = Enumerable.Repeat(new Blend(), 400_000);
        BatchItem[] items =
        [
            new() { Id = "large", Blend = new() { Ingredients = { stocks }, Blends = { blends } } },
            new() { Id = "slow", Blend = Problems.Endless() },
        ];

        Task<List<BatchResult>[]> both = Task.WhenAll(SolveAllAsync(solver, items), client.SolveAllAsync(items));
        await clock.RunUntilAsync(TimeSpan.FromMinutes(1), () => both.IsCompleted);

        Assert.All(await both, results => Assert.Collection(
            results,
            large => Assert.Matches("^large 8 .*OptGrpc:MaxSolveMemoryBytes", Brief(large)),
            slow => Assert.Matches("^slow 4 .*OptGrpc:SolveTimeLimit", Brief(slow))));

        static string Brief(BatchResult result) => $"{result.Id} {result.Error?.Code} {result.Error?.Message}";
    }

    [Fact]
    public async Task SourceThatBlocksItsThread_GetsEachResultBeforeItsNextItems_AndItsExceptionLast()
    {
        using var solver = new InProcessSolver(new OptGrpcOptions());
        using var answered = new SemaphoreSlim(0);
        IEnumerable<BatchItem> Dialogue()
        {
            foreach (BatchItem item in Problems.Mixed(11))
            {
                yield return item;
                for (int owed = item.Id is "2" or "5" or "8" ? 3 : 0; owed > 0; owed--)
                {
                    Assert.True(answered.Wait(Wait.Patience));
                }
            }

            throw new FormatException();
        }

        int results = 0;
        await Assert.ThrowsAsync<FormatException>(async () =>
        {
            await foreach (BatchResult result in solver.SolveBatchAsync(Dialogue().ToAsyncEnumerable()))
            {
                Assert.Equal($"{results++}", result.Id);
                answered.Release();
            }
        });

        Assert.Equal(11, results);
    }

    [Fact]
    public async Task Source_IsNeverFarAheadOfTheResultsTaken()
    {
        using var solver = new InProcessSolver(new OptGrpcOptions { SolverThreads = 1 });
        int taken = 0, mostAhead = 0;
        // The source has nothing to do, so it would outrun the solver if nothing held it back.
        IEnumerable<BatchItem> items = Enumerable.Repeat(Problems.Mixed(1).Single(), 20_000)
            .Where((_, read) => (mostAhead = Math.Max(mostAhead, read - Volatile.Read(ref taken))) >= 0);

        await foreach (BatchResult result in solver.SolveBatchAsync(items.ToAsyncEnumerable()))
        {
            Interlocked.Increment(ref taken);
        }

        Assert.Equal(20_000, taken);
        Assert.InRange(mostAhead, 0, 10 * 128);
    }

    [Fact]
    public async Task Cancellation_StopsTheSolve_AndFreesItsThread()
    {
        using var solver = new InProcessSolver(
            new OptGrpcOptions { SolverThreads = 1, SolveTimeLimit = Timeout.InfiniteTimeSpan });
        using var cancel = new CancellationTokenSource();
        IEnumerable<BatchItem> CancelsAfterItsFirstItem()
        {
            yield return new() { Blend = Problems.Endless() };
            cancel.Cancel();
        }

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => solver
            .SolveBatchAsync(CancelsAfterItsFirstItem().ToAsyncEnumerable(), cancel.Token).ToListAsync().AsTask());

        List<BatchResult> next = await SolveAllAsync(solver, [new() { Blend = Problems.SampleBlend }]);
        Assert.Equal(["920.00"], next.Select(Problems.Summary));
    }

    [Fact]
    public void LimitOutOfRange_IsRefusedByName() => Assert.Contains(
        "SolverThreads is 0",
        Assert.Throws<ArgumentException>(() => new InProcessSolver(new OptGrpcOptions { SolverThreads = 0 })).Message);

    private static Task<List<BatchResult>> SolveAllAsync(InProcessSolver solver, IEnumerable<BatchItem> items) =>
        solver.SolveBatchAsync(items.ToAsyncEnumerable()).ToListAsync().AsTask().WaitAsync(Wait.Patience);
}
