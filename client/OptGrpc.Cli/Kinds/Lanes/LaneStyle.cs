using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Lanes;

internal static class LaneStyle
{
    /// <summary>
    /// Takes a sheet's currency and unit from its headings, and warns when supply and demand differ in theirs.
    /// </summary>
    public static void Take(Sheet sheet, SheetStyle style, string[] valueHeadings, Line? supply, Line? demand)
    {
        string headings = string.Join(' ', valueHeadings);
        string[] units = [supply?.Unit ?? "", demand?.Unit ?? "", Units.Denominator(headings)];
        bool differ = Units.Differ(units[0], units[1]);
        if (differ)
        {
            string text = $"supply is in {units[0]} and demand in {units[1]}; nothing was converted";
            sheet.Doubt(demand!.NameCell.Location, text, "mixed units");
        }
        else if (supply is not null && demand is not null && Units.Scale(units[0]) != Units.Scale(units[1]))
        {
            string text = $"{supply} and {demand} are counted differently; nothing was converted";
            sheet.Doubt(supply.NameCell.Location, text, "mixed units");
        }

        sheet.Style = style with
        {
            Currency = Units.Currency(headings),
            Unit = differ ? "" : units.FirstOrDefault(unit => unit.Length > 0, ""),
        };
    }
}
