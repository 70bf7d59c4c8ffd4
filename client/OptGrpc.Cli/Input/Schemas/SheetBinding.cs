using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>A sheet's tables in the roles of a schema. A matrix and a list are its two shapes.</summary>
internal abstract class SheetBinding(Sheet sheet)
{
    public Sheet Sheet => sheet;

    public Ledger Ledger { get; } = new(sheet);

    public SheetNumbers Numbers => field ??= new(sheet, Ledger);

    /// <summary>How surely the sheet's labels say that it holds a whole problem.</summary>
    public abstract Certainty Certainty { get; }

    public abstract IEnumerable<Member> Members { get; }

    public abstract IEnumerable<Link> Links { get; }

    /// <summary>What heads the values, and so says what they are.</summary>
    public abstract Heading[] ValueHeadings { get; }

    /// <summary>The row or column of prices, by which formulas multiply the decisions.</summary>
    protected abstract Line? Objective { get; }

    /// <summary>Finds the members and their facts, and enters in the ledger each line that it can explain.</summary>
    public abstract void Resolve();

    /// <summary>Whether a line speaks of a member or a link that a plan could use.</summary>
    public virtual bool IsInUse(Line line) => Members.Any(member => member.Name == line.Name
        && (member.Facts.Count == 0 || member.Facts.Values.Any(fact => fact.Value != 0)));

    /// <summary>The lines that the sheet's formulas treat as its decisions, whatever they are called.</summary>
    protected IEnumerable<Line> Decisions() =>
        from price in Objective?.Numbers.Take(1) ?? []
        from cell in Objective!.Table.Formulas.DecisionsPricedBy(price)
        from table in sheet.Tables.Where(table => table.Holds(cell))
        let line = table.LineAt(Objective!.IsRow, Objective.IsRow ? cell.Row : cell.Column)
        where line is not null
        select line;
}
