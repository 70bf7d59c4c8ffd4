namespace OptGrpc.Service.Tests;

/// <summary>Real server processes die and restart under a batch, whose results must not show it.</summary>
public sealed class FailoverTests
{
    private const int Count = 20_000;

    private static readonly Lazy<Task<List<BatchResult>>> Undisturbed = new(async () =>
    {
        await using TestServer server = await TestServer.StartAsync();
        using OptGrpcClient client = server.Connect();
        return await client.SolveAllAsync(Items);
    });

    private static IEnumerable<BatchItem> Items => Problems.Mixed(Count, size: 16);

    [Fact]
    public async Task ReplicaKilledMidBatch_ChangesNothing()
    {
        using var replicas = await Replicas.StartAsync(2);

        await AssertUndisturbedAsync(replicas.Addresses, () => replicas.KillAsync(0));
    }

    [Fact]
    public async Task LoneServerKilledAndStartedAgain_ChangesNothing()
    {
        using var replicas = await Replicas.StartAsync(1);

        await AssertUndisturbedAsync(replicas.Addresses, async () =>
        {
            await replicas.KillAsync(0);
            await replicas.StartAgainAsync(0);
        });
    }

    [Fact]
    public async Task ServerThatNeverComesBack_FailsTheBatch_AfterItsEarlierResults()
    {
        using var replicas = await Replicas.StartAsync(1);
        using OptGrpcClient client = replicas[0].Connect();
        await using var results = client.SolveBatchAsync(Problems.Mixed(int.MaxValue).ToAsyncEnumerable())
            .Index().GetAsyncEnumerator();
        Assert.True(await results.MoveNextAsync());

        await replicas.KillAsync(0);

        await Task.Run(async () =>
        {
            while (await results.MoveNextAsync())
            {
                Assert.Equal($"{results.Current.Index}", results.Current.Item.Id);
            }
        }).FailsAsync(StatusCode.Unavailable, "no answer from " + replicas[0].Address);
    }

    [Needs(ChildProcess.Shell)]
    public async Task RollingRestart_ChangesNothing()
    {
        using var replicas = await Replicas.StartAsync(2);

        await AssertUndisturbedAsync(
            replicas.Addresses, () => replicas.RestartAsync(0), () => replicas.RestartAsync(1));
    }

    [Needs("nginx", ChildProcess.Shell)]
    public async Task BehindNginx_ARollingRestartAndThenAKill_ChangeNothing()
    {
        using var replicas = await Replicas.StartAsync(2);
        using Nginx nginx = await Nginx.StartAsync(replicas[0].Address, replicas[1].Address);

        await AssertUndisturbedAsync(
            [nginx.Address],
            () => replicas.RestartAsync(0),
            () => replicas.RestartAsync(1),
            () => replicas.KillAsync(0));
    }

    [NeedsPythonGrpc("nginx")]
    public async Task BehindNginx_ARollingRestart_FailsNoCallOfAStockClient()
    {
        using Python python = await Python.GenerateStubsAsync();
        using var replicas = await Replicas.StartAsync(2, "OptGrpc__ShutdownDelay=00:00:00");
        using Nginx nginx = await Nginx.StartAsync(replicas[0].Address, replicas[1].Address);
        using ChildProcess caller =
            python.Start("tests/OptGrpc.Service.Tests/keep_calling.py", new Uri(nginx.Address).Authority);
        await caller.ReadAfterAsync("calling:");

        await replicas.RestartAsync(0);
        await replicas.RestartAsync(1);

        await caller.TerminateAsync();
        Assert.Equal(0, await caller.ExitCodeAsync());
        Assert.Matches(@"\Acalling: 180.00\n180.00: \d+\n180.00 180.00: \d+\z", caller.Output);
    }

    [Needs("nginx")]
    public async Task BehindNginx_LargeMessagesAndRefusals_GetThrough()
    {
        using var replicas = await Replicas.StartAsync(2, "OptGrpc__MaxMessageBytes=8000000");
        using Nginx nginx = await Nginx.StartAsync(replicas[0].Address, replicas[1].Address);
        using var client = new OptGrpcClient(new OptGrpcClientOptions { Addresses = [nginx.Address] });
        SolveGradingRequest large = Problems.Grading(students: 150_000, seed: 1);
        SolveGradingRequest tooLarge = Problems.Grading(students: 400_000, seed: 1);

        string average = (await client.SolveGradingAsync(large)).Average.Rounded;
        List<BatchResult> results = await client.SolveAllAsync(
            [new() { Grading = large }, new() { Grading = tooLarge }, new() { Blend = Problems.SampleBlend }]);

        Assert.Equal([average, "error 8", "920.00"], results.Select(Problems.Summary));
        await client.SolveGradingAsync(tooLarge).FailsAsync(StatusCode.ResourceExhausted, "MaxMessageBytes");
        Assert.True((await client.CheckHealthAsync())[0].IsServing);

        await Task.WhenAll(replicas.KillAsync(0), replicas.KillAsync(1));
        await client.SolveBlendAsync(Problems.SampleBlend)
            .FailsAsync(StatusCode.Unavailable, "no answer from " + nginx.Address);
    }

    /// <summary>Sets off the disturbances one after another, each while the batch is flowing.</summary>
    private static async Task AssertUndisturbedAsync(string[] addresses, params Func<Task>[] disturbances)
    {
        using var client = new OptGrpcClient(new OptGrpcClientOptions { Addresses = addresses });
        var pending = new Queue<Func<Task>>(disturbances);
        int interval = Count / (disturbances.Length + 1);
        Task current = Task.CompletedTask;
        async IAsyncEnumerable<BatchItem> DisturbedItems()
        {
            foreach ((int index, BatchItem item) in Items.Index())
            {
                if (index % interval == interval - 1 && pending.TryDequeue(out Func<Task>? next))
                {
                    await current;
                    current = next();
                }

                yield return item;
            }
        }

        List<BatchResult> results =
            await client.SolveBatchAsync(DisturbedItems()).ToListAsync().AsTask().WaitAsync(Wait.Patience);
        await current;

        Assert.Empty(pending);
        Assert.Equal(await Undisturbed.Value, results);
    }

    private sealed class Replicas(ServerProcess[] servers) : IDisposable
    {
        public string[] Addresses => [.. servers.Select(server => server.Address)];

        public ServerProcess this[int index] => servers[index];

        public static async Task<Replicas> StartAsync(int count, params string[] environment) => new(await Task.WhenAll(
            Enumerable.Range(0, count).Select(_ => ServerProcess.StartAsync(environment: environment))));

        public Task<int> KillAsync(int index)
        {
            servers[index].Child.Process.Kill();
            return servers[index].Child.ExitCodeAsync();
        }

        public async Task RestartAsync(int index)
        {
            await servers[index].Child.TerminateAsync();
            Assert.Equal(0, await servers[index].Child.ExitCodeAsync());
            await StartAgainAsync(index);
        }

        public async Task StartAgainAsync(int index)
        {
            using ServerProcess old = servers[index];
            servers[index] = await ServerProcess.StartAsync(old.Address);
        }

        public void Dispose() => Array.ForEach(servers, server => server.Dispose());
    }
}
