using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>Fixed costs are often given in thousands or by the year, where the other numbers are not.</summary>
internal static class FixedCostChecks
{
    public static void Run(SheetBinding binding, IEnumerable<Fact?> fixedCosts)
    {
        foreach (Line costs in fixedCosts.OfType<Fact>().Select(fact => fact.Line).Distinct())
        {
            Line[] limits =
            [
                .. binding.Members.SelectMany(member => member.Facts).Where(one => one.Key.Signs != default)
                    .Select(one => one.Value.Line).Distinct(),
            ];

            // A fixed cost is weighed against a value per unit times a quantity.
            double factor = GreatestFactor(binding.ValueHeadings.Select(heading => heading.Text))
                * GreatestFactor(limits.Select(line => line.Unit));
            if (Units.Factor(costs.Unit) != factor
                || limits.Any(line => Units.Differ(Units.Period(line.Heading), Units.Period(costs.Heading))))
            {
                throw costs.NameCell.Error($"{costs} is counted differently from the rest; {Units.NotConverted}");
            }
        }
    }

    private static double GreatestFactor(IEnumerable<string> units) => units.Select(Units.Factor).Append(1).Max();
}
