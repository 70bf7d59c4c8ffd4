using System.Text.RegularExpressions;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OptGrpc.Client.Connections;

namespace OptGrpc.Service.Tests;

/// <summary>Which failures the client repeats, and that every other one reaches its caller.</summary>
public sealed class RetryTests : IDisposable
{
    private readonly LogKeeper _log = new();

    public void Dispose() => _log.Dispose();

    [Needs("nginx")]
    public async Task BehindNginx_NoUnaryCallFails_WhileAReplicaOfAnEarlierReleaseDrains()
    {
        await using TestServer healthy = await TestServer.StartAsync();
        // Up to release 1.1, a stopping server answers each call like this.
        await using TestServer draining =
            await TestServer.BehindAsync((http, _) => Impostors.ReplyAsync(http, StatusCode.Unavailable));
        using Nginx nginx = await Nginx.StartAsync(healthy.Address, draining.Address);
        using var client = new OptGrpcClient(new OptGrpcClientOptions
        {
            Addresses = [nginx.Address],
            LoggerFactory = _log,
        });

        await Solve50Async(client);

        Assert.Contains("failed (said so); trying again", _log.Text);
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

        await Wait.UntilAsync(async () =>
        {
            await client.SolveBlendAsync(Problems.SampleBlend);
            return healthy.Metrics["optgrpc.solves"] > 0 && draining.Metrics["optgrpc.solves"] > 0;
        });

        for (Task stopped = draining.App.StopAsync(); !stopped.IsCompleted;)
        {
            await Solve50Async(client);
        }

        await Solve50Async(client);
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
            return Impostors.ReplyAsync(http, code);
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
            where == "Waiting"
                ? Impostors.StaySilentAsync(http, true)
                : Impostors.ReplyAsync(http, StatusCode.Unavailable));
        var clock = new FakeTimeProvider();
        using var log = new LogKeeper { ThrowsOn = where };
        using OptGrpcClient client = server.Connect(new() { LoggerFactory = log, Clock = clock });

        Task batch = client.SolveAllAsync(Problems.Mixed(10));
        await clock.RunUntilAsync(TimeSpan.FromSeconds(where == "Waiting" ? 1 : 0), () => batch.IsCompleted);

        Assert.Equal(where, (await Assert.ThrowsAsync<FormatException>(() => batch)).Message);
    }

    private static Task Solve50Async(OptGrpcClient client) => Parallel.ForAsync(0, 50, async (_, token) =>
        Assert.Equal("920.00", (await client.SolveBlendAsync(Problems.SampleBlend, null, token)).Profit.Rounded));
}
