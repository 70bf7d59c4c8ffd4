using Google.Protobuf;
using Google.Protobuf.Reflection;
using OptGrpc.Client;
using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests;

/// <summary>The checker must refuse wrong answers, the self-consistent ones above all.</summary>
public class ForgeryTests
{
    [Fact]
    public void Check_AnyOneNumberChanged_IsRefused()
    {
        var (lopsided, blocked, overbooked, impossible) =
            (Samples.Transport, Samples.Transport, Samples.Blend, Samples.Grading);
        lopsided.Sources[1].Capacities.Add([10, 25]);
        (blocked.RequireComplete, blocked.Sources[0].Supply) = (true, 20);
        overbooked.Blends[0].MinQuantity = 240;
        impossible.Exams[0].MinWeight = 45;
        var ownWeights = new SolveGradingRequest(Samples.Grading) { PerStudent = true };
        ownWeights.Exams[0].PointsPossible = 120;

        foreach (var request in new[] { Samples.Transport, lopsided, blocked })
        {
            AssertEveryChangeRefused(Solve.Proven(request), response => CertificateChecker.Check(request, response));
        }

        foreach (var request in new[] { Samples.Grading, impossible, ownWeights })
        {
            AssertEveryChangeRefused(Solve.Proven(request), response => CertificateChecker.Check(request, response));
        }

        foreach (var request in new[] { Samples.Blend, overbooked })
        {
            AssertEveryChangeRefused(Solve.Proven(request), response => CertificateChecker.Check(request, response));
        }
    }

    [Fact]
    public void Check_FeasibleButWorseTransportPlan_IsRefusedWhicheverPricesComeWithIt()
    {
        var response = Solve.Proven(Samples.Transport);
        var bestPrices = response.Minimum.Analysis;
        response.Minimum = response.Maximum.Clone();
        AssertRefused("better plan", CertificateChecker.Check(Samples.Transport, response));

        bestPrices.Certificate.Quantities.Clear();
        bestPrices.Certificate.Quantities.Add(response.Maximum.Analysis.Certificate.Quantities);
        response.Minimum.Analysis = bestPrices;
        AssertRefused("better plan", CertificateChecker.Check(Samples.Transport, response));
    }

    [Fact]
    public void Check_PlanThatShipsLessThanItCould_IsRefusedWithOrWithoutAnExcuse()
    {
        // The true answer to a problem with a narrower lane is consistent in every way, and cheaper too.
        var narrower = Samples.Transport;
        narrower.Sources[1].Capacities.Add([10, 25]);
        var response = Solve.Proven(narrower);
        AssertRefused("around the bottleneck", CertificateChecker.Check(Samples.Transport, response));

        (response.SupplyBottleneck, response.DemandBottleneck) = (null, null);
        (response.Shipped, response.Unshipped, response.Unmet, response.Complete) = (90, 0, 0, true);
        AssertRefused("ships less than it could", CertificateChecker.Check(Samples.Transport, response));
    }

    [Fact]
    public void Check_PlanOnAMissingOrOverfullLane_IsRefused()
    {
        var (closed, narrow) = (Samples.Transport, Samples.Transport);
        closed.Sources[0].UnitValues.RemoveAt(0);
        closed.Sources[0].Destinations.Add([1, 2]);
        narrow.Sources[0].Capacities.Add([26, 40, 40]);

        AssertRefused("does not have", CertificateChecker.Check(closed, Solve.Proven(Samples.Transport)));
        AssertRefused("capacity", CertificateChecker.Check(narrow, Solve.Proven(Samples.Transport)));
    }

    [Fact]
    public void Check_FeasibleButWorseWeightsOrBlend_IsRefused()
    {
        var (grading, blend) = (Samples.Grading, Samples.Blend);
        grading.Exams[0].MaxWeight = 30;
        blend.Blends[0].MaxQuantity = 150;

        AssertRefused("could raise the average", CertificateChecker.Check(Samples.Grading, Solve.Proven(grading)));
        AssertRefused("better plan", CertificateChecker.Check(Samples.Blend, Solve.Proven(blend)));
    }

    [Fact]
    public void Check_FalseClaimThatThereIsNoAnswer_IsRefused()
    {
        Assert.False(CertificateChecker.Check(Samples.Transport, new() { Outcome = Outcome.Infeasible }).IsProven);
        Assert.False(CertificateChecker.Check(Samples.Grading, new() { Outcome = Outcome.Infeasible }).IsProven);
        Assert.False(CertificateChecker.Check(Samples.Blend, new() { Outcome = Outcome.Infeasible }).IsProven);
        Assert.False(
            CertificateChecker.Check(
                Samples.Blend, new() { Outcome = Outcome.Unbounded, UnboundedBlends = { 0 } }).IsProven);
    }

    [Fact]
    public void Check_AnswerWithoutACertificateOrToAnotherItem_IsRefused()
    {
        var item = new BatchItem { Id = "a", Blend = Samples.Blend };

        Assert.True(CertificateChecker.Check(item, new() { Id = "a", Blend = Solve.Proven(item.Blend) }).IsProven);
        AssertRefused(
            "DETAIL_ANALYSIS", CertificateChecker.Check(item, new() { Id = "a", Blend = Solve.Plain(item.Blend) }));
        AssertRefused(
            "another item", CertificateChecker.Check(item, new() { Id = "b", Blend = Solve.Proven(item.Blend) }));
        AssertRefused("no answer", CertificateChecker.Check(item, new() { Id = "a", Error = new() { Code = 3 } }));
    }

    internal static void AssertRefused(string reason, Verdict verdict)
    {
        Assert.False(verdict.IsProven);
        Assert.Contains(reason, verdict.Reason, StringComparison.Ordinal);
    }

    internal static void AssertEveryChangeRefused<T>(T response, Func<T, Verdict> check)
        where T : IMessage
    {
        int changes = 0;
        foreach (string field in ChangeEachNumber(response))
        {
            changes++;
            Assert.False(check(response).IsProven, $"A change to {field} went unnoticed: {response}");
        }

        Assert.NotEqual(0, changes);
        Assert.True(check(response).IsProven);
    }

    /// <summary>
    /// Changes each number in a message by the least it can, yields while it is changed, and puts it back.
    /// </summary>
    private static IEnumerable<string> ChangeEachNumber(IMessage message)
    {
        // An interval may be wider than need be, and the explanation is prose.
        var fields = message.Descriptor.Fields.InFieldNumberOrder()
            .Where(field => field.Name != "explanation" && message is not Interval)
            .Where(field => !field.HasPresence || field.Accessor.HasValue(message));
        foreach (var field in fields)
        {
            var list = field.IsRepeated ? (System.Collections.IList)field.Accessor.GetValue(message) : null;
            for (int index = 0; index < (list?.Count ?? 1); index++)
            {
                object? value = list is null ? field.Accessor.GetValue(message) : list[index];
                Action<object> set = list is null
                    ? changed => field.Accessor.SetValue(message, changed)
                    : changed => list[index] = changed;

                foreach (string inner in value is IMessage child ? ChangeEachNumber(child) : [])
                {
                    yield return inner;
                }

                if (Change(field, value) is { } changed)
                {
                    set(changed);
                    yield return field.FullName;
                    set(value!);
                }
            }
        }
    }

    private static object? Change(FieldDescriptor field, object? value) => value switch
    {
        double number => Math.BitIncrement(number),
        int number => number + 1,
        long number => number + 1,
        bool flag => !flag,
        string { Length: > 0 } text => text == "0" ? "1" : text + "1",
        Outcome outcome when field.FieldType == FieldType.Enum => outcome + 1,
        _ => null,
    };
}
