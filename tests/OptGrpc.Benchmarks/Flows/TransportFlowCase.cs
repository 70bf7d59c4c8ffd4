using System.Runtime.InteropServices;
using OptGrpc.Solvers.Transport;
using OptGrpc.V1;

namespace OptGrpc.Benchmarks.Flows;

/// <summary>A transport problem in which everything can ship.</summary>
internal sealed class TransportFlowCase(TransportSource[] sources, double[] demands) : FlowCase
{
    private readonly TransportProblem _problem =
        new(sources, demands) { Objective = Solvers.Transport.Objective.Minimum };

    public override string Solve() => TransportSolver.Solve(_problem).Minimum!.Total.Exact!;

    public override Func<string> Prepare(SolverService.SolverServiceClient server)
    {
        var request = new SolveTransportRequest { Objective = V1.Objective.Minimum };
        request.Destinations.Add(demands.Select(demand => new Destination { Demand = demand }));
        request.Sources.Add(sources.Select(source => new Source
        {
            Supply = source.Supply,
            UnitValues = { source.UnitValues.ToArray() },
            Destinations = { source.Destinations.ToArray() },
            Capacities = { source.Capacities.ToArray() },
        }));
        return () => server.SolveTransport(request).Minimum.Total.Exact;
    }

    public override void WriteDimacs(string path) => WriteDimacs(
        path,
        [.. sources.Select(source => source.Supply), .. demands.Select(demand => -demand)],
        sources.SelectMany((source, index) => source.UnitValues.ToArray().Select((value, lane) => (
            index,
            sources.Length + (source.Destinations.IsEmpty ? lane : source.Destinations.Span[lane]),
            source.Capacities.IsEmpty ? source.Supply : source.Capacities.Span[lane],
            value))));

    /// <summary>Writes the values as doubles, row after row.</summary>
    public void WriteTable(string path)
    {
        using var file = File.Create(path);
        Array.ForEach(sources, source => file.Write(MemoryMarshal.AsBytes(source.UnitValues.Span)));
    }
}
