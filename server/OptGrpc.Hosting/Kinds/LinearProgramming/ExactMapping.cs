using System.Globalization;
using System.Numerics;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Kinds.LinearProgramming;

/// <summary>Translates the ranges and exact numbers that linear programs give.</summary>
internal static class ExactMapping
{
    public static string ToDigits(this BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

    public static ExactVector ToMessage(this Solvers.Blend.Fractions numbers, CancellationToken cancellation)
    {
        var message = new ExactVector { Denominator = numbers.Denominator.ToDigits() };
        foreach (var (index, numerator) in numbers.Numerators.Index().Where(each => !each.Item.IsZero))
        {
            cancellation.ThrowIfCancellationRequested();
            message.Indexes.Add(index);
            message.Numerators.Add(numerator.ToDigits());
        }

        return message;
    }

    public static Shortfall ToMessage(this Solvers.Shortfall shortfall) =>
        new() { Limit = shortfall.Limit, Reachable = shortfall.Reachable, Amount = shortfall.Amount };

    public static V1.Binding ToMessage(this Solvers.Recipe.Binding binding) => binding switch
    {
        Solvers.Recipe.Binding.Min => V1.Binding.Min,
        Solvers.Recipe.Binding.Max => V1.Binding.Max,
        Solvers.Recipe.Binding.Both => V1.Binding.Both,
        _ => V1.Binding.Unspecified,
    };

    public static Interval ToMessage(this Solvers.Blend.Interval interval)
    {
        var message = new Interval();
        if (!double.IsNegativeInfinity(interval.Lower))
        {
            message.Lower = interval.Lower;
        }

        if (!double.IsPositiveInfinity(interval.Upper))
        {
            message.Upper = interval.Upper;
        }

        return message;
    }
}
