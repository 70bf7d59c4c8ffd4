using System.Numerics;
using OptGrpc.Client.Models;

namespace OptGrpc.Client.Certificates;

/// <summary>A positive multiple of the very sum that a proof states, in numbers of any length.</summary>
internal sealed class LongRowSum(CaseLimits limits) : RowSum<BigInteger, Exact>(limits)
{
    protected override void AddAll(ReadOnlySpan<MultipliedRow> rows)
    {
        (BigInteger commonScale, int leastExponent) = (BigInteger.One, int.MaxValue);
        foreach (MultipliedRow each in rows)
        {
            commonScale *= each.Row.Scale / BigInteger.GreatestCommonDivisor(commonScale, each.Row.Scale);
            leastExponent = Math.Min(leastExponent, Parts(each).Exponent);
        }

        foreach (MultipliedRow each in rows)
        {
            (BigInteger significand, int exponent) = Parts(each);
            BigInteger weight = (significand << (exponent - leastExponent)) * (commonScale / each.Row.Scale);
            Add(each.Row.Whole, weight, each.Row.IsStrict);
        }
    }

    protected override bool IsLimit(in UpperLimit limit) => limit.Value is not null;

    protected override Exact Times(BigInteger coefficient, in UpperLimit limit) =>
        new Exact(coefficient, 0) * limit.Value.GetValueOrDefault();

    protected override int Sign(Exact sum) => sum.Sign;

    private static (BigInteger Significand, int Exponent) Parts(MultipliedRow each) =>
        each.Whole.IsZero ? Exact.BinaryParts(each.Multiplier) : (each.Whole, 0);
}
