using OptGrpc.Cli.Output.Reports;
using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds;

/// <summary>Shows what a search has proven of a plan, and what the plan's choices cost.</summary>
internal static class SearchBlocks
{
    /// <summary>What must come before any prices.</summary>
    public static Block[] AboutPrices(Search? search) => search is null
        ? []
        : [new Note("Prices and ranges are those with the plan's whole units and yes/no choices fixed.")];

    /// <summary>The numbers that programs get, with or without a plan.</summary>
    public static IEnumerable<Block> Figures(Search? search) =>
        from figure in new (string Measure, double? Value)[]
        {
            ("bound", search?.Bound?.Value),
            ("gap", search is { HasGap: true } ? search.Gap : null),
            ("relaxation", search?.Relaxation?.Value),
        }
        where figure.Value is not null
        select new Figure(figure.Measure, figure.Value.GetValueOrDefault());

    /// <summary>A plan's total, and all that there is to say of its search.</summary>
    /// <param name="best">The headline for a plan that is proven best.</param>
    /// <param name="outcome">The answer's outcome.</param>
    /// <param name="search">Null when the request has no choices.</param>
    /// <param name="hasYesNo">Whether some choices are yes/no, and not just whole units.</param>
    public static IEnumerable<Block> Of(Headline best, Outcome outcome, Search? search, bool hasYesNo = false)
    {
        bool isStopped = outcome == Outcome.Feasible;
        yield return isStopped ? best with { Label = $"{best.Label} found" } : best;
        if (isStopped && search is not null)
        {
            yield return new Note($"Not proven best. {SearchText.Stopped(search, best.Currency)}");
        }

        foreach (Block block in Figures(search).Concat(AgainstFractions(best, search, isStopped, hasYesNo)))
        {
            yield return block;
        }
    }

    private static IEnumerable<Block> AgainstFractions(Headline best, Search? search, bool isStopped, bool hasYesNo)
    {
        if (search?.Relaxation is not { } relaxed)
        {
            yield break;
        }

        Exact loss = (Exact.Parse(relaxed.Rounded) - Exact.Parse(best.Total.Rounded)).Abs();
        string Show(string amount) => Money(amount, best.Currency);
        (string choices, string condition) =
            hasYesNo ? ("whole choices", "If a choice could be taken in part,") : ("whole units", "With fractions");
        string noun = best.Measure == "objective" ? "total" : best.Measure;
        string cost = loss.Sign == 0
            ? "less than a cent"
            : (isStopped ? "at most " : "") + Show(Exact.CentsText(loss, Exact.One));
        yield return new Note($"{condition} the {noun} would be "
            + $"{Show(relaxed.Rounded)}, so {choices} cost {(relaxed.Value == best.Total.Value ? "nothing" : cost)}.");

        Gauge Bar(string name, Total total) => new(name, total.Value, Show(total.Rounded));
        Gauge[] bars =
        [
            Bar("This plan", best.Total),
            .. isStopped && search.Bound is { } bound ? [Bar("Proven bound", bound)] : (Gauge[])[],
            Bar("With fractions", relaxed),
        ];
        if (loss.Sign > 0 && bars.All(bar => bar.Value > 0))
        {
            yield return new Gauges($"What {choices} cost", bars) { Scale = bars.Max(bar => bar.Value) };
        }
    }
}
