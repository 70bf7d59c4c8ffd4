using System.Diagnostics.Metrics;

namespace OptGrpc.Service.Tests;

public sealed class DnsTests
{
    [Fact]
    public async Task Name_IsLookedUpAgain_ThoughNoConnectionBreaks()
    {
        int lookUps = 0;
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Name == "dns.lookup.duration")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((_, _, tags, _) =>
            Interlocked.Add(ref lookUps, tags.ToArray().Count(tag => tag.Value is "localhost")));
        listener.Start();
        // The server listens on every address of the name, since a refused connection would prompt a look-up too.
        ServerProcess.ReservePort(out int port).Dispose();
        await using TestServer server = await TestServer.StartAsync($"urls=http://localhost:{port}");
        using var client = new OptGrpcClient(new OptGrpcClientOptions { Addresses = [$"dns:///localhost:{port}"] });

        Assert.Equal("920.00", (await client.SolveBlendAsync(Problems.SampleBlend)).Profit.Rounded);

        await Wait.UntilAsync(() => Volatile.Read(ref lookUps) >= 2);
    }
}
