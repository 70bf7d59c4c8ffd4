using OptGrpc.Hosting.Kinds.Blend;
using OptGrpc.Hosting.Kinds.Transport;

namespace OptGrpc.Proof.Tests;

/// <summary>Far-flung numbers make long exact results, which the server must foresee.</summary>
public class ProblemSizeTests
{
    [Fact]
    public void Measure_BlendWithALongDenominator_CoversItsResponse()
    {
        var request = new SolveBlendRequest { Detail = Detail.Analysis };
        for (int blend = 0; blend < 8; blend++)
        {
            request.Ingredients.Add(new Ingredient { Stock = 1 });
            var percentages = Enumerable.Range(0, 8)
                .Select(row => row == blend ? 7 : (1 + (row * row * blend)) * 1e-300);
            request.Blends.Add(new Blend { Profit = 1, Percentages = { percentages } });
        }

        request.Blends.Add(Enumerable.Range(0, 2500).Select(_ => new Blend { MinQuantity = 1 }));

        Assert.InRange(Solve.Plain(request).CalculateSize(), 2_000_000, BlendKind.Measure(request).MemoryBytes / 3);
    }

    [Fact]
    public void Measure_TransportWithLongQuantities_CoversItsResponse()
    {
        var request = new SolveTransportRequest
        {
            Detail = Detail.Analysis,
            Sources = { Enumerable.Range(0, 2500).Select(_ => new Source { Supply = 1e-300, UnitValues = { 1 } }) },
            Destinations = { new Destination { Demand = 1 } },
        };

        Assert.InRange(
            Solve.Plain(request).CalculateSize(), 1_000_000, TransportKind.Measure(request).MemoryBytes / 3);
    }
}
