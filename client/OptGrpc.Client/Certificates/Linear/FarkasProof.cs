using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>One limit of a row or a variable, with its weight in a Farkas proof.</summary>
internal readonly record struct WeightedLimit(bool IsOfVariable, int Index, bool IsMax, Exact Multiplier)
{
    /// <summary>The factor that turns the limit into "sum ≥ bound".</summary>
    public int Sense => IsMax ? -1 : 1;
}

/// <summary>Proves that limits of any linear model conflict, as <see cref="LinearConflict"/> sets out.</summary>
/// <param name="model">The model.</param>
/// <param name="limits">The limits that the conflict lists.</param>
/// <param name="isNonNegative">Whether it is taken as given that a variable is 0 or more, which must be so.</param>
internal sealed class FarkasProof(LinearModel model, WeightedLimit[] limits, Func<int, bool> isNonNegative)
{
    private const int MaxLimitsWithWitnesses = 100;

    /// <summary>A row with equal limits that is taken as given. Its multiplier may have any sign.</summary>
    public WeightedLimit? Equation { get; init; }

    /// <returns>The positive bound that the limits add up to.</returns>
    public Exact CheckContradiction()
    {
        static (bool, int, bool) Order(WeightedLimit limit) => (limit.IsOfVariable, limit.Index, limit.IsMax);
        foreach ((int place, WeightedLimit limit) in limits.Index())
        {
            Require(
                place == 0 || Order(limits[place - 1]).CompareTo(Order(limit)) < 0,
                "conflict.limits[{0}] is out of order",
                place);
            Require(limit.Multiplier.Sign > 0, "the multiplier of conflict.limits[{0}] is not positive", place);
        }

        var (ofRows, ofVariables) = (new Exact[model.Rows.Count], new Exact[model.Variables.Count]);
        Exact bound = default;
        foreach (WeightedLimit limit in Equation is { } given ? [.. limits, given] : limits)
        {
            bound += limit.Multiplier * limit.Sense * Bound(limit);
            (limit.IsOfVariable ? ofVariables : ofRows)[limit.Index] += limit.Multiplier * limit.Sense;
        }

        Require(bound.Sign > 0, "the limits are not shown to conflict");
        foreach ((int index, Exact fromRows) in model.Combine(ofRows).Index())
        {
            int sign = (fromRows + ofVariables[index]).Sign;
            bool isHarmless = sign == 0 || (sign < 0 && isNonNegative(index));
            Require(isHarmless, "another value of {0} may resolve the conflict", model.VariableField, index);
        }

        return bound;
    }

    /// <summary>Checks that each limit is needed: its witness keeps the others, and all that is given.</summary>
    /// <param name="detail">What was asked for, which settles whether witnesses must be there.</param>
    /// <param name="witnessOf">The values without the limit at a place, or null if the answer has none.</param>
    public void CheckIrreducible(Detail detail, Func<int, Fractions?> witnessOf)
    {
        bool needsWitnesses = detail == Detail.Analysis && limits.Length <= MaxLimitsWithWitnesses;
        for (int place = 0; place < limits.Length; place++)
        {
            Require(
                witnessOf(place) is { } values ? KeepsAllBut(place, values) : !needsWitnesses,
                "conflict.limits[{0}] is not shown to be needed",
                place);
        }
    }

    /// <param name="shortfall">What the answer says.</param>
    /// <param name="bound">What the limits add up to.</param>
    /// <param name="rowScale">A row's level in the model, when it is 1 in the request.</param>
    public void CheckShortfall(Shortfall? shortfall, Exact bound, Exact rowScale)
    {
        const string Misstated = "the shortfall is misstated";
        Require(shortfall is not null && (uint)shortfall.Limit < limits.Length, Misstated);
        WeightedLimit limit = limits[shortfall.Limit];
        Exact denominator = limit.IsOfVariable ? limit.Multiplier : limit.Multiplier * rowScale;
        Exact reachable = (Bound(limit) * limit.Multiplier) - (bound * limit.Sense);
        Require(
            Exact.IsNearest(shortfall.Amount, bound, denominator)
                && Exact.IsNearest(shortfall.Reachable, reachable, denominator),
            Misstated);
    }

    private bool KeepsAllBut(int place, Fractions values)
    {
        Exact[] levels = model.Levels(values.Numerators);
        Exact Sum(WeightedLimit limit) => limit.IsOfVariable ? values[limit.Index] : levels[limit.Index];
        int Slack(WeightedLimit limit) => limit.Sense * (Sum(limit) - (Bound(limit) * values.Denominator)).Sign;
        return limits.Index().All(other => other.Index == place || Slack(other.Item) >= 0)
            && (Equation is not { } equation || Slack(equation) == 0)
            && values.Numerators.Index().All(value => value.Item.Sign >= 0 || !isNonNegative(value.Index));
    }

    private Exact Bound(WeightedLimit limit)
    {
        Limits? both = limit.IsOfVariable
            ? model.Variables.ElementAtOrDefault(limit.Index)?.Limits
            : model.Rows.ElementAtOrDefault(limit.Index)?.Limits;
        Exact? bound = limit.IsMax ? both?.Max : both?.Min;
        Require(bound is not null, UnknownLimit);
        return bound.Value;
    }
}
