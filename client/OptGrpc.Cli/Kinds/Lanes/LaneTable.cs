using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>A table with a row for each lane, and which of its columns say what.</summary>
internal sealed record LaneTable(Table Table, Line From, Line To, Line Value)
{
    public Line? Min => Column(Table, MinFlow);

    public Line? Capacity => Column(Table, Lexicon.Capacity);

    /// <summary>Whether two lanes from one place differ in their capacity, which then cannot be the place's.</summary>
    public bool HasCapacitiesByLane => Capacity is { } capacity && capacity.Cells
        .GroupBy(one => From.At(one.Cross).Content.Text, one => one.Cell, StringComparer.OrdinalIgnoreCase)
        .Any(cells => cells.Key is not "" && !cells.All(cell => cell.Agrees(cells.First())));

    /// <summary>Whether a column holds names, and not numbers or remarks.</summary>
    public static bool HoldsNames(Line column) => !column.Is(Remarks) && !column.Is(Ignore) && !column.IsSigns
        && (column.Is(Names) || column.WordCount > column.NumberCount);

    public static LaneTable? Of(Table table)
    {
        // Of "Miles" and "Rate", the money is the value.
        Certainty CertaintyOf(Line column) => new[] { LaneCost, LaneProfit }.Max(column.Match);
        Line? value = table.Columns.Where(column => CertaintyOf(column) != Certainty.None && !column.IsDerived)
            .MaxBy(column =>
                ((int)CertaintyOf(column), column.Is(LaneCost), !column.Heading.Mentions(Distance, Duration)));

        // "Plant, Store, Cost" needs no other labels: the first of two columns of names is where a lane starts.
        (Line? from, Line? to) = (Column(table, Lexicon.From), Column(table, Lexicon.To));
        Line[] names = [.. table.AllColumns.Where(column => column.Index < value?.Index && HoldsNames(column))];
        return (value, names) switch
        {
            (null, _) => null,
            _ when from is not null && to is not null => new(table, from, to, value),
            (_, [var first, var second]) when first != to && second != from => new(table, first, second, value),
            (_, [var end, var start]) => new(table, start, end, value),
            _ => null,
        };
    }

    /// <summary>The refusal for a table that has both ends of its lanes, and no value that is known here.</summary>
    public static InputException? LacksCost(Table table)
    {
        bool HasEnd(Term end) => table.AllColumns.Any(column => column.Is(end) && HoldsNames(column));
        IEnumerable<string> advice =
            from column in table.Columns
            where column is { HasNumbers: true, Name: not "" } && !table.Vocabulary.Knows(column.NameCell.Content)
            select $"; if that is {Wording.Quote(column.Name)}, add {Advice.Role(column, LaneCost)}";
        return HasEnd(Lexicon.From) && HasEnd(Lexicon.To)
            ? new(table.Grid.Location, $"found no Cost column in the list of lanes {table}{advice.FirstOrDefault()}")
            : null;
    }

    private static Line? Column(Table table, Term role) => table.AllColumns
        .Where(column => column.Is(role) && !column.IsComparedToLimit && !ListBinding.LimitsJourney(column))
        .MaxBy(column => column.Match(role));
}
