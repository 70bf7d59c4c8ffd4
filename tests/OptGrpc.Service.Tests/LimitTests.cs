using System.IO.Compression;
using System.Net.Http.Headers;

namespace OptGrpc.Service.Tests;

public sealed class LimitTests
{
    [Fact]
    public async Task OversizedRequests_WithTheHeapCapped_AreRefusedByName_AndTheServerGoesOn()
    {
        using ServerProcess server = await ServerProcess.StartAsync(environment: ServerProcess.HeapOfOneGibibyte);
        using var channel = ServerProcess.OpenChannel(server.Address);
        using OptGrpcClient client = server.Connect();
        byte[] emptyEntries = RawCalls.EmptyEntries(30_000_000);
        byte[] indexes = RawCalls.Field(1, RawCalls.Field(Source.DestinationsFieldNumber, new byte[60 << 20]));

        await Refused(channel.SendAsync("SolveBlend", new byte[(64 << 20) + 1]), "MaxMessageBytes");
        await Refused(channel.SendAsync("SolveTransport", emptyEntries), "MaxEntries");
        await Refused(channel.SendAsync("SolveGrading", emptyEntries, gzip: true), "MaxEntries");
        await Refused(channel.SendAsync("SolveBatch", emptyEntries), "MaxEntries");
        await Refused(channel.SendAsync("SolveTransport", indexes), "MaxSolveMemoryBytes");
        foreach (string rpc in (string[])["SolveBlend", "SolveBatch"])
        {
            byte[] gzipped = GzipOfZeros(mebibytes: 2048);
            await RefusedPostAsync(server, rpc, [1, .. RawCalls.Length(gzipped.Length), .. gzipped], "MaxMessageBytes");
        }

        Assert.Equal("920.00", (await client.SolveBlendAsync(Problems.SampleBlend)).Profit.Rounded);
        Assert.DoesNotContain("fail:", server.Child.Output);
    }

    [Fact]
    public async Task MessageWithinTheLimitButBeyondTheHeap_IsRefused_AndGivesItsBudgetBack()
    {
        using ServerProcess server = await ServerProcess.StartAsync(
            ServerProcess.AnyPort, ServerProcess.HeapOfOneGibibyte, "OptGrpc__MaxMessageBytes=2000000000");
        using OptGrpcClient client = server.Connect();

        await RefusedPostAsync(server, "SolveGrading", [0, .. RawCalls.Length(1_500_000_000)], "MemoryBudgetBytes");

        SolveGradingResponse next = await client.SolveGradingAsync(Problems.Grading(students: 10_000, seed: 1));
        Assert.Equal(Outcome.Optimal, next.Outcome);
        Assert.DoesNotContain("fail:", server.Child.Output);
    }

    [Fact]
    public async Task SparseRequests_WithTheHeapCapped_AreNeverMadeDense()
    {
        using ServerProcess server = await ServerProcess.StartAsync(environment: ServerProcess.HeapOfOneGibibyte);
        using OptGrpcClient client = server.Connect();
        const int Size = 30_000;
        var transport = new SolveTransportRequest();
        var blend = new SolveBlendRequest();
        for (int i = 0; i < Size; i++)
        {
            transport.Sources.Add(new Source { Supply = 1, Destinations = { i }, UnitValues = { 2 } });
            transport.Destinations.Add(new Destination { Demand = 1 });
            blend.Blends.Add(new Blend { Profit = 2, Ingredients = { i }, Percentages = { 100 } });
            blend.Ingredients.Add(new Ingredient { Stock = 1 });
        }

        List<BatchResult> results = await client.SolveAllAsync(
            [new() { Transport = transport }, new() { Blend = blend }, new() { Blend = Problems.SampleBlend }]);

        // A dense table would take 7 GB. A solver may do without one; otherwise the limit must say no beforehand.
        Assert.All(results[..2], result => Assert.Matches(
            "^60000.00|OptGrpc:MaxSolveMemoryBytes", result.Error?.Message ?? Problems.Summary(result)));
        Assert.Equal("920.00", Problems.Summary(results[2]));
    }

    [Fact]
    public async Task RefusedMessage_EndsItsStream_AfterTheEarlierResults()
    {
        await using TestServer server = await TestServer.StartAsync("OptGrpc:MaxEntries=100");
        using var call = server.Stub.SolveBatch();

        await call.SendAsync(Problems.Mixed(2));
        await call.SendAsync(Problems.Mixed(20));

        Assert.Equal(2, (await call.ReadAsync(2)).Count);
        await Refused(call.ReadAsync(1), "MaxEntries");
    }

    [Fact]
    public async Task StreamsBeyondTheLimit_AreRefused_AndOurClientTriesAgain()
    {
        await using TestServer server = await TestServer.StartAsync("OptGrpc:MaxStreams=1");
        using var first = server.Stub.SolveBatch();
        await first.ResponseHeadersAsync;

        using var second = server.Stub.SolveBatch();

        await Refused(second.ReadAsync(1), "MaxStreams");
        using OptGrpcClient client = server.Connect();
        Task<List<BatchResult>> patient = client.SolveAllAsync(Problems.Mixed(1));
        await Wait.UntilAsync(() => server.Metrics["optgrpc.refusals MaxStreams"] >= 5 || patient.IsCompleted);
        first.Dispose();
        Assert.Single(await patient);
    }

    private static async Task Refused(Task call, string limit)
    {
        RpcException failure = await call.FailsAsync(StatusCode.ResourceExhausted, "OptGrpc:" + limit);
        Assert.Equal(limit, failure.Trailers.GetValue("optgrpc-limit"));
    }

    // Gzip members may follow one another, which makes this quick to build.
    private static byte[] GzipOfZeros(int mebibytes)
    {
        var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Optimal))
        {
            gzip.Write(new byte[1 << 20]);
        }

        return [.. Enumerable.Repeat(member.ToArray(), mebibytes).SelectMany(bytes => bytes)];
    }

    private static async Task RefusedPostAsync(ServerProcess server, string rpc, byte[] body, string limit)
    {
        HttpHeaders status = await RawCalls.PostAsync(server.Address, rpc, body, encoding: "gzip");
        Assert.Equal(["8"], status.GetValues("grpc-status"));
        Assert.Equal([limit], status.GetValues("optgrpc-limit"));
    }
}
