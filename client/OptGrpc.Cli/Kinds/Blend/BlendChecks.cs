using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Blend;

/// <summary>Looks for words on a blend sheet that speak against the way that it was read.</summary>
internal sealed class BlendChecks(MatrixBinding matrix, Usage usage)
{
    private const string MixedUnits = "mixed units";

    private readonly Line _gains = matrix.Down.Required!.Lines[0], _stocks = matrix.Across[Stock]!;

    public void Run()
    {
        foreach (Member ingredient in matrix.Across.Members)
        {
            CheckUnit(ingredient, ingredient[Stock]!);
            CheckForRate(ingredient.Line);
            CheckForMinimum(ingredient);
        }

        CheckScale();
        SayWhatProfitIs(matrix.Down);
    }

    // Grams in each 100 g are percentages, whatever the stock is counted in.
    private void CheckUnit(Member ingredient, Fact stock)
    {
        string own = ingredient.Line.Unit;
        string its = stock.Cross != ingredient.Line && stock.Cross.Unit is [_, ..] unit ? unit : stock.Line.Unit;
        if (Units.NeedConversion(own, its)
            && (usage == Usage.Amounts || matrix.Values(ingredient).Any(one => one.Cell.Content.Value > 100)))
        {
            throw ingredient.NameCell.Error($"this is in {own} and its stock in {its}; {Units.NotConverted}");
        }
    }

    // "Crude (tons per hour)" may instead be an ingredient whose stock arrives at that rate.
    private void CheckForRate(Line ingredient)
    {
        const string Advice = "for a rate, write the time that one unit takes";
        Heading[] headings = [.. matrix.Table.Caption, ingredient.Heading];
        if (headings.Any(heading => heading.Mentions(PerHour)))
        {
            bool isTimed = _stocks.Heading.Mentions(Duration) || Units.IsTime(_stocks.Unit);
            if (usage == Usage.Amounts && (isTimed || headings.Any(heading => heading.Mentions(Rate))))
            {
                throw ingredient.NameCell.Error($"{ingredient} holds rates, expected what one unit takes; {Advice}");
            }

            string text = $"{ingredient} was read as what one unit takes; {Advice}";
            matrix.Ledger.Warn(ingredient.NameCell, text, MixedUnits);
        }
    }

    // "Sanding (min)" and "Sanding min" are in minutes.
    private void CheckForMinimum(Member ingredient)
    {
        bool isTimed = ingredient.Line.Unit is "min" || ingredient.Name.EndsWith("min", StringComparison.Ordinal);
        string[] words = [.. Heading.WordsOf(ingredient.Name).SkipLast(isTimed ? 1 : 0)];
        if (ingredient[Stock]!.Sign == Signs.None && (Least.IsAmong(words) || Need.IsAmong(words)))
        {
            string rest = $"read as a most that may be used; for a least to make, add a Min {_gains.Word}";
            bool counts = matrix.Values(ingredient).All(one => one.Cell.Content.Value is 0 or 1);
            if (usage == Usage.Amounts && counts && Least.IsAmong(words))
            {
                throw ingredient.NameCell.Error($"{ingredient.Line} would be {rest}");
            }

            matrix.Ledger.Warn(ingredient.NameCell, $"{ingredient.Line} was {rest}", "stocks that may be minimums");
        }
    }

    private void CheckScale()
    {
        string per = Units.Denominator(_gains.Unit);
        if (Units.Factor(_stocks.Unit) != 1)
        {
            string text = $"this is in {_stocks.Unit}, and nothing was converted, so the plan and its profit are too";
            matrix.Ledger.Warn(_stocks.NameCell, text, MixedUnits);
        }
        else if (usage == Usage.Percent && Units.NeedConversion(per, _stocks.Unit))
        {
            throw _gains.NameCell.Error(
                $"this is per {per} and the stocks are in {_stocks.Unit}; {Units.NotConverted}");
        }

        if (_gains.Unit.StartsWith("per ", StringComparison.OrdinalIgnoreCase) && Units.Factor(_gains.Unit) != 1)
        {
            string text = UsageRule.SaysPerUnit(matrix)
                ? throw _gains.NameCell.Error($"this is {_gains.Unit} and the recipes per unit; {Units.NotConverted}")
                : $"this is {_gains.Unit}, and was read as for the quantity that each recipe makes";
            matrix.Ledger.Warn(_gains.NameCell, text, MixedUnits);
        }
    }

    private void SayWhatProfitIs(Axis blends)
    {
        if (blends[Profit] is null && blends[MakingCost] is null)
        {
            string text = $"{_gains} was read as the profit; to subtract costs, add a Cost {_gains.Word}";
            matrix.Ledger.Warn(_gains.NameCell, text, "prices read as profits");
        }
        else if (blends[Profit] is null)
        {
            matrix.Ledger.Note("each profit was taken as its price less its cost", "sheets with prices and costs");
        }
        else if (blends[Price] is { } prices && _gains.Heading.Mentions(Margin)
            && _gains.Cells.All(one => one.Cell.Value <= 1))
        {
            throw _gains.NameCell.Error(
                $"{_gains} may be a share of {prices}; if it is money per unit, add {Advice.Role(_gains, Profit)}");
        }
        else
        {
            List<Line> unused =
                [.. new[] { Price, MakingCost }.SelectMany(
                    role => blends.Vectors.GetValueOrDefault(role)?.Lines ?? [])];
            unused.ForEach(line => matrix.Ledger.LeaveOut(line, Fate.Remark));
        }
    }
}
