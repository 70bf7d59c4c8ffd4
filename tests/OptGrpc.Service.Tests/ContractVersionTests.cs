using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.Extensions.DependencyInjection;
using OptGrpc.Client.Contract;

namespace OptGrpc.Service.Tests;

/// <summary>A server that ignores a field gives a wrong answer, which the client must never pass on.</summary>
public sealed class ContractVersionTests
{
    // The request fields of release 1.0, and the one later field that a server may ignore.
    private static readonly HashSet<string> SafeWithFirstRelease =
    [
        .. Fields("BatchItem", "id transport grading blend"),
        .. Fields("SolveTransportRequest", "sources destinations objective detail require_complete"),
        .. Fields("Source", "name supply unit_values destinations capacities"),
        .. Fields("Destination", "name demand"),
        .. Fields("SolveGradingRequest", "exams students detail"),
        .. Fields("Exam", "name min_weight max_weight"),
        .. Fields("Student", "name grades"),
        .. Fields("SolveBlendRequest", "ingredients blends detail skip_ranges"),
        .. Fields("Ingredient", "name stock"),
        .. Fields("Blend", "name percentages profit ingredients min_quantity max_quantity"),
    ];

    private static SolveBlendRequest WithAmounts => new()
    {
        Ingredients = { new Ingredient { Stock = 10 } },
        Blends = { new Blend { Profit = 3, Amounts = { 2 } } },
    };

    [Fact]
    public void EveryRequestField_IsTrustedToTheFirstRelease_OnlyIfItWasThere()
    {
        List<(FieldDescriptor[] Path, byte[] Bytes)> items = [.. EachFieldAlone(BatchItem.Descriptor)];

        Assert.Contains(items, item => item.Path[^1].Name == "amounts");
        foreach ((FieldDescriptor[] path, byte[] bytes) in items)
        {
            FieldDescriptor? newer = path.FirstOrDefault(field => !SafeWithFirstRelease.Contains(field.FullName));
            string expected = newer is null ? "^$" : $"too old to know (the field {newer.Name} |{newer.Name} problems)";

            Assert.Matches(expected, FirstRelease.Check("it", bytes)?.Detail ?? "");
        }
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task FirstReleaseServer_FailsOnlyTheItemsWithNewFields(bool byDependencyInjection)
    {
        await using TestServer server = await TestServer.BehindAsync(Impostors.FirstRelease);
        var services = new ServiceCollection();
        services.AddGrpcClient<OptGrpcClient>(grpc => grpc.Address = new Uri(server.Address))
            .ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler { UseProxy = false });
        await using ServiceProvider provider = services.BuildServiceProvider();
        using OptGrpcClient client =
            byDependencyInjection ? provider.GetRequiredService<OptGrpcClient>() : server.Connect();
        SolveBlendRequest malformed = WithAmounts;
        malformed.Ingredients[0].Stock = -1;
        List<BatchItem> items = [.. Problems.Mixed(3000)];
        items[1500].Blend = items[2999].Blend = WithAmounts;

        List<BatchResult> results = await client.SolveAllAsync(items);

        Assert.Equal(items.Select(item => item.Id), results.Select(result => result.Id));
        Assert.Equal(
            ["1500 error 12", "2999 error 12"],
            results.Where(result => result.Error is not null).Select(each => $"{each.Id} {Problems.Summary(each)}"));
        await client.SolveBlendAsync(WithAmounts).FailsAsync(StatusCode.Unimplemented, "the field amounts of Blend");
        await client.SolveBlendAsync(malformed).FailsAsync(StatusCode.Unimplemented, "the field amounts of Blend");
        Assert.Equal("920.00", (await client.SolveBlendAsync(Problems.SampleBlend)).Profit.Rounded);
    }

    [Fact]
    public async Task CurrentServer_IsTrustedWithNewFields_WhetherItAnswersOrFindsFault()
    {
        await using TestServer server = await TestServer.StartAsync();
        using OptGrpcClient client = server.Connect();
        SolveBlendRequest malformed = WithAmounts;
        malformed.Ingredients[0].Stock = -1;

        Assert.Equal("15.00", (await client.SolveBlendAsync(WithAmounts)).Profit.Rounded);
        Assert.Equal("15.00", Problems.Summary((await client.SolveAllAsync([new() { Blend = WithAmounts }]))[0]));
        await client.SolveBlendAsync(malformed).FailsAsync(StatusCode.InvalidArgument, "stock");
    }

    [Fact]
    public async Task CallerWithALaterContract_HasItsUnknownFieldsRefused_ButOtherCallersDoNot()
    {
        await using TestServer server = await TestServer.StartAsync();
        SolveBlendRequest later = Problems.SampleBlend;
        later.Blends[1].MergeFrom(RawCalls.Field(99, [1]));
        var headers = new Metadata { { "optgrpc-contract", "9.0.0" } };
        using var call = server.Stub.SolveBatch(headers);

        await call.SendAsync(
            new() { Blend = later }, BatchItem.Parser.ParseFrom(RawCalls.Field(98, [])), new() { Blend = WithAmounts });

        Assert.Equal(["error 12", "error 12", "15.00"], (await call.ReadAsync(3)).Select(Problems.Summary));
        await server.Stub.SolveBlendAsync(later, headers).ResponseAsync
            .FailsAsync(StatusCode.Unimplemented, "field 99 of Blend");
        Assert.Equal("920.00", (await server.Stub.SolveBlendAsync(later)).Profit.Rounded);
    }

    [Fact]
    public async Task OurClient_NamesItsContract_WhichChangesWithTheProtoFiles()
    {
        string? named = null;
        await using TestServer server = await TestServer.BehindAsync((http, next) =>
        {
            named = http.Request.Headers["optgrpc-contract"];
            return next(http);
        });
        using OptGrpcClient client = server.Connect();

        await client.SolveAllAsync(Problems.Mixed(1));

        Assert.Matches(@"^\d+\.\d+\.\d+.*\+[0-9a-f]{12}$", named);
    }

    private static IEnumerable<string> Fields(string message, string names) =>
        names.Split(' ').Select(name => $"optgrpc.v1.{message}.{name}");

    /// <summary>For each field at any depth, a message that holds that field and no other.</summary>
    private static IEnumerable<(FieldDescriptor[] Path, byte[] Bytes)> EachFieldAlone(MessageDescriptor type) =>
        type.Fields.InFieldNumberOrder().SelectMany(field =>
            (field.FieldType == FieldType.Message ? EachFieldAlone(field.MessageType) : []).Prepend(([], []))
                .Select(inner =>
                    ((FieldDescriptor[])[field, .. inner.Path], RawCalls.Field(field.FieldNumber, inner.Bytes))));
}
