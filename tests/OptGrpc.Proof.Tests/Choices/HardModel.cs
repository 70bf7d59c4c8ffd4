namespace OptGrpc.Tests.Common;

internal static class HardModel
{
    /// <summary>A market split (Cornuéjols and Dawande, 1999): plans are easy to find, but no search ends.</summary>
    public static V1.SolveLinearRequest MarketSplit()
    {
        const int Goods = 8, Shops = 70;
        var (random, request) = (new Random(1), new V1.SolveLinearRequest { Offset = 100 });
        request.Variables.Add(
            Enumerable.Range(0, Shops).Select(_ => new V1.LinearVariable { Integer = true, Max = 1 }));
        for (int goods = 0; goods < Goods; goods++)
        {
            double[] sales = [.. Enumerable.Range(0, Shops).Select(_ => (double)random.Next(1, 1000))];
            double half = Math.Floor(sales.Sum() / 2);
            request.Variables.Add(new V1.LinearVariable { Objective = 1 });
            request.Constraints.Add(new V1.LinearConstraint
            {
                Variables = { Enumerable.Range(0, Shops), Shops + goods },
                Coefficients = { sales, 1 },
                Min = half,
                Max = half,
            });
        }

        return request;
    }
}
