using System.Diagnostics;

namespace OptGrpc.Load;

/// <summary>How soon a solver's thread is free again after its caller cancels, in each kind of arithmetic.</summary>
/// <remarks>
/// The server has one thread for long solves. After the cancellation comes a probe that looks long but is malformed,
/// so its refusal arrives as soon as that thread is free. The time includes the round trip.
/// </remarks>
internal static class Promptness
{
    private const int Trials = 20;

    public static async Task RunAsync()
    {
        using ServerProcess server = await ServerProcess.StartAsync(environment: "OptGrpc__SolverThreads=1");
        using OptGrpcClient client = server.Connect();
        SolveTransportRequest wide = Problems.Transport(size: 1000, seed: 1);
        wide.Sources[0].UnitValues[0] = 1e300;
        wide.Sources[1].UnitValues[0] = wide.Sources[1].Supply = 1e-300;
        SolveRecipeRequest recipe = Problems.Recipe(size: 1000, seed: 1);
        SolveNetworkRequest grid = Problems.Network(side: 300, seed: 1);
        (string, Func<CancellationToken, Task>)[] solves =
        [
            ("Transport 2000×2000", Call(Problems.Transport(size: 2000, seed: 1))),
            ("Transport 100,000×100,000, sparse", Call(Problems.SparseTransport(size: 100_000, seed: 1))),
            ("Transport 1000×1000, 1e300 beside 1e-300", Call(wide)),
            ("Blend 1500×1500", CallBlend(Problems.Blend(size: 1500, seed: 1))),
            ("Blend 250×250, exact arithmetic", CallBlend(Problems.Endless())),
            ("Recipe 1000×1000", token => client.SolveRecipeAsync(recipe, cancellationToken: token)),
            ("Network, a 300×300 grid", token => client.SolveNetworkAsync(grid, cancellationToken: token)),
        ];

        Console.WriteLine("| Cancelled solve | Trials | Median, ms | Slowest, ms |\n| --- | ---: | ---: | ---: |");
        foreach ((string name, Func<CancellationToken, Task> solve) in solves)
        {
            // Not counted: a process's first call of a kind connects and compiles code, whether cancelled or not.
            await CancelAfterAsync(client, solve, TimeSpan.FromMilliseconds(5));
            List<double> times = [];
            for (int trial = 1; trial <= Trials; trial++)
            {
                if (await CancelAfterAsync(client, solve, TimeSpan.FromMilliseconds(5 * trial * trial)) is { } time)
                {
                    times.Add(time.TotalMilliseconds);
                }
            }

            Console.WriteLine($"| {name} | {times.Count} " +
                $"| {Measure.Percentile(times, 0.5):F0} | {Measure.Percentile(times, 1):F0} |");
        }

        Func<CancellationToken, Task> Call(SolveTransportRequest request) =>
            token => client.SolveTransportAsync(request, cancellationToken: token);
        Func<CancellationToken, Task> CallBlend(SolveBlendRequest request) =>
            token => client.SolveBlendAsync(request, cancellationToken: token);
    }

    /// <summary>Gives null if the solve was answered before it could be cancelled.</summary>
    private static async Task<TimeSpan?> CancelAfterAsync(
        OptGrpcClient client, Func<CancellationToken, Task> solve, TimeSpan delay)
    {
        var probe = new SolveBlendRequest
        {
            Detail = Detail.Analysis,
            Ingredients = { Enumerable.Repeat(new Ingredient { Stock = -1 }, 200) },
            Blends = { Enumerable.Repeat(new Blend(), 200) },
        };
        using var cancel = new CancellationTokenSource();
        Task call = solve(cancel.Token);
        if (await Task.WhenAny(call, Task.Delay(delay)) == call)
        {
            await call;
            return null;
        }

        long started = Stopwatch.GetTimestamp();
        await cancel.CancelAsync();
        Task probing = client.SolveBlendAsync(probe);
        await Task.WhenAll(call, probing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Measure.Require(
            probing.Exception?.InnerException is RpcException { StatusCode: StatusCode.InvalidArgument },
            "The probe was not refused as malformed.");
        return Stopwatch.GetElapsedTime(started);
    }
}
