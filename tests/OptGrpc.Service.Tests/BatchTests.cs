using Google.Protobuf;
using Grpc.Core.Interceptors;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using OptGrpc.Hosting;

namespace OptGrpc.Service.Tests;

public sealed class BatchTests
{
    [Fact]
    public async Task MixedSizes_AnswerInOrder_WhateverTheThreadCount()
    {
        await using TestServer one = await TestServer.StartAsync("OptGrpc:SolverThreads=1");
        await using TestServer many = await TestServer.StartAsync("OptGrpc:SolverThreads=8");
        List<BatchItem> items = [.. Problems.Mixed(3000)];
        for (int i = 0; i < items.Count; i += 700)
        {
            items[i].Transport = Problems.Transport(size: 300, seed: i);
        }

        using OptGrpcClient client = one.Connect();
        using var call = many.Stub.SolveBatch();
        await call.SendAsync(items);
        List<BatchResult> results = await call.ReadAsync(items.Count);

        Assert.Equal(items.Select(item => item.Id), results.Select(result => result.Id));
        Assert.Equal(items.Select(item => (int)item.ProblemCase), results.Select(result => (int)result.ResultCase));
        Assert.Equal(await client.SolveAllAsync(items), results);
        Assert.Equal(await client.SolveTransportAsync(items[700].Transport), results[700].Transport);
    }

    [Fact]
    public async Task Result_WaitsNeitherForInputNorForALaterSolve()
    {
        await using TestServer server = await TestServer.StartAsync();
        using var call = server.Stub.SolveBatch();

        await call.SendAsync();
        await call.SendAsync(new BatchItem { Grading = Problems.SampleGrading });
        Assert.Equal(["72.90"], (await call.ReadAsync(1)).Select(Problems.Summary));

        await call.SendAsync(new() { Blend = Problems.SampleBlend }, new() { Blend = Problems.Endless() });
        Assert.Equal(["920.00"], (await call.ReadAsync(1)).Select(Problems.Summary));
    }

    [Fact]
    public async Task BadItems_CostOnlyThemselves()
    {
        await using TestServer server = await TestServer.StartAsync("OptGrpc:MaxEntries=1000");
        SolveBlendRequest notANumber = Problems.SampleBlend;
        notANumber.Blends[0].Profit = double.NaN;
        byte[][] items =
        [
            new BatchItem { Id = "none" }.ToByteArray(),
            new BatchItem { Id = "nan", Blend = notANumber }.ToByteArray(),
            [.. new BatchItem { Id = "torn" }.ToByteArray(), 0x12, 0x7F, 0x01],
            [.. new BatchItem { Id = "crowded" }.ToByteArray(), .. RawCalls.Field(2, RawCalls.EmptyEntries(1001))],
            new BatchItem { Id = "good", Blend = Problems.SampleBlend }.ToByteArray(),
        ];

        byte[] message = [.. items.SelectMany(item => RawCalls.Field(1, item))];
        var results =
            SolveBatchResponse.Parser.ParseFrom(await server.Channel.SendAsync("SolveBatch", message)).Results;

        Assert.Equal(
            ["none error 3", "nan error 3", "torn error 3", "crowded error 8", "good 920.00"],
            results.Select(result => $"{result.Id} {Problems.Summary(result)}"));
        Assert.Equal("problem", results[0].Error.FieldViolations[0].Field);
        Assert.Equal("blends[0].profit", results[1].Error.FieldViolations[0].Field);
    }

    [Fact]
    public async Task ResultsThatCannotBeWritten_StopTheReading_AndNothingIsLost()
    {
        var gate = new TaskCompletionSource();
        await using TestServer server = await TestServer.HostAsync(
            services => services.AddOptGrpc(limits => limits.SolverThreads = 2)
                .AddGrpc(grpc => grpc.Interceptors.Add<WriteGate>(gate.Task)),
            app => app.MapOptGrpc());
        const int Count = 300, LookAhead = 6, FitInTheWindow = 10;
        var item = new BatchItem { Id = new string('x', 100_000), Grading = Problems.SampleGrading };
        using var call = server.Stub.SolveBatch();
        int sent = 0;
        Task sending = Task.Run(async () =>
        {
            for (; sent < Count; sent++)
            {
                await call.SendAsync(item);
            }
        });

        await Wait.UntilAsync(() => sent >= FitInTheWindow && server.Metrics["optgrpc.solves"] >= LookAhead);
        (long solved, bool sentAll) = (server.Metrics["optgrpc.solves"], sending.IsCompleted);
        gate.SetResult();

        Assert.Equal((LookAhead, false), (solved, sentAll));
        Assert.Equal(Count, (await call.ReadAsync(Count)).Count(result => result.Grading is not null));
        await sending;
    }

    [Fact]
    public async Task Kestrel_DoesNotCutOffAReaderThatPauses()
    {
        await using TestServer server = await TestServer.StartAsync();

        KestrelServerOptions kestrel = server.App.Services.GetRequiredService<IOptions<KestrelServerOptions>>().Value;

        Assert.Null(kestrel.Limits.MinResponseDataRate);
    }

    [Fact]
    public async Task StreamsSharingAConnectionAndATightBudget_AllFinish()
    {
        await using TestServer server = await TestServer.StartAsync(
            "OptGrpc:MemoryBudgetBytes=16777216", "OptGrpc:SolverThreads=1", "OptGrpc:MaxQueuedSolves=1");
        var item = new BatchItem { Grading = Problems.Grading(students: 2000, seed: 1, exams: 100) };
        string expected = (await server.Stub.SolveGradingAsync(item.Grading)).Average.Rounded;

        string[][] answers = await Task.WhenAll(Enumerable.Range(0, 12).Select(async _ =>
        {
            using var call = server.Stub.SolveBatch();
            Task<List<BatchResult>> reading = call.ReadAsync(3);
            await call.SendAsync(item);
            await call.SendAsync(item, item);
            return (await reading).Select(Problems.Summary).ToArray();
        }));

        Assert.Equal(Enumerable.Repeat(expected, 36), answers.SelectMany(answer => answer));
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] == 0);
    }

    /// <summary>Holds up the server's writes, as a client that does not read would.</summary>
    private sealed class WriteGate(Task opened) : Interceptor
    {
        public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
            IAsyncStreamReader<TRequest> requestStream,
            IServerStreamWriter<TResponse> responseStream,
            ServerCallContext context,
            DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
            continuation(requestStream, new GatedWriter<TResponse>(responseStream, opened), context);
    }

    private sealed class GatedWriter<T>(IServerStreamWriter<T> inner, Task opened) : IServerStreamWriter<T>
    {
        public WriteOptions? WriteOptions { get; set; }

        public Task WriteAsync(T message) => WriteAsync(message, CancellationToken.None);

        public async Task WriteAsync(T message, CancellationToken cancellationToken)
        {
            await opened.WaitAsync(cancellationToken);
            await inner.WriteAsync(message, cancellationToken);
        }
    }
}
