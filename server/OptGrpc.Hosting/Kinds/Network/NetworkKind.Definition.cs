using OptGrpc.V1;

namespace OptGrpc.Hosting.Kinds.Network;

internal static partial class NetworkKind
{
    public static IProblemKind Definition { get; } = new ProblemKind<SolveNetworkRequest, SolveNetworkResponse>
    {
        Name = "network",
        UnaryMethod = "SolveNetwork",
        ItemField = BatchItem.NetworkFieldNumber,
        EntryLists = [new(SolveNetworkRequest.PlacesFieldNumber), new(SolveNetworkRequest.LanesFieldNumber)],
        Parser = SolveNetworkRequest.Parser,
        ToItem = request => new() { Network = request },
        FromItem = item => item.Network,
        ToResult = response => new() { Network = response },
        FromResult = result => result.Network,
        Outcome = response => response.Outcome,
        Measure = Measure,
        Solve = Solve,
    };
}
