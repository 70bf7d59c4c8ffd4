using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>The evidence about numbers that have no role, for <see cref="Policy"/> to weigh.</summary>
internal sealed class UnreadLine(Line line, SheetBinding binding)
{
    private readonly MatrixBinding? _matrix = binding as MatrixBinding;

    public Line Line => line;

    public bool IsWorkedIntoData =>
        line.Table.Formulas.SourcesOf(cell => binding.Ledger[cell] == Fate.Used).Any(First.IsIn);

    public bool IsWorkedOutFromPlan => line.Numbers.All(cell => line.Table.Formulas.SourcesOf(cell)
        .Any(range => binding.Ledger[cell with { Row = range.Top, Column = range.Left }] == Fate.Plan));

    public bool IsKnownAddition => line.IsDerived || line.Is(Computed) || line.Is(Serials);

    public bool IsBeforeHeadings => _matrix?.IsBeforeHeadings(line) ?? line is { IsRow: true, IsBeforeNames: true };

    /// <summary>Whether it only says which sheet this is, as "Week, 12" does.</summary>
    public bool NumbersTheSheet =>
        line is { IsRow: true, IsBeforeNames: true } && (line.Is(Titles) || (line.Name is "" && line.NumberCount == 1));

    /// <summary>Whether it could be a figure of the problem, such as its batch, under an unknown name.</summary>
    public bool MayBeSetting => line is { NumberCount: 1, Name: not "" } && !IsKnownAddition && !NumbersTheSheet
        && binding.Members.All(member => member.Name != line.Name) && !IsWorkedOutFromPlan && !IsWorkedIntoData;

    public bool NeedsDistances => Matters && (IsRatePerDistance(Heading)
        ? !AreNet && !AreMoney && (Values.Any(one => one.Mentions(Distance)) || !IsInTitle)
        : Heading.Mentions(Distance) && Values.Any(IsRatePerDistance) && !IsInTitle);

    // What one truck holds, or how many are required, limits nothing. "Max trucks per route" does.
    public bool LimitsPlan => Matters && IsLimit(Heading) && (Heading.Mentions(EachMember)
        || (Heading.Mentions(Vehicle)
            ? !IsInTitle && (Heading.Mentions(Bound) || (line.NumberCount > 1 && Heading.Mentions(Capacity)))
            : !IsInTitle || Heading.Mentions(Each)));

    // A lone cost is most often a total, and so is any lone number that a formula gave.
    public bool ChangesValues =>
        Matters && !IsInTitle && !IsRatePerDistance(Heading) && (!AreNet || Heading.Mentions(Loss))
        && (IsLone ? IsCharge && !Heading.Mentions(Sum) && !First.Content.IsFormula : IsCost(Heading));

    /// <summary>Whether it gives a number for each of some prices from which no cost was taken.</summary>
    public bool StandsBesideGrossPrices => _matrix?.Down is { } products && !AreNet && products[MakingCost] is null
        && products[Price] is { } prices && (prices.Table, prices.IsRow) == (line.Table, line.IsRow) && Matters
        && !IsBeforeHeadings && line.NumberCount >= products.Members.Count
        && line.Numbers.Any(cell => cell.Content.Value != 0);

    private Heading Heading => line.Heading;

    private Heading[] Values => binding.ValueHeadings;

    private GridCell First => line.Numbers.First();

    private Tolerance Tolerance => _matrix?.Shape.Tolerance ?? Tolerance.None;

    private bool Matters => Tolerance != Tolerance.All && !IsForInformation(Heading);

    /// <summary>Whether the values are profits, from which every cost has been taken already.</summary>
    private bool AreNet => _matrix?.Down[Profit] is not null;

    private bool AreMoney => Values.Any(IsMoney) || binding.Numbers.Currency is not null;

    private bool IsInTitle => Tolerance == Tolerance.Titles && _matrix?.Table is { } table
        && (IsBeforeHeadings || (line.Table.Grid == table.Grid && line.NameCell.Row < table.HeadingRow));

    private bool IsLone => line.NumberCount == 1 && (line.IsRow || line.Table.Rows.Length == 1);

    private bool IsCharge =>
        Heading.Mentions(Charge) || (Heading.Mentions(Per) && (IsMoney(Heading) || First.Content.Currency is not null));

    /// <summary>Whether a title or corner speaks of a plan, and not of what members cost.</summary>
    public static bool IsCalledPlan(Table table) =>
        table.Caption.Any(one => one.Mentions(Plan)) && !IsCalledValues(table);

    public static bool IsCalledValues(Table table) =>
        table.Caption.Any(one => (one.Mentions(Money) && !one.Words.Contains("total")) || one.Mentions(Lexicon.Inputs));

    /// <summary>Whether a heading could be that of a cost to add to the values, or of a limit.</summary>
    public static bool IsCostOrLimit(Heading heading) =>
        !IsForInformation(heading) && (IsCost(heading) || IsLimit(heading) || heading.Words.Contains("stock"));

    public static bool IsMoney(Heading heading) => heading.Mentions(Money) || Units.Currency(heading.Text) is not "";

    // "Max used" is a limit all the same, "Surplus penalty" a charge, and "Average cost per mile" a rate.
    private static bool IsForInformation(Heading heading) =>
        heading.Mentions(Information) && !heading.Mentions(Bound, Penalty) && !IsRatePerDistance(heading);

    private static bool IsCost(Heading heading) =>
        (heading.Mentions(Expense) && !heading.Mentions(Sum)) || (heading.Is(AddedCost) && !Units.IsTime(heading.Unit));

    // "Min cost" is a result, and "Total capacity" a sum.
    private static bool IsLimit(Heading heading) =>
        (heading.Mentions(Bound) || (heading.Mentions(Commitment) && !heading.Mentions(Sum)))
        && (heading.Mentions(Ceiling) || !heading.Mentions(Outcome));

    private static bool IsRatePerDistance(Heading heading) =>
        IsMoney(heading) && Distance.IsAmong([.. heading.Words.SkipWhile(word => word != "per")]);
}
