using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>Places and the lanes between them, as a table of costs or as a list. Two kinds share it.</summary>
/// <param name="isAssignment">Whether a supply or demand that the sheet does not give is 1.</param>
internal abstract class LaneSchema(bool isAssignment) : Schema
{
    private static readonly MatrixShape PlainCostTable = new(
        new Side("source", [Supply]),
        new Side("destination", [Demand]),
        "a transport sheet has destinations across, sources down, a Supply column and a Demand row, "
            + "or else lists its lanes under From, To and Cost; for a bare table of who does what, add --assignment")
    {
        PlansLookAlike = true,
        Tolerance = Tolerance.Titles,
    };

    // M is the textbooks' very large cost.
    private static readonly HashSet<string> NoLane = new(
        ["x", "\u00D7", "M", "big M", "n/a", "n.a.", "na", ".", "--", "---", "none", "inf", "\u221E"],
        StringComparer.OrdinalIgnoreCase);

    public override Term[] Roles => [From, To, LaneCost, LaneProfit, MinFlow, Capacity, .. OfPlaces];

    public override Veto[] Vetoes =>
        [Veto.Closed, Veto.TwoWayFlag, Veto.TwoWayWord, Veto.FixedCost, Veto.SingleSource];

    public override bool ForcesSheetFormat => isAssignment;

    protected bool IsAssignment => isAssignment;

    /// <summary>Whether the kind can state fixed costs and single sources.</summary>
    protected virtual bool HasChoices => false;

    /// <summary>What a table may say of each place.</summary>
    private Term[] OfPlaces =>
    [
        Balance, Supply, Demand, MinSupply, SupplyCost, Throughput, ShortageCost,
        .. HasChoices ? [FixedCost, SingleSource] : (Term[])[],
    ];

    private MatrixShape CostTable => !HasChoices ? PlainCostTable : PlainCostTable with
    {
        Down = PlainCostTable.Down with { Optional = [FixedCost] },
        Across = PlainCostTable.Across with { Optional = [SingleSource] },
    };

    public static bool IsNoLane(Cell cell) => cell.Kind == CellKind.Dash || (cell.IsWord && NoLane.Contains(cell.Text));

    public override SheetBinding Bind(Sheet sheet)
    {
        LaneTable[] lists = [.. sheet.Tables.Select(LaneTable.Of).OfType<LaneTable>()];
        if (lists is not [] && !lists.Any(list => list.Table.Rows.Any(row => row.Match(Demand) >= Certainty.Main)))
        {
            return new ListBinding(sheet, lists, OfPlaces, isAssignment);
        }

        bool lacksLabel = sheet.Labelled(Supply) is [] || sheet.Labelled(Demand) is [];
        if (lacksLabel && isAssignment)
        {
            Side workers = new("source", [], Supply), tasks = new("destination", [], Demand);
            return new MatrixBinding(sheet, CostTable with { Down = workers, Across = tasks });
        }

        if (lacksLabel && sheet.Tables is [{ Rows: [_, .., var demands], Columns: [_, .., var supplies] }]
            && EndsInLimits(supplies, demands))
        {
            return Unlabelled(sheet, supplies, demands);
        }

        var usual = new MatrixBinding(sheet, CostTable);
        InputException? lacksCost = sheet.Tables.Select(LaneTable.LacksCost).FirstOrDefault(one => one is not null);
        return lacksCost is null || usual.Certainty != Certainty.None ? usual
            : new(sheet, CostTable) { Objection = lacksCost };
    }

    public sealed override (BatchItem Item, SheetStyle Style) Build(SheetBinding binding)
    {
        Heading[] values = binding.ValueHeadings;
        (Line? supply, Line? demand) = (LineOf(binding, Supply), LineOf(binding, Demand));
        string[] units = [supply?.Unit ?? "", demand?.Unit ?? "", Units.Denominator(string.Join<Heading>(' ', values))];
        var style = new SheetStyle
        {
            IsList = binding is ListBinding,
            IsTransposed = binding is MatrixBinding { Down.IsRows: false },
            IsProfit = binding is ListBinding ? values.Any(one => one.Is(LaneProfit))
                : values.Any(one => one.Mentions(Gain)) && !values.Any(one => one.Mentions(Spending)),
            Nouns = binding is MatrixBinding matrix ? (matrix.Down.Noun, matrix.Across.Noun) : default,
            Currency = Units.Currency(string.Join<Heading>(' ', values)),
            Unit = Units.Differ(units[0], units[1]) ? "" : units.FirstOrDefault(unit => unit is not "", ""),
        };
        BatchItem item = Build(binding, binding.Links.Where(link => !IsNoLane(link.Value.Content)), style);
        LaneChecks.Run(binding);
        return (item, style);
    }

    protected abstract BatchItem Build(SheetBinding binding, IEnumerable<Link> lanes, SheetStyle style);

    protected static Line? LineOf(SheetBinding binding, Term role) =>
        binding.Members.Select(place => place[role]?.Line).FirstOrDefault(line => line is not null);

    protected static double ValueOf(SheetBinding binding, Link lane)
    {
        double value = binding.Numbers.Amount(lane.Value, "a value per unit, or '-' or 'x' for no lane");
        if (value == -1)
        {
            binding.Ledger.Warn(
                lane.Value, "-1 was read as a real value; to forbid the lane, write '-' alone", "cells that hold -1");
        }

        return value;
    }

    private static MatrixBinding Unlabelled(Sheet sheet, Line supplies, Line demands)
    {
        MatrixShape shape = PlainCostTable with
        {
            Labelled = (_, role) => [role == Supply ? supplies : demands],
            Match = (_, _) => Certainty.Main,
        };
        var binding = new MatrixBinding(sheet, shape) { IsUncertain = true };
        binding.Ledger.Note(
            "the last column was read as the supplies, and the last row as the demands", "tableaus without labels");
        return binding;
    }

    /// <summary>Whether a table's last column and row meet in an empty corner, or in their common sum.</summary>
    private static bool EndsInLimits(Line lastColumn, Line lastRow)
    {
        (Line[] rows, Line[] columns) = (lastRow.Table.Rows[..^1], lastRow.Table.Columns[..^1]);
        Cell[] supplies = [.. rows.Select(row => lastColumn.At(row).Content)];
        Cell[] demands = [.. columns.Select(column => lastRow.At(column).Content)];
        (Cell corner, double supply) = (lastRow.At(lastColumn).Content, supplies.Sum(cell => cell.Value));
        bool balances = Math.Abs(supply - demands.Sum(cell => cell.Value)) <= 1e-9 * supply;

        // Lines with other names may be one more source and destination, with no lane between them.
        bool mayBeData =
            (lastColumn.Name is not "" && !lastColumn.Is(Supply)) || (lastRow.Name is not "" && !lastRow.Is(Demand));
        bool areTotals = lastColumn.IsDerived || lastRow.IsDerived
            || rows.Zip(supplies).All(row => columns.Sum(one => one.At(row.First).Content.Value) == row.Second.Value);
        return supplies.Concat(demands).All(cell => cell.IsNumeric) && !areTotals
            && (balances ? corner.IsBlank || corner.Value == supply : corner.IsBlank && !mayBeData);
    }
}
