using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend.Exact;

/// <summary>Reads the plan, the prices and their ranges off an optimal basis, in the caller's units.</summary>
internal sealed class ExactReport(
    BlendProblem problem, IntegerModel model, ExactBasis basis, CancellationToken cancellation)
{
    public BlendResult Build(in Orders orders, Detail detail)
    {
        var earned = BigInteger.Zero;
        for (int blend = 0; blend < model.BlendCount; blend++)
        {
            cancellation.ThrowIfCancellationRequested();
            earned += model.Profits[blend] * basis.Values[blend];
        }

        var profit = Unscale(new(earned, basis.Values.Denominator), model.ProfitPlaces + model.QuantityPlaces)
            + orders.Profit.ToFraction();
        double nearest = profit.ToDouble();
        var quantities = detail == Detail.Total ? new([], 1) : ReadQuantities();
        return new()
        {
            Profit = new(nearest, profit.ToCentsText(), null),
            ProfitBounds = Enclose(profit, nearest),
            Quantities = Each(
                quantities.Numerators.Count,
                blend => new Fraction(quantities.Numerators[blend], quantities.Denominator).ToDouble()),
            Analysis = detail == Detail.Analysis ? Analyse(quantities) : null,
        };
    }

    private static Fraction Unscale(Fraction value, int places) =>
        new(value.Numerator, value.Denominator * PowersOfTen.Integer(places));

    /// <summary>The nearest doubles whose shortest decimals lie on either side of a number.</summary>
    private static Interval Enclose(Fraction number, double nearest)
    {
        int excess = double.IsInfinity(nearest)
            ? Math.Sign(nearest)
            : ExactDecimal.Of(nearest).ToFraction().CompareTo(number);
        return new(
            excess > 0 ? Math.BitDecrement(nearest) : nearest, excess < 0 ? Math.BitIncrement(nearest) : nearest);
    }

    /// <summary>The range around a present value, given the steps down and up after which the basis changes.</summary>
    private Interval Around(double present, Fraction? down, Fraction? up, int places)
    {
        if (problem.SkipRanges)
        {
            return new(present, present);
        }

        var exact = ExactDecimal.Of(present).ToFraction();
        return new(
            down is { } fall ? (exact + -Unscale(fall, places)).ToDouble() : double.NegativeInfinity,
            up is { } rise ? (exact + Unscale(rise, places)).ToDouble() : double.PositiveInfinity);
    }

    private T[] Each<T>(int count, Func<int, T> read)
    {
        var items = new T[count];
        for (int index = 0; index < count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            items[index] = read(index);
        }

        return items;
    }

    private Fractions ReadQuantities()
    {
        var (values, denominator) = basis.Values;
        BigInteger Minimum(int blend) =>
            ExactDecimal.Of(problem.Blends[blend].MinQuantity).ScaledTo(model.QuantityPlaces);
        return new(
            Each(model.BlendCount, blend => values[blend] + (Minimum(blend) * denominator)),
            denominator * PowersOfTen.Integer(model.QuantityPlaces));
    }

    private BlendAnalysis Analyse(Fractions quantities)
    {
        var gains = basis.Gains(model.Profits);
        var prices = new Fractions(
            Each(model.RowCount, row => -gains[model.BlendCount + row] * PowersOfTen.Integer(model.StockPlaces(row))),
            gains.Denominator * PowersOfTen.Integer(model.ProfitPlaces));
        return new()
        {
            Ingredients = Each(
                model.RowCount, row => AnalyseIngredient(row, new(prices.Numerators[row], prices.Denominator))),
            Blends = Each(model.BlendCount, blend => AnalyseBlend(blend, gains)),
            Degenerate = Enumerable.Range(0, model.VariableCount).Any(IsBasicAtBound),
            ExactQuantities = quantities,
            ExactPrices = prices,
        };
    }

    private bool IsBasicAtBound(int variable) => basis.States[variable] == VariableState.Basic
        && (basis.Values[variable].IsZero
            || basis.Values[variable] == model.UpperBounds[variable] * basis.Values.Denominator);

    private IngredientSensitivity AnalyseIngredient(int row, Fraction price)
    {
        int slack = model.BlendCount + row;
        int places = model.StockPlaces(row) + model.QuantityPlaces;
        var scaledLeft = new Fraction(basis.Values[slack], basis.Values.Denominator);

        // While stock is left, more or less of it changes nothing but what is left.
        (Fraction? down, Fraction? up) = (scaledLeft, null);
        if (basis.States[slack] != VariableState.Basic && !problem.SkipRanges)
        {
            var direction = basis.ExpressColumn(slack);
            (down, up) = (basis.FindFirstAtBound(direction, -1)?.Step, basis.FindFirstAtBound(direction, 1)?.Step);
        }

        var left = Unscale(scaledLeft, places);
        var used = ExactDecimal.Of(problem.Stocks[row]).ToFraction() + -left;
        return new(used.ToDouble(), left.ToDouble(), price.ToDouble(), Around(problem.Stocks[row], down, up, places));
    }

    private BlendSensitivity AnalyseBlend(int blend, ScaledVector gains)
    {
        var gain = new Fraction(gains[blend], gains.Denominator);

        // Outside the basis, a blend's profit changes no gain but its own.
        (Fraction? down, Fraction? up) =
            (basis.Freedom(blend) < 0 ? gain : null, basis.Freedom(blend) > 0 ? -gain : null);
        if (basis.States[blend] == VariableState.Basic && !problem.SkipRanges)
        {
            var rates = basis.Rates(blend);
            (down, up) = (basis.FindFirstToGain(gains, rates, -1)?.Step, basis.FindFirstToGain(gains, rates, 1)?.Step);
        }

        return new(
            Unscale(gain, model.ProfitPlaces).ToDouble(),
            Around(problem.Blends[blend].Profit, down, up, model.ProfitPlaces));
    }
}
