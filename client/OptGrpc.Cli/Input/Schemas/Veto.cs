using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>Something that a row or column may say of a member or link, and that the request cannot state.</summary>
/// <param name="Heads">Whether a row or column is of this sort.</param>
/// <param name="Objects">Whether one of its cells, at a crossing line, says it.</param>
/// <param name="Reason">What follows "found 'yes',".</param>
internal sealed record Veto(Func<Line, bool> Heads, Func<Line, Cell, bool> Objects, string Reason)
{
    public static readonly Veto Integer = Of(Lexicon.Integer, "but whole units cannot be stated here");
    public static readonly Veto FixedCost = Of(Lexicon.FixedCost, "but only costs per unit can be stated here");
    public static readonly Veto SingleSource = Of(Lexicon.SingleSource, "but single sources cannot be stated here");
    public static readonly Veto TwoWayFlag =
        Of(Lexicon.TwoWay, "but each row is a one-way lane; add one for the way back");

    public static readonly Veto TwoWayWord = new(
        line => line.Heading.Mentions(Lexicon.Direction),
        (_, cell) => cell.Text is "<->" or "\u2194" || new Heading(cell.Text).Is(Lexicon.TwoWay),
        TwoWayFlag.Reason);

    public static readonly Veto Closed = new(
        line => line.Is(Lexicon.Status),
        (_, cell) => SaysNo(cell),
        "but every lane and place that is listed is open; remove it, or write - for its cost or 0 for its quantity");

    /// <summary>Words or letters that say which of some limits are minimums.</summary>
    public static Veto SignsInWords(params Term[] limits) => new(
        line => !line.HasNumbers && (line.Name is not "" || line.WordCount > 1)
            && line.Cells.Where(one => one.Cross.HasNumbers).Select(one => new Heading(one.Cell.Text))
            .All(word => word.Is(Lexicon.AtLeast) || word.Is(Lexicon.AtMost)),
        (cross, cell) => new Heading(cell.Text).Is(Lexicon.AtLeast)
            && cross.Cells.Any(one => one.Cell.IsNumeric && limits.Any(one.Cross.Is)),
        "expected a sign: <=, >= or =");

    public static bool SaysNo(Cell cell) =>
        cell is { Kind: CellKind.Number, Value: 0 } || new Heading(cell.Text).Is(Lexicon.No);

    private static Veto Of(Term label, string reason) =>
        new(line => line.Is(label), (_, cell) => !cell.IsBlank && !SaysNo(cell), reason);
}
