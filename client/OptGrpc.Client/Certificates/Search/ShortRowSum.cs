using System.Numerics;

namespace OptGrpc.Client.Certificates;

/// <summary>A sum of a proof's rows in whole numbers of fixed width, which takes no memory.</summary>
/// <remarks>
/// Its weights are only near the proof's multipliers, and its limits may be relaxed. But the sum itself is exact, and
/// any weights of the right signs give a true inequality. So what it shows holds, and what it cannot show is left to
/// <see cref="LongRowSum"/>.
/// </remarks>
internal sealed class ShortRowSum(CaseLimits limits) : RowSum<Int128, ShortRowSum.Int256>(limits)
{
    // The weighted sizes of all rows add up to about 2^125 at most, so no coefficient or sum can overflow.
    private const int TotalExponent = 124;

    protected override void AddAll(ReadOnlySpan<MultipliedRow> rows)
    {
        double total = 0;
        foreach (MultipliedRow each in rows)
        {
            total += Math.Abs(each.Multiplier * each.Row.ShortUnit) * each.Row.ShortSize;
        }

        // An empty sum shows nothing.
        if (!double.IsNormal(total))
        {
            return;
        }

        int shift = TotalExponent - Math.ILogB(total);
        foreach (MultipliedRow each in rows)
        {
            Add(each.Row.Short!, (Int128)Math.ScaleB(each.Multiplier * each.Row.ShortUnit, shift), each.Row.IsStrict);
        }
    }

    protected override bool IsLimit(in UpperLimit limit) => limit.Scaled != UpperLimit.TooLarge;

    protected override Int256 Times(Int128 coefficient, in UpperLimit limit) => limit.Scaled == 0
        ? default
        : new(Int128.BigMul(coefficient, limit.Scaled, out Int128 low), (UInt128)low);

    protected override int Sign(Int256 sum) => sum.High == 0 && sum.Low != 0 ? 1 : Int128.Sign(sum.High);

    internal readonly record struct Int256(Int128 High, UInt128 Low) : IAdditionOperators<Int256, Int256, Int256>
    {
        public static Int256 operator +(Int256 left, Int256 right)
        {
            UInt128 low = left.Low + right.Low;
            return new(left.High + right.High + (low < left.Low ? 1 : 0), low);
        }
    }
}
