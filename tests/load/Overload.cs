using System.Collections.Concurrent;
using System.Diagnostics;
using Google.Protobuf;

namespace OptGrpc.Load;

/// <summary>Offers a server four times the unary calls it can answer, with a batch and probes running beside.</summary>
internal sealed class Overload(OptGrpcClient client, CallInvoker crowd, Overload.Case[] cases)
{
    private const int Factor = 4;
    private const int Periods = 10;

    private static readonly TimeSpan CapacityTrial = TimeSpan.FromSeconds(4);

    // The crowd sends ready-made bytes, so that it leaves the cores it shares to the server.
    private static readonly Method<byte[], SolveTransportResponse> SolveEncoded = new(
        MethodType.Unary,
        "optgrpc.v1.SolverService",
        "SolveTransport",
        Marshallers.Create(bytes => bytes, bytes => bytes),
        Marshallers.Create(response => response.ToByteArray(), SolveTransportResponse.Parser.ParseFrom));

    private readonly ConcurrentQueue<double> _healthTimes = new();
    private readonly ConcurrentQueue<double> _smallCallTimes = new();
    private int _offered;
    private int _answered;
    private int _refused;
    private int _batchItems;

    public static async Task RunAsync(TimeSpan duration)
    {
        using ServerProcess server = await ServerProcess.StartAsync(environment: ServerProcess.HeapOfOneGibibyte);
        using OptGrpcClient client = server.Connect();
        using var channel = ServerProcess.OpenChannel(server.Address);
        CallInvoker crowd = channel.CreateCallInvoker();
        Case[] cases = await Task.WhenAll(Enumerable.Range(0, 16).Select(seed => ProveAsync(client, seed)));
        // The best of several tries, so that a cold start cannot make the overload milder than it claims.
        double capacity = 0;
        for (int attempt = 0; attempt < 4; attempt++)
        {
            capacity = Math.Max(capacity, await new Overload(client, crowd, cases).CapacityAsync());
        }

        Console.WriteLine($"Capacity: {capacity:N0} calls a second.\n");

        await new Overload(client, crowd, cases).OverloadAsync(server.Child.Process, Factor * capacity, duration);

        Measure.Require((await client.CheckHealthAsync())[0].IsServing, "The server stopped serving.");
        Measure.Require(!server.Child.Output.Contains("fail:", StringComparison.Ordinal), server.Child.Output);
        Console.WriteLine("\nEvery answer equalled its proven one, and the server logged no error.");
    }

    /// <summary>Makes a problem that takes some tens of milliseconds, and an answer to it that was proved.</summary>
    private static async Task<Case> ProveAsync(OptGrpcClient client, int seed)
    {
        var item = new BatchItem { Transport = Problems.SparseTransport(size: 3000, seed) };
        item.Transport.Detail = Detail.Analysis;
        var proof = new BatchResult { Transport = await client.SolveTransportAsync(item.Transport) };
        Measure.Require(CertificateChecker.Check(item, proof).IsProven, "An answer failed its proof.");
        item.Transport.Detail = Detail.Total;
        return new Case(item, item.Transport.ToByteArray(), proof.Transport);
    }

    private async Task<double> CapacityAsync()
    {
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(Enumerable.Range(0, 4 * Environment.ProcessorCount).Select(async _ =>
        {
            while (clock.Elapsed < CapacityTrial)
            {
                await CallAsync();
            }
        }));
        return _answered / clock.Elapsed.TotalSeconds;
    }

    private async Task OverloadAsync(Process server, double rate, TimeSpan duration)
    {
        var clock = Stopwatch.StartNew();
        bool Running() => clock.Elapsed < duration;
        Task load = Task.WhenAll(OfferAsync(rate, clock, Running), StreamAsync(Running), ProbeAsync(Running));
        Console.WriteLine("| Seconds | Offered | Answered | Refused | Batch items | Server memory, MiB |");
        Console.WriteLine("| ---: | ---: | ---: | ---: | ---: | ---: |");
        using var period = new PeriodicTimer(duration / Periods);
        for (int i = 0; i < Periods && await period.WaitForNextTickAsync(); i++)
        {
            server.Refresh();
            Console.WriteLine($"| {clock.Elapsed.TotalSeconds:F0} | {_offered:N0} | {_answered:N0} | {_refused:N0} " +
                $"| {_batchItems:N0} | {server.WorkingSet64 >> 20} |");
        }

        await load;
        Console.WriteLine($"\nHealth checks: {Spread(_healthTimes)}. Small calls: {Spread(_smallCallTimes)}.");

        static string Spread(IEnumerable<double> times) =>
            $"median {Measure.Percentile(times, 0.5):F1} ms, 99th percentile {Measure.Percentile(times, 0.99):F1} ms";
    }

    // An open loop: calls start on schedule, whatever has become of the earlier ones.
    private async Task OfferAsync(double rate, Stopwatch clock, Func<bool> running)
    {
        var open = new List<Task>();
        for (long started = 0; running(); await Task.Delay(2))
        {
            for (; started < rate * clock.Elapsed.TotalSeconds && running(); started++)
            {
                open.Add(CallAsync());
            }

            open.RemoveAll(call => call.IsCompletedSuccessfully);
        }

        await Task.WhenAll(open);
    }

    private async Task CallAsync()
    {
        int number = Interlocked.Increment(ref _offered);
        try
        {
            byte[] request = cases[number % cases.Length].Request;
            Check(number, await crowd.AsyncUnaryCall(SolveEncoded, host: null, default, request));
            Interlocked.Increment(ref _answered);
        }
        catch (RpcException refusal) when (refusal.StatusCode == StatusCode.ResourceExhausted)
        {
            Interlocked.Increment(ref _refused);
        }
    }

    private async Task StreamAsync(Func<bool> running)
    {
        IAsyncEnumerable<BatchItem> items = AsyncEnumerable.InfiniteSequence(0, 1)
            .TakeWhile(_ => running()).Select(number => cases[number % cases.Length].Item);
        await foreach (BatchResult result in client.SolveBatchAsync(items))
        {
            Check(_batchItems++, result.Transport);
        }
    }

    private async Task ProbeAsync(Func<bool> running)
    {
        SolveTransportRequest small = Problems.Transport(size: 50, seed: 1);
        SolveTransportResponse? first = null;
        for (; running(); await Task.Delay(100))
        {
            long started = Stopwatch.GetTimestamp();
            Measure.Require((await client.CheckHealthAsync())[0].IsServing, "A health check failed.");
            _healthTimes.Enqueue(Stopwatch.GetElapsedTime(started).TotalMilliseconds);

            started = Stopwatch.GetTimestamp();
            SolveTransportResponse answer = await client.SolveTransportAsync(small);
            _smallCallTimes.Enqueue(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            Measure.Require(answer.Equals(first ??= answer), "A small call changed its answer.");
        }
    }

    private void Check(int number, SolveTransportResponse? answer)
    {
        SolveTransportResponse proven = cases[number % cases.Length].Proven;
        Measure.Require(
            proven.Minimum.Total.Equals(answer?.Minimum.Total) && proven.Maximum.Total.Equals(answer?.Maximum.Total),
            "A wrong answer came back.");
    }

    internal sealed record Case(BatchItem Item, byte[] Request, SolveTransportResponse Proven);
}
