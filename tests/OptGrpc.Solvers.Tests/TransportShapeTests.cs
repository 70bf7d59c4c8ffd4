using OptGrpc.Solvers.Transport;

namespace OptGrpc.Solvers.Tests;

/// <summary>Any method gives the right answer, so only these tests notice a choice that is many times slower.</summary>
public class TransportShapeTests
{
    [Theory]
    [InlineData(300, 1, 1, "table")]
    [InlineData(50, 1, 1, "list")]
    [InlineData(10, 1, 1, "flow")]
    [InlineData(10, 2, 1, "list")]
    [InlineData(10, 1, 20, "list")]
    [InlineData(3, 2, 20, "flow")]
    public void Method_FollowsDensitySpareSupplyAndSpreadOfValues(int reach, int supply, int orders, string expected)
    {
        const int Size = 1000;
        var random = new Random(1);
        double Value(int _) => Math.Pow(10, orders * random.NextDouble());
        TransportSource Source(int index) => new(supply, Enumerable.Range(0, reach).Select(Value).ToArray())
        {
            Destinations = Enumerable.Range(index, reach).Select(destination => destination % Size).ToArray(),
        };
        var problem = new TransportProblem(
            [.. Enumerable.Range(0, Size).Select(Source)], [.. Enumerable.Repeat(1.0, Size)]);

        var shape = new TransportShape(problem, default);

        Assert.Equal(expected, shape.SuitsFlowEngine ? "flow" : shape.FitsDenseTable ? "table" : "list");
    }
}
