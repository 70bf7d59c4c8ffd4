namespace OptGrpc.Proof.Tests.Networks;

/// <summary>Prices and savings are predictions: these tests change the input, solve again and compare.</summary>
/// <remarks>Small whole numbers make many plans degenerate, and put their corners at least 1 apart.</remarks>
public class NetworkSensitivityTests
{
    private const double Nudge = 0.25;

    [Fact]
    public void Price_IsWhatMoreDemandCosts_AndWhatLessSavesUnlessThePlanIsDegenerate()
    {
        int oneSided = 0, exhausted = 0;
        ForEachOptimum((request, analysis, rateOf) =>
        {
            foreach (var (place, price) in analysis.Prices.Index())
            {
                bool isExhausted = analysis.ExhaustedPlaces.Contains(place);
                Assert.Equal(isExhausted ? null : price, rateOf(nudged => nudged.Places[place].Demand += Nudge));
                exhausted += isExhausted ? 1 : 0;
                if (request.Places[place].Demand > 0)
                {
                    double? saved = -rateOf(nudged => nudged.Places[place].Demand -= Nudge);
                    Assert.True(analysis.Degenerate ? !(saved > price) : saved == price);
                    oneSided += saved == price ? 0 : 1;
                }
            }
        });

        Assert.True(oneSided > 20 && exhausted > 20, $"{oneSided} one-sided prices and {exhausted} exhausted places.");
    }

    [Fact]
    public void Saving_IsWhatAHigherLimitSaves_OrAnUpperBoundWhereItSaysSo()
    {
        int kept = 0, overstated = 0;
        void Compare(NetworkSaving saving, double? saved)
        {
            Assert.InRange(saved!.Value, saving.UpperBound ? 0 : saving.PerUnit, saving.PerUnit);
            kept += saved > 0 && !saving.UpperBound ? 1 : 0;
            overstated += saved < saving.PerUnit ? 1 : 0;
        }

        ForEachOptimum((_, analysis, rateOf) =>
        {
            foreach (var saving in analysis.LaneSavings)
            {
                Compare(saving, -rateOf(nudged => nudged.Lanes[saving.Index].Capacity += Nudge));
            }

            foreach (var saving in analysis.ThroughputSavings)
            {
                Compare(saving, -rateOf(nudged => nudged.Places[saving.Index].Throughput += Nudge));
            }
        });

        Assert.True(kept > 50 && overstated > 5, $"{kept} exact savings and {overstated} that were only bounds.");
    }

    /// <param name="property">Can ask for the change in cost per unit of a nudge: null if infeasible.</param>
    private static void ForEachOptimum(
        Action<SolveNetworkRequest, NetworkAnalysis, Func<Action<SolveNetworkRequest>, double?>> property) =>
        Seeds.ForEach(400, random =>
        {
            var request = RandomNetworks.Everyday(random, random.Next(1, 9));
            var before = Solve.Proven(request);
            if (before.Outcome == Outcome.Optimal)
            {
                property(request, before.Analysis, nudge =>
                {
                    var nudged = request.Clone();
                    nudge(nudged);
                    return (Solve.Plain(nudged).Cost?.Value - before.Cost.Value) / Nudge;
                });
            }
        });
}
