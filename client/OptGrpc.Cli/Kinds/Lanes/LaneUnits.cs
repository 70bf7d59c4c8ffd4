using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>The units in the headings of a sheet about lanes, which must agree since none is converted.</summary>
internal static class LaneUnits
{
    /// <summary>A style with the currency and unit that the headings give.</summary>
    public static SheetStyle AddTo(SheetStyle style, string[] valueHeadings, Line? supply, Line? demand)
    {
        string headings = string.Join(' ', valueHeadings);
        string[] units = [supply?.Unit ?? "", demand?.Unit ?? "", Units.Denominator(headings)];
        return style with
        {
            Currency = Units.Currency(headings),
            Unit = Units.Differ(units[0], units[1]) ? "" : units.FirstOrDefault(unit => unit.Length > 0, ""),
        };
    }

    /// <summary>Refuses units that need converting, and warns of those that may.</summary>
    public static void Check(Sheet sheet, string[] valueHeadings, Line[] quantities)
    {
        if (quantities is [var first, var second] && valueHeadings.FirstOrDefault(title => Units.Factor(title) >= 1000
            && title.Mentions("supply supplies capacity capacities demand")) is { } scaled
            && Math.Abs(Math.Log(Sum(first) / Sum(second))) > Math.Log(Units.Factor(scaled)) / 2)
        {
            throw sheet.Error($"the title {Wording.Quote(scaled)} seems to hold for only one of {first} and {second}; "
                + Units.NotConverted);
        }

        foreach ((int index, Line line) in quantities.Index())
        {
            Array.ForEach(quantities[..index], earlier => Compare(sheet, earlier, line));
            foreach (string heading in valueHeadings.Where(_ => line.Unit is not "" && Units.Factor(line.Unit) == 1))
            {
                string per = Units.Denominator(heading);
                if (Units.NeedConversion(per, line.Unit)
                    && (heading.Mentions("cost price rate freight profit margin") || Units.Currency(heading) is not ""))
                {
                    throw line.NameCell.Error(
                        $"{line} is in {line.Unit}, and the values are per {per}; {Units.NotConverted}");
                }
            }
        }
    }

    private static void Compare(Sheet sheet, Line one, Line other)
    {
        bool differInScale = Units.Factor(one.Unit) != Units.Factor(other.Unit);

        // Supply in t against demand in kg is solved as written, with a warning, as release 1.0 solved it.
        bool areSupplyAndDemand = one.Is(LaneLabels.Demand) != other.Is(LaneLabels.Demand)
            && (one.Is(LaneLabels.Supply) || other.Is(LaneLabels.Supply));
        if ((Units.NeedConversion(one.Unit, other.Unit) && !areSupplyAndDemand)
            || (differInScale && SumsShowScale(one, other))
            || Units.Differ(Units.Period(one.Heading), Units.Period(other.Heading)))
        {
            throw other.NameCell.Error($"{other} is counted differently from {one}; {Units.NotConverted}");
        }

        if (differInScale || Units.Differ(one.Unit, other.Unit))
        {
            string text = $"{other} may be counted differently from {one}; nothing was converted";
            sheet.Warn(other.NameCell, text, "mixed units");
        }
    }

    // People write "000s" once and mean it throughout. They do not when scaling brings the two sums closer.
    private static bool SumsShowScale(Line one, Line other)
    {
        double ratio = Sum(one) / Sum(other), scaled = ratio * Units.Factor(one.Unit) / Units.Factor(other.Unit);
        return Math.Abs(Math.Log(scaled)) < Math.Abs(Math.Log(ratio));
    }

    private static double Sum(Line line) => line.Cells.Sum(one => Math.Abs(one.Cell.Value));
}
