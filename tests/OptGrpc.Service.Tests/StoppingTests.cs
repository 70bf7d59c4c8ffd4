using System.Net.Sockets;
using Grpc.Health.V1;
using OptGrpc.Hosting;
using ServingStatus = Grpc.Health.V1.HealthCheckResponse.Types.ServingStatus;

namespace OptGrpc.Service.Tests;

/// <summary>What callers see of a server that stops.</summary>
public sealed class StoppingTests
{
    private static readonly BatchItem Sample = new() { Blend = Problems.SampleBlend };

    [Needs(ChildProcess.Shell)]
    public async Task Sigterm_FailsHealth_AndServesOnDuringTheDelay()
    {
        using ServerProcess server = await ServerProcess.StartAsync(environment: "OptGrpc__ShutdownDelay=01:00:00");
        using var channel = ServerProcess.OpenChannel(server.Address);
        using var watch = new Health.HealthClient(channel).Watch(new());
        Assert.True(await watch.ResponseStream.MoveNext());
        Assert.Equal(ServingStatus.Serving, watch.ResponseStream.Current.Status);

        await server.Child.TerminateAsync();

        Assert.True(await watch.ResponseStream.MoveNext().WaitAsync(Wait.Patience));
        Assert.Equal(ServingStatus.NotServing, watch.ResponseStream.Current.Status);
        using OptGrpcClient newcomer = server.Connect();
        Assert.Equal("NOT_SERVING", (await newcomer.CheckHealthAsync())[0].Status);
        Assert.Equal("920.00", (await newcomer.SolveBlendAsync(Problems.SampleBlend)).Profit.Rounded);
        Assert.Equal(["920.00"], (await newcomer.SolveAllAsync([Sample])).Select(Problems.Summary));
    }

    [Needs(ChildProcess.Shell)]
    public async Task Sigterm_ClosesThePort_AnswersAcceptedWork_AndEndsIdleStreams()
    {
        // The time limit gives the accepted work a known length, and an answer that only this server could give.
        using ServerProcess server = await ServerProcess.StartAsync(
            ServerProcess.AnyPort, "OptGrpc__SolveTimeLimit=00:00:03", "OptGrpc__ShutdownGrace=00:02:00");
        using var channel = ServerProcess.OpenChannel(server.Address);
        var stub = new SolverService.SolverServiceClient(channel);
        // A call whose request has yet to come keeps the server draining, however slowly this test runs.
        using var unsent = channel.OpenWithoutRequest("SolveBlend");
        using var idle = stub.SolveBatch();
        using var busy = stub.SolveBatch();
        await idle.ResponseHeadersAsync;
        await busy.SendAsync(Sample, new() { Blend = Problems.Endless() });
        await busy.ReadAsync(1);

        await server.Child.TerminateAsync();

        await idle.ReadAsync(1).FailsAsync(StatusCode.Unavailable, "shutting down");
        Assert.Throws<SocketException>(() => new TcpClient("127.0.0.1", new Uri(server.Address).Port));
        Assert.Equal(["error 4"], (await busy.ReadAsync(1)).Select(Problems.Summary));
        await busy.ReadAsync(1).FailsAsync(StatusCode.Unavailable, "shutting down");
        unsent.Dispose();
        Assert.Equal(0, await server.Child.ExitCodeAsync());
        Assert.DoesNotContain("fail:", server.Child.Output);
    }

    [Fact]
    public async Task BatchInProgress_GoesOnToItsEnd()
    {
        await using TestServer server = await TestServer.StartAsync(new FakeTimeProvider());
        using var batch = server.Stub.SolveBatch();
        await batch.ResponseHeadersAsync;
        Task stopped = await BeginStoppingAsync(server);

        await batch.SendAsync(Sample);
        await batch.RequestStream.CompleteAsync();

        Assert.Equal(["920.00"], (await batch.ReadAsync(int.MaxValue)).Select(Problems.Summary));
        await stopped.WaitAsync(Wait.Patience);
    }

    [Fact]
    public async Task BusyBatch_TakesNoItemsAfterHalfTheGrace_AndEndsWithIt()
    {
        var clock = new FakeTimeProvider();
        await using TestServer server = await TestServer.StartAsync(clock, "OptGrpc:ShutdownGrace=00:00:50");
        using var batch = server.Stub.SolveBatch();
        await batch.SendAsync(new BatchItem { Blend = Problems.Endless() });
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] > 0);
        Task stopped = await BeginStoppingAsync(server);

        clock.Advance(TimeSpan.FromSeconds(24));
        await batch.SendAsync(Sample);
        await Wait.UntilAsync(() => server.Metrics["optgrpc.solves"] == 1);
        clock.Advance(TimeSpan.FromSeconds(1));
        await batch.SendAsync(Sample);
        clock.Advance(TimeSpan.FromSeconds(25));

        await batch.ReadAsync(1).FailsAsync(StatusCode.Unavailable, "shutting down");
        await stopped.WaitAsync(Wait.Patience);
        Assert.Equal(1, server.Metrics["optgrpc.solves"]);
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task WorkThatOutlastsTheGrace_EndsAsUnavailable(bool isHosted)
    {
        await using TestServer server = await (isHosted
            ? TestServer.HostAsync(
                services => services.AddOptGrpc(limits => limits.ShutdownGrace = TimeSpan.FromSeconds(0.2)),
                app => app.MapOptGrpc())
            : TestServer.StartAsync("OptGrpc:ShutdownGrace=00:00:00.2"));
        using var call = server.Stub.SolveBlendAsync(Problems.Endless());
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] > 0);

        await server.App.StopAsync();

        await call.ResponseAsync.FailsAsync(StatusCode.Unavailable, "shutting down");
        Assert.Contains("grace period ended with 1 calls unfinished", server.Log);
    }

    private static async Task<Task> BeginStoppingAsync(TestServer server)
    {
        Task stopped = server.App.StopAsync();
        await Wait.UntilAsync(() => server.Log.Contains("Stopping: finishing"));
        return stopped;
    }
}
