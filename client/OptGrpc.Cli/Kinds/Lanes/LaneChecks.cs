using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>Looks for signs and units that speak against the way that lanes and places were read.</summary>
internal static class LaneChecks
{
    public static void Run(SheetBinding binding)
    {
        RefuseImpossibleSigns([.. binding.Members]);
        IEnumerable<Fact?> facts = binding.Members.SelectMany(place => place.Facts)
            .Where(one => one.Key != SupplyCost && one.Key != ShortageCost)
            .Where(one => one.Key != FixedCost && one.Key != SingleSource).Select(one => one.Value);
        facts = binding is ListBinding
            ? binding.Links.SelectMany(lane => new[] { lane.Min, lane.Capacity }).Concat(facts) : facts;
        Line[] quantities = [.. facts.Select(fact => fact?.Line).OfType<Line>().Distinct()];
        Heading? scaled =
            Array.Find(binding.ValueHeadings, one => Units.Factor(one.Text) >= 1000 && one.Mentions(Supply, Demand));
        if (scaled is not null && quantities is [var first, var second]
            && Math.Abs(Math.Log(Size(first) / Size(second))) > Math.Log(Units.Factor(scaled.Text)) / 2)
        {
            throw binding.Sheet.Error($"the title {Wording.Quote(scaled.Text)} seems to hold for only one of {first} "
                + $"and {second}; " + Units.NotConverted);
        }

        string[] pers = [.. binding.ValueHeadings.Where(UnreadLine.IsMoney).Select(one => Units.Denominator(one.Text))];
        foreach ((int index, Line line) in quantities.Index())
        {
            Array.ForEach(quantities[..index], earlier => Compare(binding.Ledger, earlier, line));
            if (Units.Factor(line.Unit) == 1
                && Array.Find(pers, per => Units.NeedConversion(per, line.Unit)) is { } unit)
            {
                throw line.NameCell.Error(
                    $"{line} is in {line.Unit}, and the values are per {unit}; {Units.NotConverted}");
            }
        }

        if (binding is MatrixBinding { Down.Vectors.Count: 0 } bare)
        {
            CheckFirstRow(bare);
        }
    }

    // A sign that insists on a whole supply or demand cannot hold if the other side is less.
    private static void RefuseImpossibleSigns(Member[] places)
    {
        double Total(Term role) => places.Sum(place => Math.Abs(place[role]?.Value ?? 0));
        (double supply, double demand) = (Total(Supply) + Total(Capacity), Total(Demand));
        if (Math.Abs(supply - demand) > 1e-9 * Math.Max(supply, demand)
            && places.Select(place => place[supply > demand ? Supply : Demand])
            .FirstOrDefault(fact => fact?.Sign.HasFlag(Signs.AtLeast) == true) is { SignCell: var cell })
        {
            throw cell.Error($"found {Wording.Quote(cell.Content.Text)}, but the supplies sum to {supply:G12} and the "
                + $"demands to {demand:G12}; write <= to ship as much as can be");
        }
    }

    // People write "000s" once and mean it throughout. They do not when scaling brings the two sums closer.
    private static void Compare(Ledger ledger, Line one, Line other)
    {
        double ratio = Size(one) / Size(other), scale = Units.Factor(one.Unit) / Units.Factor(other.Unit);
        if (Units.NeedConversion(Units.Unscaled(one.Unit), Units.Unscaled(other.Unit))
            || Math.Abs(Math.Log(ratio * scale)) < Math.Abs(Math.Log(ratio))
            || Units.Differ(Units.Period(one.Heading), Units.Period(other.Heading)))
        {
            throw other.NameCell.Error($"{other} is counted differently from {one}; {Units.NotConverted}");
        }

        if (scale != 1 || Units.Differ(one.Unit, other.Unit))
        {
            ledger.Warn(
                other.NameCell, $"{other} may be counted differently from {one}; nothing was converted", "mixed units");
        }
    }

    private static double Size(Line line) => line.Cells.Sum(one => Math.Abs(one.Cell.Value));

    // Without labels, nothing tells a row of numbered tasks from the first worker.
    private static void CheckFirstRow(MatrixBinding matrix)
    {
        if (matrix.Across.Members.Find(task => task.Line.Match(LaneCost) >= Certainty.Main) is { Line: var costs })
        {
            throw costs.NameCell.Error($"{costs} suggests a list of lanes; name the columns of their ends with "
                + $"--role HEADING=from and --role HEADING=to, or if it is a task, add {Advice.Role(costs, Data)}");
        }

        if (matrix.Table is { HeadingRow: null, NameColumn: not null })
        {
            const string Text = "this row was read as data; if it holds the headings, empty this cell";
            matrix.Ledger.Doubt(matrix.Down.Members[0].NameCell, Text, "doubtful headings");
        }
        else if (matrix.Table.NameColumn is { Name: not "" } corner && !corner.Is(Names)
            && matrix.Across.Members.All(member => member.NameCell.Content.IsNumeric))
        {
            const string Text = "this row was read as the headings; if it is data, add a row of headings";
            matrix.Ledger.Doubt(corner.NameCell, Text, "doubtful headings");
        }
    }
}
