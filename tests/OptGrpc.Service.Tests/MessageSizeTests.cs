using Microsoft.Extensions.DependencyInjection;
using OptGrpc.Hosting;

namespace OptGrpc.Service.Tests;

/// <summary>Batches whose messages would pass a limit of the server's, or of the client's channel.</summary>
public sealed class MessageSizeTests
{
    [Theory]
    [InlineData("MaxMessageBytes", false), InlineData("MaxEntries", false), InlineData("MaxSolveMemoryBytes", false)]
    [InlineData("MaxMessageBytes", true), InlineData("MaxEntries", true)]
    public async Task ItemsBeyondAServerLimit_CostOnlyThemselves(string limit, bool isFirstRelease)
    {
        await using TestServer server = await TestServer.BehindAsync(
            isFirstRelease ? Impostors.FirstRelease : (http, next) => next(http), limits => Lower(limits, limit));
        using var log = new LogKeeper();
        // With the clock stopped, the client waits for the server's limits however slow the machine is.
        using OptGrpcClient client = server.Connect(
            new() { LoggerFactory = log, Clock = isFirstRelease ? TimeProvider.System : new FakeTimeProvider() });
        List<BatchItem> items = [.. Problems.Mixed(2000)];
        int[] large = [0, 700, 701, 1999];
        foreach (int i in large)
        {
            items[i].Grading = Problems.Grading(students: i == 701 ? 200_000 : 5000, seed: i);
        }

        List<BatchResult> results = await client.SolveAllAsync(items);

        Assert.Equal(items.Select(item => item.Id), results.Select(result => result.Id));
        Assert.Equal(large, Enumerable.Range(0, items.Count).Where(i => results[i].Error is not null));
        Assert.All(large, i => Assert.Contains($"(setting OptGrpc:{limit})", results[i].Error.Message));
        // A server that states its limits never has to end a stream over them.
        Assert.Equal(isFirstRelease, log.Count("Resending") > 0);
    }

    [Fact]
    public async Task ClientFromDependencyInjection_GetsResultsBeyondItsReceiveLimit_AndLogs()
    {
        await using TestServer server = await TestServer.StartAsync();
        using var log = new LogKeeper();
        var services = new ServiceCollection();
        services.AddSingleton<Microsoft.Extensions.Logging.ILoggerFactory>(log)
            .AddGrpcClient<OptGrpcClient>(grpc => grpc.Address = new Uri(server.Address))
            .ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler { UseProxy = false });
        await using ServiceProvider provider = services.BuildServiceProvider();
        OptGrpcClient client = provider.GetRequiredService<OptGrpcClient>();
        List<BatchItem> items = [.. Problems.Mixed(50)];
        items[20].Id = string.Concat(Enumerable.Range(0, 900_000));
        items[21].Id = items[20].Id[..200_000];
        SolveGradingRequest large = Problems.Grading(students: 600_000, seed: 1, exams: 1);
        (large.Detail, large.Exams[0].MaxWeight) = (Detail.Analysis, 100);

        List<BatchResult> results = await client.SolveAllAsync(items);

        Assert.True(results[20].CalculateSize() > 4 << 20);
        Assert.Equal(items.Select(item => item.Id), results.Select(result => result.Id));
        Assert.NotEqual(0, log.Count("Connected"));
        await client.SolveGradingAsync(large).FailsAsync(StatusCode.ResourceExhausted, "MaxReceiveMessageSize");
    }

    private static void Lower(OptGrpcOptions limits, string limit)
    {
        limits.MaxMessageBytes = limit == nameof(limits.MaxMessageBytes) ? 20_000 : limits.MaxMessageBytes;
        limits.MaxEntries = limit == nameof(limits.MaxEntries) ? 500 : limits.MaxEntries;
        limits.MaxSolveMemoryBytes = limit == nameof(limits.MaxSolveMemoryBytes) ? 999_999 : limits.MaxSolveMemoryBytes;
    }
}
