using System.Globalization;
using System.Text.Json.Nodes;

namespace OptGrpc.Proof.Tests.Networks;

/// <summary>NETGEN and textbook networks, against their published optima.</summary>
public class NetworkPublicDataTests
{
    [PublicDataFact]
    public void DimacsFiles_MatchTheirOptima()
    {
        var optima = ReadOptima(Path.Combine("dimacs", "optima.txt"));

        Assert.NotEmpty(optima);
        Assert.All(optima, each => Assert.Equal(each.Value, Solve.Proven(ReadDimacs(each.Key)).Cost.Exact));
    }

    [PublicDataFact]
    public void TextbookNetworks_MatchTheirOptima()
    {
        var optima = ReadOptima("textbook-optima.txt");
        var items = ReadLines("textbook.jsonl").Select(line => JsonNode.Parse(line)!)
            .Where(item => item["network"] is not null)
            .ToList();

        Assert.NotEmpty(items);
        Assert.All(items, item => Assert.Equal(
            optima[(string)item["id"]!],
            Solve.Proven(NetworkSamples.Parse(item["network"]!.ToJsonString())).Cost.Exact));
    }

    private static SolveNetworkRequest ReadDimacs(string name)
    {
        static int Number(string word) => int.Parse(word, CultureInfo.InvariantCulture);
        var request = new SolveNetworkRequest();
        foreach (string[] words in ReadLines(Path.Combine("dimacs", name + ".min")).Select(Words))
        {
            if (words is ["p", _, var nodes, _])
            {
                request.Places.Add(Enumerable.Range(0, Number(nodes)).Select(_ => new NetworkPlace()));
            }
            else if (words is ["n", var node, var supply])
            {
                request.Places[Number(node) - 1] =
                    new() { Supply = Math.Max(Number(supply), 0), Demand = Math.Max(-Number(supply), 0) };
            }
            else if (words is ["a", var from, var to, var least, var most, var cost])
            {
                request.Lanes.Add(new NetworkLane
                {
                    From = Number(from) - 1,
                    To = Number(to) - 1,
                    MinQuantity = Number(least),
                    Capacity = double.Parse(most, CultureInfo.InvariantCulture),
                    Cost = Number(cost),
                });
            }
        }

        return request;
    }

    private static Dictionary<string, string> ReadOptima(string file) =>
        ReadLines(file).Select(Words).ToDictionary(words => words[0], words => words[1]);

    private static IEnumerable<string> ReadLines(string file) =>
        File.ReadLines(Path.Combine(PublicDataFactAttribute.Folder!, file));

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
