namespace OptGrpc.Proof.Tests.Networks;

internal static class NetworkSamples
{
    /// <summary>Two plants serve two shops, through a depot or directly.</summary>
    public static SolveNetworkRequest Depot => Parse(
        """
        {"places": [{"name": "Mill", "supply": 60, "supplyCost": 0.1}, {"name": "Works", "supply": 90, "minSupply": 5},
                    {"name": "Hub", "throughput": 75}, {"name": "Ash", "demand": 55},
                    {"name": "Birch", "demand": 65, "shortageCost": 5.5}],
         "lanes": [{"from": 0, "to": 2, "cost": 1.5}, {"from": 1, "to": 2, "cost": 2, "capacity": 70},
                   {"from": 2, "to": 3, "cost": 1}, {"from": 2, "to": 4, "cost": 2.25},
                   {"from": 0, "to": 3, "cost": 2, "capacity": 30}, {"from": 1, "to": 4, "cost": 6, "minQuantity": 4}]}
        """);

    public static SolveNetworkRequest ShortOfSupply => DepotWith(request => request.Places[2].Throughput = 10);

    public static SolveNetworkRequest Surplus => DepotWith(request =>
    {
        (request.Places[1].MinSupply, request.Lanes[5].Capacity) = (90, 12);
    });

    public static SolveNetworkRequest Unbounded => DepotWith(request =>
    {
        request.Places[2].ClearThroughput();
        request.Lanes.Add(new NetworkLane { From = 3, To = 2, Cost = -1.5 });
    });

    public static SolveNetworkRequest Parse(string json) => SolveNetworkRequest.Parser.ParseJson(json);

    public static SolveNetworkRequest DepotWith(Action<SolveNetworkRequest> change)
    {
        var request = Depot;
        change(request);
        return request;
    }
}
