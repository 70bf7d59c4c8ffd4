using Google.Protobuf;
using Google.Protobuf.Reflection;
using OptGrpc.Hosting.Kinds;

namespace OptGrpc.Service.Tests;

/// <summary>What holds for each kind of problem in the contract. A new kind fails here until it is wired in.</summary>
public sealed class EveryKindTests
{
    private static readonly Dictionary<string, Func<IMessage>> Large = new()
    {
        ["transport"] = () => Problems.Transport(size: 200, seed: 1),
        ["grading"] = () => Problems.Grading(students: 20_000, seed: 1),
        ["blend"] = () => Problems.Blend(size: 100, seed: 1),
        ["recipe"] = () => Problems.Recipe(size: 100, seed: 1),
        ["network"] = () => Problems.Network(side: 60, seed: 1),
        ["linear"] = () => Problems.Linear(size: 100, seed: 1),
    };

    public static TheoryData<string> Kinds { get; } =
        [.. BatchItem.Descriptor.Oneofs.Single().Fields.Select(field => field.Name)];

    [Theory, MemberData(nameof(Kinds))]
    public async Task SampleAndLargeProblem_GetTheSameOptimum_AloneAndInABatch_AndAreCounted(string kind)
    {
        await using TestServer server = await TestServer.StartAsync();
        using OptGrpcClient client = server.Connect();
        IMessage[] requests = [JsonParser.Default.Parse(Problems.Json(kind), Field(kind).MessageType), Large[kind]()];

        List<BatchResult> results = await client.SolveAllAsync(requests.Select(request => Item(kind, request)));

        foreach ((IMessage request, BatchResult result) in requests.Zip(results))
        {
            dynamic call = typeof(OptGrpcClient).GetMethod(Rpc(kind) + "Async")!.Invoke(client, [request, null, null])!;
            Assert.Equal(BatchResult.Descriptor.FindFieldByName(kind).Accessor.GetValue(result), (object)await call);
        }

        Assert.Equal(4, server.Metrics[$"optgrpc.solves {kind} optimal"]);
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task EachList_IsCountedBeforeItIsParsed(string kind)
    {
        await using TestServer server = await TestServer.StartAsync("OptGrpc:MaxEntries=100");
        foreach (FieldDescriptor list in Field(kind).MessageType.Fields.InFieldNumberOrder().Where(IsList))
        {
            byte[] entry = RawCalls.Field(list.FieldNumber, []);
            byte[] request = [.. Enumerable.Repeat(entry, 101).SelectMany(bytes => bytes)];
            byte[] batch = RawCalls.Field(1, RawCalls.Field(Field(kind).FieldNumber, request));

            await server.Channel.SendAsync(Rpc(kind), request).FailsAsync(StatusCode.ResourceExhausted, "MaxEntries");
            byte[] results = await server.Channel.SendAsync("SolveBatch", batch);

            Assert.Contains("MaxEntries", SolveBatchResponse.Parser.ParseFrom(results).Results[0].Error.Message);
        }

        static bool IsList(FieldDescriptor field) => field.IsRepeated;
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task UnknownDetail_IsAFaultOfThatField(string kind)
    {
        await using TestServer server = await TestServer.StartAsync();
        IMessage request = JsonParser.Default.Parse(Problems.Json(kind), Field(kind).MessageType);
        request.Descriptor.FindFieldByName("detail").Accessor.SetValue(request, (Detail)99);

        await server.Channel.SendAsync(Rpc(kind), request.ToByteArray())
            .FailsAsync(StatusCode.InvalidArgument, "detail");
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Cancellation_ReachesTheSolver(string kind) => Assert.ThrowsAny<OperationCanceledException>(() =>
        ProblemKinds.InField(Field(kind).FieldNumber)!.Solve(Item(kind, Large[kind]()), new(new(canceled: true))));

    private static FieldDescriptor Field(string kind) => BatchItem.Descriptor.FindFieldByName(kind);

    private static string Rpc(string kind) =>
        SolverService.Descriptor.Methods.Single(rpc => rpc.InputType == Field(kind).MessageType).Name;

    private static BatchItem Item(string kind, IMessage request)
    {
        var item = new BatchItem();
        Field(kind).Accessor.SetValue(item, request);
        return item;
    }
}
