using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Kinds.Blend.BlendLabels;

namespace OptGrpc.Cli.Kinds.Blend;

/// <summary>Looks for words on a blend sheet that speak against the way that it was read.</summary>
internal sealed partial class BlendChecks(Sheet sheet, Matrix matrix, Usage usage)
{
    private const string MixedUnits = "mixed units";

    private Margin Stocks => matrix.Across[Stock]!;

    public void Run()
    {
        foreach (Line ingredient in matrix.Across.Members)
        {
            CheckUnit(ingredient);
            CheckForRate(ingredient);
            CheckForMinimum(ingredient);
        }

        CheckScale(matrix.Down.Required!.Lines[0], Stocks.Lines[0]);
        SayWhatProfitIs(matrix.Down);
        new UnreadNumbers("") { TitledTable = matrix.Table, AreNet = matrix.Down[Profit] is not null }.Refuse(sheet);
    }

    // Grams in each 100 g are percentages, whatever the stock is counted in.
    private void CheckUnit(Line ingredient)
    {
        string stockUnit = Stocks.UnitOf(ingredient);
        if (Units.NeedConversion(ingredient.Unit, stockUnit)
            && (usage == Usage.Amounts || matrix.Values(ingredient).Any(one => one.Cell.Content.Value > 100)))
        {
            throw ingredient.NameCell.Error(
                $"this is in {ingredient.Unit} and its stock in {stockUnit}; {Units.NotConverted}");
        }
    }

    // "Crude (tons per hour)" may instead be an ingredient whose stock arrives at that rate.
    private void CheckForRate(Line ingredient)
    {
        const string Advice = "for a rate, write the time that one unit takes";
        string heading = string.Join(' ', [.. matrix.Table.Caption, ingredient.Heading]);
        if (!SoundsLikeRate().IsMatch(heading))
        {
            return;
        }

        if (usage == Usage.Amounts && (heading.Mentions("rate speed") || Units.IsTime(Stocks.Lines[0].Heading)))
        {
            throw ingredient.NameCell.Error($"{ingredient} holds rates, expected what one unit takes; {Advice}");
        }

        string text = $"{ingredient} was read as what one unit takes; {Advice}";
        sheet.Warn(ingredient.NameCell, text, MixedUnits);
    }

    private void CheckForMinimum(Line ingredient)
    {
        if (Stocks.SignAt(ingredient) is not null || !SoundsLikeMinimum().IsMatch(ingredient.Name))
        {
            return;
        }

        string advice = $"for a least to make, add a Min {matrix.Down.Required!.Lines[0].Word}";
        if (usage == Usage.Amounts && ingredient.Name.Mentions("min minimum least")
            && matrix.Values(ingredient).All(one => one.Cell.Content.Value is 0 or 1))
        {
            throw ingredient.NameCell.Error($"{ingredient} would be read as a most that may be used; {advice}");
        }

        string text = $"{ingredient} was read as a most that may be used; {advice}";
        sheet.Warn(ingredient.NameCell, text, "stocks that may be minimums");
    }

    private void CheckScale(Line profit, Line stock)
    {
        string per = Units.Denominator(profit.Unit);
        if (Units.Factor(stock.Unit) != 1)
        {
            string text = $"this is in {stock.Unit}, and nothing was converted, so the plan and its profit are too";
            sheet.Warn(stock.NameCell, text, MixedUnits);
        }
        else if (usage == Usage.Percent && Units.NeedConversion(per, stock.Unit))
        {
            throw profit.NameCell.Error($"this is per {per} and the stocks are in {stock.Unit}; {Units.NotConverted}");
        }

        if (profit.Unit.StartsWith("per ", StringComparison.OrdinalIgnoreCase) && Units.Factor(profit.Unit) != 1)
        {
            if (matrix.Table.Caption.Concat(matrix.Across.Members.Select(one => one.Name)).Any(UsageRule.SaysPerUnit))
            {
                throw profit.NameCell.Error($"this is {profit.Unit} and the recipes per unit; {Units.NotConverted}");
            }

            string text = $"this is {profit.Unit}, and was read as for the quantity that each recipe makes";
            sheet.Warn(profit.NameCell, text, MixedUnits);
        }
    }

    private void SayWhatProfitIs(Axis blends)
    {
        Line profit = blends.Required!.Lines[0];
        if (blends[Profit] is not null)
        {
            if (blends[Price] is { } prices && profit.Name.Contains("margin", StringComparison.OrdinalIgnoreCase)
                && profit.Cells.All(one => one.Cell.Value <= 1))
            {
                throw profit.NameCell.Error(
                    $"{profit} may be a share of {prices.Lines[0]}; give the money per unit, and call it Profit");
            }

            foreach (Line line in new[] { Price, Cost }.SelectMany(label => blends[label]?.Lines ?? []))
            {
                sheet.LeaveOut(line);
            }
        }
        else if (blends[Cost] is null)
        {
            Line price = blends[Price]!.Lines[0];
            string text = $"{price} was read as the profit; to subtract costs, add a Cost {price.Word}";
            sheet.Warn(price.NameCell, text, "prices read as profits");
        }
        else
        {
            sheet.Note("each profit was taken as its price less its cost", "sheets with prices and costs");
        }
    }

    [GeneratedRegex(
        @"(?<![(\[/])\b(min|minimum|at least|required|requirement)\b(?![)\]/]|$)|\b(required|requirement|minimum)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex SoundsLikeMinimum();

    [GeneratedRegex(
        @"\b(units|tons|tonnes|pieces|items|kg)( per |/)(h|hr|hour|min|minute)\b", RegexOptions.IgnoreCase)]
    private static partial Regex SoundsLikeRate();
}
