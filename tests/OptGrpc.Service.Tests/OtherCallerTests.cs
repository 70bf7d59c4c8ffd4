using System.Net;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Reflection.V1;

namespace OptGrpc.Service.Tests;

/// <summary>The service as other tools, languages and services see it.</summary>
public sealed class OtherCallerTests
{
    private static readonly Dictionary<string, string[]> Totals = new()
    {
        ["transport"] = ["91.70", "105.87"],
        ["grading"] = ["72.90"],
        ["blend"] = ["920.00"],
        ["network"] = ["285.00", "175.00", "20.00", "90.00"],
        ["recipe"] = ["287.03"],
        ["linear"] = ["550.00"],
        ["batch"] = ["91.70", "105.87", "72.90", "920.00", "287.03", "285.00", "175.00", "20.00", "90.00"],
    };

    private static readonly string[] ExampleOutput =
    [
        "transport: 197.50 to 282.50",
        "grading: 78.50 with weights 40, 60",
        "blend: 320.00 from quantities 80, 20",
        "empty: error 3",
        "coffee: 320.00",
    ];

    [Needs("buf")]
    public async Task BufCurl_KnowingOnlyReflection_CallsEveryRpc()
    {
        await using TestServer server = await TestServer.StartAsync();
        foreach ((string kind, string[] totals) in Totals)
        {
            string rpc = "Solve" + char.ToUpperInvariant(kind[0]) + kind[1..];
            using var buf = new ChildProcess("buf",
            [
                "curl", "--protocol", "grpc", "--http2-prior-knowledge",
                "--data", string.Concat(Messages(Problems.Json(kind))),
                $"{server.Address}/optgrpc.v1.SolverService/{rpc}",
            ]);

            Assert.True(await buf.ExitCodeAsync() == 0, buf.Output);
            Assert.Equal(totals, RoundedTotals(buf.Output));
        }
    }

    [Theory, InlineData("v1"), InlineData("v1alpha")]
    public async Task ReflectionStreams_ThatTheirCallerResets_LogNoError(string version)
    {
        await using TestServer server = await TestServer.StartAsync();
        Marshaller<byte[]> bytes = Marshallers.Create(value => value, value => value);
        string service = $"grpc.reflection.{version}.ServerReflection";
        var method = new Method<byte[], byte[]>(
            MethodType.DuplexStreaming, service, "ServerReflectionInfo", bytes, bytes);

        byte[] request = RawCalls.Field(ServerReflectionRequest.ListServicesFieldNumber, []);

        // Only some resets reach the service's reads and writes before they cancel the call.
        await Parallel.ForAsync(0, 300, new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (i, token) =>
        {
            using var call = server.Channel.CreateCallInvoker().AsyncDuplexStreamingCall(method, null, default);
            for (int sent = 0; sent <= i % 20; sent++)
            {
                await call.RequestStream.WriteAsync(request, token);
            }

            Assert.True(await call.ResponseStream.MoveNext(token));
        });

        Assert.DoesNotContain("Exception", server.Log);
    }

    [Fact]
    public async Task EveryGhzConfiguration_SendsDataThatItsCallAnswersRightly()
    {
        await using TestServer server = await TestServer.StartAsync();
        string[] paths = Directory.GetFiles(Repository.PathOf("tests/load/ghz"), "*.json");
        Assert.Equal(Totals.Keys.Order(), paths.Select(Path.GetFileNameWithoutExtension).Order());
        foreach (string path in paths)
        {
            JsonElement config = JsonElement.Parse(File.ReadAllText(path));
            string? Setting(string name) => config.GetProperty(name).GetString();
            MethodDescriptor method = SolverService.Descriptor.Methods.Single(rpc => rpc.FullName == Setting("call"));

            // Encoded messages laid end to end merge, so a stream's messages can travel as one.
            byte[] request = [.. Messages(Repository.Read(Setting("data-file")!))
                .SelectMany(json => JsonParser.Default.Parse(json, method.InputType).ToByteArray())];
            string answer = method.IsServerStreaming
                ? await StreamAsync(server, SolveBatchRequest.Parser.ParseFrom(request))
                : $"{method.OutputType.Parser.ParseFrom(await server.Channel.SendAsync(method.Name, request))}";

            Assert.Equal(Totals[Path.GetFileNameWithoutExtension(path)], RoundedTotals(answer));
            Assert.Equal(Setting("proto"), $"{config.GetProperty("import-paths")[0]}/{method.File.Name}");
            Assert.Equal("wait", Setting("duration-stop"));
            Assert.True(config.GetProperty("disable-template-data").GetBoolean());
        }
    }

    [NeedsNodeGrpc]
    public async Task NodeExample_GetsTheRightAnswers()
    {
        using ServerProcess server = await ServerProcess.StartAsync(environment: "OptGrpc__ApiKeys__0=key");

        using var node =
            new ChildProcess("node", ["examples/node/solve.js", server.HostAndPort], "OPTGRPC_API_KEY=key");

        Assert.True(await node.ExitCodeAsync() == 0, node.Output);
        Assert.Equal(ExampleOutput, node.Output.Split('\n'));
    }

    [NeedsPythonGrpc]
    public async Task PythonExample_GetsTheRightAnswers_AndRepeatsEachCallThatIsUnavailable()
    {
        int calls = 0;
        await using TestServer server = await TestServer.BehindAsync((http, next) =>
            Interlocked.Increment(ref calls) % 2 == 1 || http.Request.Headers.Authorization != "Bearer key"
                ? Impostors.ReplyAsync(http, StatusCode.Unavailable)
                : next(http));
        using Python python = await Python.GenerateStubsAsync();

        using ChildProcess example =
            python.Start("examples/python/solve.py", new Uri(server.Address).Authority, "OPTGRPC_API_KEY=key");

        Assert.True(await example.ExitCodeAsync() == 0, example.Output);
        Assert.Equal(ExampleOutput, example.Output.Split('\n'));
        Assert.Equal(8, calls);
    }

    [Fact]
    public async Task AspNetExample_StreamsABatch_AndPassesItsDeadlineOn()
    {
        await using TestServer server = await TestServer.StartAsync();
        using var app = ChildProcess.Dotnet(
            "OptGrpc.Example.AspNet", ["--urls", ServerProcess.AnyPort, "--Solver", server.Address]);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.BaseAddress = new Uri(await app.ListeningAddressAsync());

        JsonElement rows = JsonElement.Parse(await http.GetStringAsync("/profit?from=20&to=80&step=20&seconds=60"));
        using HttpResponseMessage late = await http.GetAsync("/profit?from=20&to=80&step=20&seconds=0");

        Assert.Equal(
            ["120.00", "240.00", "320.00", "400.00"],
            rows.EnumerateArray().Select(row => $"{row.GetProperty("profit")}"));
        Assert.Equal(HttpStatusCode.GatewayTimeout, late.StatusCode);
    }

    /// <summary>Splits data as ghz does: it is an array of messages only if its very first byte says so.</summary>
    private static IEnumerable<string> Messages(string data) =>
        data[0] == '[' ? JsonElement.Parse(data).EnumerateArray().Select(message => message.GetRawText()) : [data];

    private static IEnumerable<string> RoundedTotals(string json) =>
        json.Split("\"rounded\":").Skip(1).Select(rest => rest.Split('"')[1]);

    private static async Task<string> StreamAsync(TestServer server, SolveBatchRequest request)
    {
        using var call = server.Stub.SolveBatch();
        await call.SendAsync(request.Items);
        return string.Concat(await call.ReadAsync(request.Items.Count));
    }
}
