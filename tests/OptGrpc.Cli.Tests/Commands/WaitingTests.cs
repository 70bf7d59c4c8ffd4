using System.IO.Pipes;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Time.Testing;

namespace OptGrpc.Cli.Tests.Commands;

public class WaitingTests
{
    private const string Case = "1 1\n5\n100 2\n";

    [Fact]
    public async Task Timeout_ServerNeverAnswers_EndsWithExitCode3AndKeepsTheOldFile()
    {
        using var scratch = new Scratch();
        string file = scratch.Write("out.txt", "old");
        var (clock, called) = (new WatchedClock(), new TaskCompletionSource());
        await using WebApplication server = await TestServer.StartAsync(map: app => app.Run(async http =>
        {
            called.TrySetResult();
            await Task.Delay(Timeout.Infinite, http.RequestAborted);
        }));

        Task<Ran> run = Command.RunAsync(
            ["blend", "--server", server.Url(), "--timeout", "90", "--verbose", "-o", file], Case, it =>
                it with { Clock = clock });
        await Task.WhenAll(called.Task, clock.Started).WaitAsync(Command.Patience);
        clock.Advance(TimeSpan.FromSeconds(90));
        Ran ran = await run;

        Assert.Equal((3, "old"), (ran.ExitCode, File.ReadAllText(file)));
        Assert.Contains($"optgrpc: opening a stream to {server.Url()}", ran.Error);
        Assert.Contains("optgrpc: gave up after 90 s, as --timeout says\n", ran.Error);
        Assert.Equal(["out.txt"], scratch.Names);
    }

    [Fact]
    public async Task Timeout_InputNeverComes_EndsWithExitCode3()
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        using var input = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);

        Ran ran = await Command.RunAsync("blend --timeout 0.01", "", it => it with { In = input });
        writer.Write("0 0\n"u8);

        Assert.Equal(3, ran.ExitCode);
    }

    [Fact]
    public async Task Timeout_NotReached_ChangesNothing() =>
        Assert.Equal(new Ran(0, "10.00\n", ""), await Command.RunAsync("blend --timeout 3600", Case));

    private sealed class WatchedClock : FakeTimeProvider
    {
        private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Started => _started.Task;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            ITimer timer = base.CreateTimer(callback, state, dueTime, period);
            _started.TrySetResult();
            return timer;
        }
    }
}
