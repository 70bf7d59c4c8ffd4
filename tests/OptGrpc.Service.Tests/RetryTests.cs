using System.Text.RegularExpressions;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using OptGrpc.Client.Connections;

namespace OptGrpc.Service.Tests;

/// <summary>Which failures the client repeats, and that every other one reaches its caller.</summary>
public sealed class RetryTests : IDisposable
{
    private readonly LogKeeper _log = new();

    public void Dispose() => _log.Dispose();

    [Needs("nginx")]
    public async Task BehindNginx_NoUnaryCallFails_WhileOneReplicaDrains()
    {
        await using TestServer healthy = await TestServer.StartAsync();
        await using TestServer draining = await TestServer.StartAsync();
        using Nginx nginx = await Nginx.StartAsync(healthy.Address, draining.Address);
        using var client = new OptGrpcClient(new OptGrpcClientOptions
        {
            Addresses = [nginx.Address],
            LoggerFactory = _log,
        });

        await AssertNoneFailsAsync(client, healthy, draining);
    }

    [Fact]
    public async Task BehindOneName_NoUnaryCallFails_WhileOneReplicaDrains()
    {
        await using TestServer healthy = await TestServer.StartAsync();
        await using TestServer draining = await TestServer.StartAsync();
        // The balancer of a dns:/// address, with a fixed list in place of the look-up.
        BalancerAddress[] addresses =
            [new("127.0.0.1", new Uri(healthy.Address).Port), new("127.0.0.1", new Uri(draining.Address).Port)];
        await using ServiceProvider resolver = new ServiceCollection()
            .AddSingleton<ResolverFactory>(new StaticResolverFactory(_ => addresses)).BuildServiceProvider();
        using var channel = GrpcChannel.ForAddress("static:///localhost", new()
        {
            Credentials = ChannelCredentials.Insecure,
            HttpHandler = new SocketsHttpHandler { UseProxy = false },
            ServiceConfig = new ServiceConfig { LoadBalancingConfigs = { new RoundRobinConfig() } },
            ServiceProvider = resolver,
        });
        using var client = new OptGrpcClient(channel.CreateCallInvoker(), _log);

        await AssertNoneFailsAsync(client, healthy, draining);
    }

    [Fact]
    public void KubernetesPause_OutlastsTheDnsRefresh_AndFitsTheGracePeriod()
    {
        string manifest = Repository.Read("server/OptGrpc.Server/deploy/kubernetes.yaml");
        int Seconds(string pattern) => int.Parse(Regex.Match(manifest, pattern).Groups[1].Value, provider: null);

        Assert.InRange(
            Seconds(@"sleep, ""(\d+)"),
            DnsRefresh.Interval.TotalSeconds + 5,
            Seconds(@"GracePeriodSeconds: (\d+)") - new Hosting.OptGrpcOptions().ShutdownGrace.TotalSeconds - 5);
    }

    [Theory, InlineData(StatusCode.Internal), InlineData(StatusCode.Unknown)]
    public async Task FaultThatTheServerReports_IsNotRepeated(StatusCode code)
    {
        int calls = 0;
        await using TestServer server = await TestServer.BehindAsync((http, _) =>
        {
            Interlocked.Increment(ref calls);
            return Reply(http, code);
        });
        using var client = new OptGrpcClient(new OptGrpcClientOptions { Addresses = [server.Address, server.Address] });

        await client.SolveBlendAsync(Problems.SampleBlend).FailsAsync(code, "said so");
        await client.SolveAllAsync(Problems.Mixed(1)).FailsAsync(code, "said so");

        Assert.Equal(2, calls);
    }

    [Theory, InlineData("Opening"), InlineData("Connected"), InlineData("Resending"), InlineData("Waiting")]
    public async Task UnforeseenFaultInABackgroundTask_ReachesTheCaller(string where)
    {
        await using TestServer server = await TestServer.BehindAsync((http, _) =>
            where == "Waiting" ? Impostors.StaySilentAsync(http, true) : Reply(http, StatusCode.Unavailable));
        var clock = new FakeTimeProvider();
        using var log = new LogKeeper { ThrowsOn = where };
        using OptGrpcClient client = server.Connect(new() { LoggerFactory = log, Clock = clock });

        Task batch = client.SolveAllAsync(Problems.Mixed(10));
        await clock.RunUntilAsync(TimeSpan.FromSeconds(where == "Waiting" ? 1 : 0), () => batch.IsCompleted);

        Assert.Equal(where, (await Assert.ThrowsAsync<FormatException>(() => batch)).Message);
    }

    private static Task Reply(HttpContext http, StatusCode code)
    {
        http.Response.ContentType = "application/grpc";
        http.Response.Headers.GrpcStatus = $"{(int)code}";
        http.Response.Headers.GrpcMessage = "said so";
        return Task.CompletedTask;
    }

    private async Task AssertNoneFailsAsync(OptGrpcClient client, TestServer healthy, TestServer draining)
    {
        await Wait.UntilAsync(async () =>
        {
            await client.SolveBlendAsync(Problems.SampleBlend);
            return healthy.Metrics["optgrpc.solves"] > 0 && draining.Metrics["optgrpc.solves"] > 0;
        });

        // Nothing waits for this signal, so the server goes on turning calls away until the test stops it.
        draining.App.Lifetime.StopApplication();

        await Parallel.ForAsync(0, 50, async (_, token) =>
            Assert.Equal("920.00", (await client.SolveBlendAsync(Problems.SampleBlend, null, token)).Profit.Rounded));
        Assert.Contains("failed (the server is shutting down); trying again", _log.Text);
    }
}
