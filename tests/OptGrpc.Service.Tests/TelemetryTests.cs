using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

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
