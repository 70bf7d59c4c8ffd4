using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Kinds.Blend.BlendLabels;

namespace OptGrpc.Cli.Kinds.Blend;

/// <summary>Says where a blend sheet's own words speak against the way that it was read.</summary>
internal static partial class BlendChecks
{
    public static void CheckIngredient(Sheet sheet, Line member, Margin stocks)
    {
        if (Units.IsTime($"({member.Unit})") && Units.IsTime($"({stocks.Unit})")
            && Units.Differ(member.Unit.Split('/', ' ')[0], stocks.Unit.Split('/', ' ')[0]))
        {
            string text = $"this is in {member.Unit} and its stock in {stocks.Unit}; nothing was converted";
            sheet.Doubt(member.NameCell.Location, text, "mixed units");
        }

        if (SoundsLikeRate().IsMatch(member.Name))
        {
            string text = $"{member} was read as what one unit takes; for a rate, write the time that one unit takes";
            sheet.Doubt(member.NameCell.Location, text, "mixed units");
        }

        if (stocks.SignAt(member) is null && SoundsLikeMinimum().IsMatch(member.Name))
        {
            string text =
                $"{member} was read as a most that may be used; for a least to make, add a Min {stocks.Lines[0].Word}";
            sheet.Doubt(member.NameCell.Location, text, "stocks that may be minimums");
        }
    }

    public static void SayWhatProfitIs(Sheet sheet, Axis blends)
    {
        Line profit = blends.Required!.Lines[0];
        if (profit.Unit.StartsWith("per ", StringComparison.OrdinalIgnoreCase) && Units.Scale(profit.Unit) is not "")
        {
            string text = $"this is {profit.Unit}, and was read as for the quantity that each recipe makes";
            sheet.Doubt(profit.NameCell.Location, text, "mixed units");
        }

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
            sheet.Doubt(
                price.NameCell.Location,
                $"{price} was read as the profit; to subtract costs, add a Cost {price.Word}",
                "prices read as profits");
        }
        else
        {
            sheet.Note("each profit was taken as its price less its cost", "sheets with prices and costs");
        }
    }

    [GeneratedRegex(@"(?<![(\[/])\b(min|minimum|at least|required|requirement)\b(?![)\]/]|$)|\b(required|requirement"
        + @"|minimum)$", RegexOptions.IgnoreCase)]
    private static partial Regex SoundsLikeMinimum();

    [GeneratedRegex(
        @"\b(units|tons|tonnes|pieces|items|kg)( per |/)(h|hr|hour|min|minute)\b", RegexOptions.IgnoreCase)]
    private static partial Regex SoundsLikeRate();
}
