using System.Diagnostics;

namespace OptGrpc.Load;

/// <summary>Batches through the client library, against an empty stream that carries one item a message.</summary>
internal static class StreamRate
{
    public static async Task RunAsync(TimeSpan duration)
    {
        using var empty = ChildProcess.Dotnet("OptGrpc.Load", [EmptyService.Command]);
        using ServerProcess server = await ServerProcess.StartAsync();
        using OptGrpcClient client = server.Connect();
        using var channel = ServerProcess.OpenChannel(await empty.ListeningAddressAsync());

        await Measure.CompareAsync(
            "Items",
            ("Empty stream, one item a message", () => EmptyRateAsync(new(channel), duration)),
            Run("Transport sample", new BatchItem { Transport = Problems.SampleTransport }),
            Run("Grading sample", new BatchItem { Grading = Problems.SampleGrading }),
            Run("Blend sample", new BatchItem { Blend = Problems.SampleBlend }));

        (string, Func<Task<double>>) Run(string name, BatchItem item) =>
            (name, () => BatchRateAsync(client, item, duration));
    }

    private static async Task<double> EmptyRateAsync(SolverService.SolverServiceClient stub, TimeSpan duration)
    {
        var request = new SolveBatchRequest { Items = { new BatchItem() } };
        var clock = Stopwatch.StartNew();
        using var call = stub.SolveBatch();
        Task<int> reading = call.ResponseStream.ReadAllAsync().CountAsync().AsTask();
        while (clock.Elapsed < duration)
        {
            await call.RequestStream.WriteAsync(request);
        }

        await call.RequestStream.CompleteAsync();
        return await reading / clock.Elapsed.TotalSeconds;
    }

    private static async Task<double> BatchRateAsync(OptGrpcClient client, BatchItem item, TimeSpan duration)
    {
        string expected = Problems.Summary(await client.SolveBatchAsync(AsyncEnumerable.Repeat(item, 1)).SingleAsync());
        Measure.Require(!expected.StartsWith("error", StringComparison.Ordinal), "The sample was refused.");
        var clock = Stopwatch.StartNew();
        IAsyncEnumerable<BatchItem> items =
            AsyncEnumerable.Repeat(item, int.MaxValue).TakeWhile(_ => clock.Elapsed < duration);
        int count = 0;
        await foreach (BatchResult result in client.SolveBatchAsync(items))
        {
            Measure.Require(Problems.Summary(result) == expected, "A wrong answer came back.");
            count++;
        }

        return count / clock.Elapsed.TotalSeconds;
    }
}
