using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using OptGrpc.Client.Connections;

namespace OptGrpc.Service.Tests;

/// <summary>Which failures the client repeats, and that every other one reaches its caller.</summary>
public sealed class RetryTests
{
    [Needs("nginx")]
    public async Task BehindNginx_NoUnaryCallFails_WhileOneReplicaDrains()
    {
        await using TestServer healthy = await TestServer.StartAsync();
        await using TestServer draining = await TestServer.StartAsync();
        using Nginx nginx = await Nginx.StartAsync(healthy.Address, draining.Address);

        await AssertNoneFailsAsync(nginx.Address, draining);
    }

    [Fact]
    public async Task BehindOneAddress_NoUnaryCallFails_ThoughHalfMeetAReplicaThatDrains()
    {
        var random = new Random(1);
        await using TestServer server = await TestServer.BehindAsync((http, next) =>
        {
            lock (random)
            {
                return random.Next(2) == 0 ? next(http) : Reply(http, StatusCode.Unavailable);
            }
        });
        string name = "dns:///" + new Uri(server.Address).Authority;
        using var client = new OptGrpcClient(new OptGrpcClientOptions { Addresses = [name] });

        await SolveManyAsync(client);

        Assert.Equal(50, server.Metrics["optgrpc.solves"]);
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

    private static async Task AssertNoneFailsAsync(string address, TestServer draining)
    {
        using var log = new LogKeeper();
        using var client = new OptGrpcClient(new OptGrpcClientOptions { Addresses = [address], LoggerFactory = log });
        // Nothing waits for this signal, so the server goes on turning calls away until the test stops it.
        draining.App.Lifetime.StopApplication();

        await SolveManyAsync(client);

        Assert.Contains("failed (the server is shutting down); trying again", log.Text);
    }

    private static Task SolveManyAsync(OptGrpcClient client) => Parallel.ForAsync(0, 50, async (_, token) =>
        Assert.Equal("920.00", (await client.SolveBlendAsync(Problems.SampleBlend, null, token)).Profit.Rounded));
}
