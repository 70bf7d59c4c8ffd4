using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Proves a plan of any linear model best, as <see cref="LinearCertificate"/> sets out.</summary>
internal static class ComplementarySlackness
{
    /// <returns>Each variable's reduced cost.</returns>
    public static Fractions Check(LinearModel model, FeasiblePlan plan, Fractions prices)
    {
        bool Allows(Binding binding, Exact price) => price.Sign == 0 || binding == Binding.Both
            || binding == (price.Sign > 0 == model.Maximizes ? Binding.Max : Binding.Min);
        foreach ((int index, Binding binding) in plan.RowBindings.Index())
        {
            const string Reason = "the price of {0} shows that a better plan may exist";
            Require(Allows(binding, prices[index]), Reason, model.RowField, index);
        }

        Exact[] reducedCosts = model.Combine(prices.Numerators);
        foreach ((int index, Binding binding) in plan.VariableBindings.Index())
        {
            const string Reason = "{0} shows that a better plan may exist";
            reducedCosts[index] = (model.Variables[index].Objective * prices.Denominator) - reducedCosts[index];
            Require(Allows(binding, reducedCosts[index]), Reason, model.VariableField, index);
        }

        return prices with { Numerators = reducedCosts };
    }

    /// <summary>Requires a total to be what a plan is worth, and bounds to hold it.</summary>
    public static Ratio CheckTotal(
        LinearModel model, Fractions values, Total total, Interval? bounds, bool hasExactText)
    {
        Exact worth = model.Objective(values.Numerators) + (model.Offset * values.Denominator);
        RequireTotal(total, worth, values.Denominator, hasExactText);
        Require(
            bounds is not null
                && Limits.Of(bounds.HasLower ? bounds.Lower : null, bounds.HasUpper ? bounds.Upper : null)
                    .Compare(worth, values.Denominator) is ( >= 0, >= 0),
            "the bounds do not hold the total");
        return new(worth, values.Denominator);
    }
}
