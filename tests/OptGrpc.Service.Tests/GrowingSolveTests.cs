using Microsoft.Extensions.DependencyInjection;
using OptGrpc.Hosting.Kinds;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Telemetry;

namespace OptGrpc.Service.Tests;

/// <summary>What outgrows its estimate stops at the server's limits, and gives back what it took.</summary>
public sealed class GrowingSolveTests
{
    [Fact]
    public async Task ExactArithmetic_FarBeyondItsEstimate_IsRefusedAtTheLimit()
    {
        await using TestServer server = await TestServer.StartAsync($"OptGrpc:MaxSolveMemoryBytes={8 << 20}");
        var problem = new Problem(new() { Blend = Problems.Endless() }, parsedBytes: 0) { Size = new(1000, 1000) };

        Scheduler scheduler = await RunAsync(server, new Job().Add(problem));

        Assert.Matches("may need .*OptGrpc:MaxSolveMemoryBytes", problem.Result!.Error.Message);
        Assert.Equal(0, scheduler.LargeProblems.InUse);
    }

    [Fact]
    public async Task Search_AtTheMemoryLimit_AnswersWithItsBound()
    {
        await using TestServer server = await TestServer.StartAsync($"OptGrpc:MaxSolveMemoryBytes={1 << 20}");
        using OptGrpcClient client = server.Connect();

        SolveLinearResponse response = await client.SolveLinearAsync(MarketSplit());

        Assert.Equal((Outcome.Feasible, SearchLimit.Memory), (response.Outcome, response.Search.Limit));
    }

    [Fact]
    public async Task Search_NearTheTimeLimit_AnswersWithItsBound()
    {
        var clock = new FakeTimeProvider();
        await using TestServer server = await TestServer.StartAsync(clock, "OptGrpc:SolveTimeLimit=01:00:00");
        var begun = new TaskCompletionSource();
        var problem = new Problem(new() { Linear = MarketSplit() }, parsedBytes: 0)
        {
            Size = new ProblemSize(Work: 5_000_000_000, MemoryBytes: 0),
            Progress = _ => begun.TrySetResult(),
        };
        Task solving = RunAsync(server, new Job().Add(problem));
        await begun.Task.WaitAsync(Wait.Patience);

        clock.Advance(TimeSpan.FromMinutes(55));

        await solving.WaitAsync(Wait.Patience);
        Assert.Equal(SearchLimit.ServerTime, problem.Result!.Linear.Search.Limit);
    }

    private static async Task<Scheduler> RunAsync(TestServer server, Job job)
    {
        var scheduler = server.App.Services.GetRequiredService<Scheduler>();
        await scheduler.RunAsync(job, new Admission(Waits: true, SolverTelemetry.None), CancellationToken.None);
        return scheduler;
    }

    /// <summary>Yes/no choices that should halve several sums at once: small, and far too hard to finish.</summary>
    private static SolveLinearRequest MarketSplit()
    {
        const int Choices = 60, Sums = 7;
        var (request, random) = (new SolveLinearRequest(), new Random(1));
        request.Variables.Add(Enumerable.Range(0, Choices).Select(_ => new LinearVariable { Integer = true, Max = 1 }));
        for (int sum = 0; sum < Sums; sum++)
        {
            double[] weights = [.. Enumerable.Range(0, Choices).Select(_ => (double)random.Next(100))];
            request.Variables.Add(new LinearVariable { Objective = 1 });
            request.Constraints.Add(new LinearConstraint
            {
                Variables = { Enumerable.Range(0, Choices), Choices + sum },
                Coefficients = { weights, 1 },
                Min = Math.Floor(weights.Sum() / 2),
                Max = Math.Floor(weights.Sum() / 2),
            });
        }

        return request;
    }
}
