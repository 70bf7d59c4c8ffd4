namespace OptGrpc.Cli.Input.Tables;

/// <summary>Refuses the numbers that were left out although their heading makes them a limit or a cost.</summary>
/// <param name="valueHeadings">What heads the values that were read.</param>
internal sealed class UnreadNumbers(string valueHeadings)
{
    private const string Bounds = "max maximum min minimum limit cap budget most least than exceed quota allowed";
    private const string Commitments = "contracted committed ordered required reserve reserved safety";
    private const string Charges = "rate toll fee charge surcharge duty tax tariff discount penalty";
    private const string Losses = "loss losses yield waste wastage shrinkage spoilage";
    private const string Results = "cost profit revenue value distance objective z";
    private const string Vehicles = "truck lorry lorries van vehicle trailer container";

    // What was worked out from a plan, what held earlier, and what only identifies something.
    private const string ForInformation = "used unused spare remaining left slack surplus excess utilisation "
        + "utilization fill share rank average avg mean reduced shadow last previous prior old exchange "
        + "id code centre center";

    /// <summary>A table whose titles may hold numbers, as release 1.0 allowed. Few of those are refused.</summary>
    public Table? TitledTable { get; init; }

    /// <summary>Whether the values are profits, from which every cost has been taken already.</summary>
    public bool AreNet { get; init; }

    /// <summary>Whether a heading could be that of a cost to add to the values, or of a limit.</summary>
    public static bool IsCostOrLimit(string heading) =>
        !IsForInformation(heading) && (IsCost(heading) || IsLimit(heading) || heading.Mentions("stock"));

    public void Refuse(Sheet sheet)
    {
        foreach (Line line in sheet.UnreadLines.Where(line => !IsForInformation(line.Heading)))
        {
            string? effect = NeedsDistances(line) ? "turn distances into costs"
                : LimitsPlan(line) ? "limit the plan"
                : ChangesValues(line) ? "change the total"
                : null;
            if (effect is not null)
            {
                throw line.NameCell.Error($"{line} may {effect}, and cannot be read where it stands; work it into "
                    + "the table's own numbers, or else remove it or leave it outside --range");
            }
        }
    }

    // "Max used" is a limit all the same, "Surplus penalty" a charge, and "Average cost per mile" a rate.
    private static bool IsForInformation(string heading) => heading.Mentions(ForInformation)
        && !heading.Mentions($"{Bounds} penalty fee charge") && !IsRatePerDistance(heading);

    private static bool IsCost(string heading) =>
        heading.Mentions($"cost price revenue profit {Charges} {Losses}") && !heading.Mentions("total");

    // "Min cost" is a result, and "Total capacity" a sum.
    private static bool IsLimit(string heading) =>
        (heading.Mentions(Bounds) || (heading.Mentions($"capacity {Commitments}") && !heading.Mentions("total")))
        && (heading.Mentions("budget limit") || !heading.Mentions(Results));

    private static bool IsMoney(string heading) =>
        heading.Mentions("cost price rate freight tariff profit") || Units.Currency(heading) is not "";

    private static bool HasCurrency(Line line) => line.Cells.Any(one => one.Cell.Currency is not null);

    private static bool IsDistance(string heading) => heading.Mentions("distance mile mileage km kilometre kilometer");

    private static bool IsRatePerDistance(string heading) =>
        IsMoney(heading) && Words.Of(heading).SkipWhile(word => word != "per").Any(IsDistance);

    private bool IsInTitle(Line line) =>
        line.Table.Grid == TitledTable?.Grid && line.NameCell.Row < TitledTable.HeadingRow;

    private bool NeedsDistances(Line line) => IsRatePerDistance(line.Heading)
        ? !AreNet && !IsMoney(valueHeadings) && (IsDistance(valueHeadings) || !IsInTitle(line))
        : IsDistance(line.Heading) && IsRatePerDistance(valueHeadings) && !IsInTitle(line);

    // What one truck holds, or how many are required, limits nothing. "Max trucks per route" does.
    private bool LimitsPlan(Line line) => line.Heading switch
    {
        var heading when !IsLimit(heading) => false,
        var heading when heading.Mentions("route lane link arc product blend") => true,
        var heading when heading.Mentions(Vehicles) => !IsInTitle(line)
            && (heading.Mentions(Bounds) || (line.NumberCount > 1 && heading.Mentions("capacity"))),
        var heading => !IsInTitle(line) || heading.Mentions("any each every"),
    };

    private bool ChangesValues(Line line)
    {
        if (IsInTitle(line) || IsRatePerDistance(line.Heading) || (AreNet && !line.Heading.Mentions(Losses)))
        {
            return false;
        }

        // A lone cost is most often a total, and so is any lone number that a formula gave.
        bool isLone = line.NumberCount == 1 && (line.IsRow || line.Table.Rows.Length == 1);
        bool isCharge = line.Heading.Mentions($"handling loading storage holding {Charges} {Losses}")
            || (line.Heading.Mentions("per shortage") && (IsMoney(line.Heading) || HasCurrency(line)));
        return isLone
            ? isCharge && !line.Heading.Mentions("total") && !line.Cells.Any(one => one.Cell.IsFormula)
            : IsCost(line.Heading);
    }
}
