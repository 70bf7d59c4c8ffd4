using Google.Protobuf;

namespace OptGrpc.Service.Tests;

/// <summary>Callers that stop sending or stop reading. The server's clock moves only when a test moves it.</summary>
public sealed class IdleCallTests
{
    private static readonly TimeSpan IdleTimeout = TimeSpan.FromMinutes(5);

    private readonly FakeTimeProvider _clock = new();

    [Fact]
    public async Task IdleStream_IsEnded_ButNotWhileItIsOwedAResult()
    {
        await using TestServer server = await TestServer.StartAsync(_clock, "OptGrpc:SolveTimeLimit=7.00:00:00");
        using var busy = server.Stub.SolveBatch();
        await busy.SendAsync(new() { Blend = Problems.SampleBlend }, new() { Blend = Problems.Endless() });
        await busy.ReadAsync(1);
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] > 0);
        using var silent = server.Stub.SolveBatch();
        Task ended = silent.ReadAsync(1);

        await _clock.RunUntilAsync(IdleTimeout, () => ended.IsCompleted);
        await busy.SendAsync(new BatchItem { Grading = Problems.SampleGrading });

        await ended.FailsAsync(StatusCode.Unavailable, "OptGrpc:IdleTimeout");
        // Its answer waits behind the long solve, but that it was solved shows that the stream is still being read.
        await Wait.UntilAsync(() => server.Metrics["optgrpc.solves grading"] == 1);
    }

    [Fact]
    public async Task UnaryCallWithoutARequest_IsEnded()
    {
        await using TestServer server = await TestServer.StartAsync(_clock);
        using var call = server.Channel.OpenWithoutRequest("SolveBlend");

        await _clock.RunUntilAsync(IdleTimeout, () => call.ResponseAsync.IsCompleted);

        await call.ResponseAsync.FailsAsync(StatusCode.Unavailable, "OptGrpc:IdleTimeout");
    }

    [Fact]
    public async Task StreamThatIsNeverRead_IsEndedAsUnavailable()
    {
        await using TestServer server = await TestServer.StartAsync(_clock);
        using var call = server.Stub.SolveBatch();
        await call.SendAsync(Enumerable.Repeat(new BatchItem { Id = new string('x', 100_000) }, 300));
        await call.ReadAsync(1);

        await _clock.RunUntilAsync(
            IdleTimeout, () => server.Metrics["optgrpc.streams"] + server.Metrics["optgrpc.memory.reserved"] == 0);

        await call.ReadAsync(299).FailsAsync(StatusCode.Unavailable);
        Assert.Equal(1, server.Metrics["optgrpc.refusals IdleTimeout"]);
    }

    [Fact]
    public async Task UnaryAnswerThatIsNeverRead_IsDropped_AndItsMemoryComesBack()
    {
        await using TestServer server = await TestServer.StartAsync(_clock);
        SolveGradingRequest request = Problems.Grading(students: 200_000, seed: 1);
        request.Detail = Detail.Analysis;
        // A streaming call reads nothing until it is asked to.
        using var call = server.Channel.CreateCallInvoker().AsyncServerStreamingCall(
            RawCalls.MethodOfBytes(MethodType.ServerStreaming, "SolveGrading"), null, default, request.ToByteArray());
        await call.ResponseHeadersAsync;
        Assert.NotEqual(0, server.Metrics["optgrpc.memory.reserved"]);

        await _clock.RunUntilAsync(IdleTimeout, () => server.Metrics["optgrpc.memory.reserved"] == 0);

        await call.ResponseStream.MoveNext().FailsAsync(StatusCode.Unavailable);
    }

    [Fact]
    public async Task LargeResultsLeftUnread_StayInTheBudget_UntilTheirStreamEnds()
    {
        await using TestServer server = await TestServer.StartAsync(_clock);
        using var call = server.Stub.SolveBatch(new Metadata { { "optgrpc-part-bytes", "100000" } });
        var item = new BatchItem { Id = new string('x', 20 << 20), Blend = Problems.SampleBlend };

        await call.SendAsync(item);
        // The first part shows that the solve is over, and that its result is being written.
        Assert.True(await call.ResponseStream.MoveNext());

        Assert.InRange(server.Metrics["optgrpc.memory.reserved"], 40 << 20, long.MaxValue);
        call.Dispose();
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] == 0);
    }
}
