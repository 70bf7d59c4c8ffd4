using System.Net.Sockets;
using System.Threading.Channels;

namespace OptGrpc.Service.Tests;

public sealed class ClientTests
{
    [Fact]
    public async Task SourceThatBlocksItsThread_GetsEachResultBeforeItsNextItem()
    {
        await using TestServer server = await TestServer.StartAsync();
        using OptGrpcClient client = server.Connect();
        using var answered = new SemaphoreSlim(0);
        IEnumerable<BatchItem> Dialogue()
        {
            foreach (BatchItem[] turn in Problems.Mixed(9).Chunk(3))
            {
                foreach (BatchItem item in turn)
                {
                    yield return item;
                }

                Assert.All(turn, _ => Assert.True(answered.Wait(Wait.Patience)));
            }
        }

        int results = 0;
        await foreach (BatchResult result in client.SolveBatchAsync(Dialogue().ToAsyncEnumerable()))
        {
            Assert.Equal($"{results++}", result.Id);
            answered.Release();
        }

        Assert.Equal(9, results);
    }

    [Fact]
    public async Task SourceThatThrows_GetsEarlierResultsFirst()
    {
        await using TestServer server = await TestServer.StartAsync();
        using OptGrpcClient client = server.Connect();
        IEnumerable<BatchItem> items =
            Problems.Mixed(501).Select(item => item.Id == "500" ? throw new FormatException("line 500") : item);
        int results = 0;

        FormatException failure = await Assert.ThrowsAsync<FormatException>(async () =>
        {
            await foreach (BatchResult result in client.SolveBatchAsync(items.ToAsyncEnumerable()))
            {
                results++;
            }
        });

        Assert.Equal((500, "line 500"), (results, failure.Message));
    }

    [Theory, InlineData(0, 30_000), InlineData(100_000, 150)]
    public async Task CallerThatStopsTakingResults_StopsTheSource(int idLength, int mostRead)
    {
        await using TestServer server = await TestServer.StartAsync();
        using OptGrpcClient client = server.Connect();
        var item = new BatchItem { Id = new string('x', idLength), Grading = Problems.SampleGrading };
        int read = 0;
        IAsyncEnumerable<BatchItem> endless = AsyncEnumerable.Repeat(item, int.MaxValue).Where(_ => ++read > 0);

        await using IAsyncEnumerator<BatchResult> results = client.SolveBatchAsync(endless).GetAsyncEnumerator();
        Assert.True(await results.MoveNextAsync());

        // The server can catch up only with a source that has been stopped.
        await Wait.UntilAsync(() => read > mostRead || (read > 20 && server.Metrics["optgrpc.solves"] == read));

        Assert.InRange(read, 20, mostRead);
    }

    [Fact]
    public async Task StreamEndedForIdleness_IsOpenedAgain()
    {
        var clock = new FakeTimeProvider();
        await using TestServer server = await TestServer.StartAsync(clock);
        using OptGrpcClient client = server.Connect(new() { Streams = 1 });
        var input = Channel.CreateUnbounded<BatchItem>();
        await using var results = client.SolveBatchAsync(input.Reader.ReadAllAsync()).GetAsyncEnumerator();

        foreach (BatchItem item in Problems.Mixed(2))
        {
            await input.Writer.WriteAsync(item);
            Assert.True(await results.MoveNextAsync());
            Assert.Equal(item.Id, results.Current.Id);
            await clock.RunUntilAsync(TimeSpan.FromMinutes(5), () => server.Metrics["optgrpc.streams"] == 0);
        }
    }

    [Fact]
    public async Task DeadlineAndCancellation_EndABatch_EvenWithASilentSource()
    {
        await using TestServer server = await TestServer.StartAsync();
        using OptGrpcClient client = server.Connect();
        IAsyncEnumerable<BatchItem> silent = Channel.CreateUnbounded<BatchItem>().Reader.ReadAllAsync();
        IAsyncEnumerable<BatchItem> slow = AsyncEnumerable.Repeat(new BatchItem { Blend = Problems.Endless() }, 1);

        foreach (IAsyncEnumerable<BatchItem> items in new[] { silent, slow })
        {
            await client.SolveBatchAsync(items, DateTime.UtcNow.AddSeconds(0.3)).ToListAsync().AsTask()
                .FailsAsync(StatusCode.DeadlineExceeded);
            using var cancel = new CancellationTokenSource(300);
            await Assert.ThrowsAnyAsync<OperationCanceledException>(
                () => client.SolveBatchAsync(items, cancel.Token).ToListAsync().AsTask());
        }

        await Wait.UntilAsync(() => server.Metrics["optgrpc.streams"] == 0);
    }

    [Fact]
    public async Task UnreachableServer_IsOneClearLine()
    {
        using Socket closed = ServerProcess.ReservePort(out int port);
        using var client = new OptGrpcClient(new OptGrpcClientOptions { Addresses = [$"127.0.0.1:{port}"] });

        RpcException batch = await client.SolveAllAsync(Problems.Mixed(5000)).FailsAsync(StatusCode.Unavailable);
        RpcException unary = await client.SolveBlendAsync(Problems.SampleBlend).FailsAsync(StatusCode.Unavailable);
        ServerHealth health = Assert.Single(await client.CheckHealthAsync());

        Assert.False(health.IsServing);
        Assert.Contains("refused", health.Status);
        Assert.Equal($"no answer from 127.0.0.1:{port}: {health.Status}", batch.Status.Detail);
        Assert.Equal(batch.Status.Detail, unary.Status.Detail);
        Assert.Empty(await client.SolveAllAsync([]));
    }

    [Fact]
    public async Task SeveralAddresses_ShareABatch_AndADeadOneDoesNoHarm()
    {
        await using TestServer first = await TestServer.StartAsync();
        await using TestServer second = await TestServer.StartAsync();
        using Socket closed = ServerProcess.ReservePort(out int port);
        string[] addresses = [$"127.0.0.1:{port}", first.Address, "dns:///" + new Uri(second.Address).Authority];
        using var client = new OptGrpcClient(new OptGrpcClientOptions { Addresses = addresses });

        Assert.Equal(6000, (await client.SolveAllAsync(Problems.Mixed(6000, size: 20))).Count);

        Assert.InRange(first.Metrics["optgrpc.solves"], 1, 5999);
        Assert.Equal(6000, first.Metrics["optgrpc.solves"] + second.Metrics["optgrpc.solves"]);
        foreach (string _ in addresses)
        {
            Assert.Equal("920.00", (await client.SolveBlendAsync(Problems.SampleBlend)).Profit.Rounded);
        }
    }

    [Theory]
    [InlineData(""), InlineData("ftp://a"), InlineData("http://a/b"), InlineData("a:port"), InlineData("dns://a")]
    public void MalformedAddress_IsRefusedWithTheAcceptedForms(string address) => Assert.Contains(
        "expected http://host:port",
        Assert.Throws<ArgumentException>(() => new OptGrpcClient(new OptGrpcClientOptions { Addresses = [address] }))
            .Message);
}
