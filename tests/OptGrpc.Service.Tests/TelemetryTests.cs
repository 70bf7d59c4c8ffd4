using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;
using OptGrpc.Server;

namespace OptGrpc.Service.Tests;

public sealed class TelemetryTests
{
    private const string PrivateName = "private-name";

    [Fact]
    public async Task Prometheus_CountsSolvesAndRefusals_OnItsOwnPort()
    {
        using ServerProcess server = await ServerProcess.StartAsync(
            ServerProcess.AnyPort, "OptGrpc__MetricsUrl=" + ServerProcess.AnyPort, "OptGrpc__MaxEntries=50");
        string url = await server.Child.ReadAfterAsync("Prometheus metrics are at");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        await SolveSomeAsync(server);

        string metrics = await http.GetStringAsync(url);

        Assert.Matches("""optgrpc_solves_total\{.*kind="blend",outcome="optimal"\} 1\b""", metrics);
        Assert.Matches("""optgrpc_solves_total\{.*kind="blend",outcome="invalid"\} 1\b""", metrics);
        Assert.Matches("""optgrpc_solves_total\{.*kind="grading",outcome="infeasible"\} 1\b""", metrics);
        Assert.Matches("""optgrpc_solve_duration_seconds_count\{.*kind="blend"\} 2\b""", metrics);
        Assert.Matches("""optgrpc_refusals_total\{.*limit="MaxEntries"\} 1\b""", metrics);
        Assert.Matches("""optgrpc_queue_depth\{.*lane="long"\} 0\b""", metrics);
    }

    [Fact]
    public async Task OtelVariables_SendTracesMetricsAndLogs_WithoutProblemData()
    {
        var received = new ConcurrentQueue<string>();
        await using WebApplication collector = await StartCollectorAsync(received);
        using ServerProcess server = await ServerProcess.StartAsync(
            ServerProcess.AnyPort,
            "OTEL_EXPORTER_OTLP_ENDPOINT=" + collector.Urls.Single(),
            "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            "OTEL_SERVICE_NAME=named-by-variable",
            "OTEL_METRIC_EXPORT_INTERVAL=200",
            "OTEL_BSP_SCHEDULE_DELAY=200",
            "OTEL_BLRP_SCHEDULE_DELAY=200");

        await SolveSomeAsync(server);

        await Wait.UntilAsync(() => Has("/v1/traces", "optgrpc.problems") && Has("/v1/traces", "SolveBatch")
            && Has("/v1/metrics", "optgrpc.solves") && Has("/v1/logs", "Now listening"));
        Assert.All(received, body => Assert.Contains("named-by-variable", body));
        Assert.All(received, body => Assert.DoesNotContain(PrivateName, body));

        bool Has(string path, string words) =>
            received.Any(body => body.StartsWith(path, StringComparison.Ordinal) && body.Contains(words));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:1 METRICS_EXPORTER=none", "traces logs")]
    [InlineData("EXPORTER_OTLP_TRACES_ENDPOINT=http://127.0.0.1:1", "traces")]
    [InlineData("EXPORTER_OTLP_ENDPOINT=collector EXPORTER_OTLP_LOGS_ENDPOINT=http://127.0.0.1:1", "logs")]
    [InlineData("METRICS_EXPORTER=Console TRACES_EXPORTER=zipkin", "metrics")]
    public async Task SignalThatIsNotAskedFor_HasNoProvider(string variables, string signals)
    {
        // The server is never started, so nothing is sent.
        await using WebApplication server = ServerApplication.Build(
            [.. variables.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(variable => "--OTEL_" + variable)]);
        IServiceProviderIsService services = server.Services.GetRequiredService<IServiceProviderIsService>();
        (string Signal, Type Type)[] providers =
            [("traces", typeof(TracerProvider)), ("metrics", typeof(MeterProvider)), ("logs", typeof(LoggerProvider))];

        Assert.Equal(
            signals,
            string.Join(' ', providers.Where(each => services.IsService(each.Type)).Select(each => each.Signal)));
    }

    [Needs(ChildProcess.Shell)]
    public async Task SilentCollector_WithNoTimeout_HoldsUpNeitherTheExitNorOtherSignals()
    {
        var received = new ConcurrentQueue<string>();
        await using WebApplication collector = await StartCollectorAsync(received);
        using Socket silent = ServerProcess.ReservePort(out int port);
        silent.Listen();
        using ServerProcess server = await ServerProcess.StartAsync(
            ServerProcess.AnyPort,
            $"OTEL_EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:{port}",
            "OTEL_EXPORTER_OTLP_TIMEOUT=0",
            $"OTEL_EXPORTER_OTLP_LOGS_ENDPOINT={collector.Urls.Single()}/own-path",
            "OTEL_EXPORTER_OTLP_LOGS_PROTOCOL=http/protobuf",
            "OTEL_BLRP_SCHEDULE_DELAY=200",
            "OptGrpc__ShutdownDelay=00:00:00");
        await Wait.UntilAsync(() => !received.IsEmpty);

        await server.Child.TerminateAsync();

        Assert.Equal(0, await server.Child.ExitCodeAsync());
        Assert.All(received, body => Assert.StartsWith("/own-path", body));
    }

    [Fact]
    public async Task ConsoleExporter_ShowsTheTraceThatThePropagatorsChoose_AndFaultyVariablesAreReported()
    {
        string b3Trace = new('a', 32), w3cTrace = new('c', 32), span = new('b', 16);
        using ServerProcess server = await ServerProcess.StartAsync(
            ServerProcess.AnyPort, "OTEL_TRACES_EXPORTER=console", "OTEL_PROPAGATORS=b3", "OTEL_BSP_MAX_QUEUE_SIZE=0");
        using var channel = ServerProcess.OpenChannel(server.Address);
        var stub = new SolverService.SolverServiceClient(channel);

        await stub.SolveGradingAsync(Problems.SampleGrading, [new("traceparent", $"00-{w3cTrace}-{span}-01")]);
        await stub.SolveBlendAsync(Problems.SampleBlend, [new("b3", $"{b3Trace}-{span}-1")]);

        await server.Child.ReadAfterAsync(b3Trace);
        await server.Child.ReadAfterAsync("SolveGrading");
        await server.Child.ReadAfterAsync("wrong in OTEL_BSP_MAX_QUEUE_SIZE");
        Assert.DoesNotContain(w3cTrace, server.Child.Output);
    }

    [Fact]
    public async Task JsonLogs_AreOneObjectALine()
    {
        using var server = ChildProcess.Dotnet(
            "OptGrpc.Server", ["--urls", ServerProcess.AnyPort], "Logging__Console__FormatterName=json");
        await server.ListeningAddressAsync();

        using var entry = JsonDocument.Parse(server.Output.Split('\n').First(line => line.Contains("Now listening")));

        Assert.StartsWith(
            "http://127.0.0.1:", entry.RootElement.GetProperty("State").GetProperty("address").GetString());
    }

    private static async Task SolveSomeAsync(ServerProcess server)
    {
        using OptGrpcClient client = server.Connect();
        await client.SolveAllAsync(
        [
            new() { Id = PrivateName, Blend = Problems.SampleBlend },
            new() { Blend = new() { Ingredients = { new Ingredient { Name = PrivateName, Stock = -1 } } } },
            new() { Grading = InfeasibleGrading() },
            new() { Grading = Problems.Grading(students: 100, seed: 1) },
        ]);
    }

    private static SolveGradingRequest InfeasibleGrading() => new()
    {
        Exams = { new Exam { Name = PrivateName, MaxWeight = 10 } },
        Students = { new Student { Grades = { 1 } } },
    };

    private static async Task<WebApplication> StartCollectorAsync(ConcurrentQueue<string> received)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(ServerProcess.AnyPort);
        WebApplication collector = builder.Build();
        collector.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body, Encoding.Latin1);
            received.Enqueue(context.Request.Path + await body.ReadToEndAsync());
        });
        await collector.StartAsync();
        return collector;
    }
}
