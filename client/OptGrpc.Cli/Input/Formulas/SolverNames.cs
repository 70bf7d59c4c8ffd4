namespace OptGrpc.Cli.Input.Formulas;

/// <summary>The hidden names in which Excel's Solver, OpenSolver and LibreOffice keep a worksheet's model.</summary>
/// <param name="Book">The workbook.</param>
/// <param name="Sheet">The worksheet that the model belongs to.</param>
/// <param name="Owner">The same, or null where a library has written the names for the whole workbook.</param>
internal sealed record SolverNames(Book Book, Worksheet Sheet, Worksheet? Owner)
{
    public Scope Scope => new(Book, Sheet, default, default);

    /// <summary>The name <c>solver_</c> and this ending, unless it is missing or empty.</summary>
    public CellFormula? this[string ending] =>
        Book.Definition(Owner, $"solver_{ending}") is { Syntax: not Literal { Value: Text { Content: "" } } } name
            && name.Text.Trim() != ""
            ? name
            : null;

    /// <summary>Null for a worksheet without decision cells, as when Solver was only opened on it.</summary>
    public static SolverNames? Of(Book book, Worksheet sheet)
    {
        static Syntax? First(Syntax? areas) => areas is Operation union ? First(union.Left) : areas;
        SolverNames own = new(book, sheet, sheet), shared = own with { Owner = null };
        return own["adj"] is not null ? own
            : First(shared["adj"]?.Syntax) is Cells { FirstSheet: { } name } && book.SheetNamed(name) == sheet ? shared
            : null;
    }

    /// <summary>The number that a name holds, perhaps in quotes.</summary>
    public double? Number(string ending) => this[ending] is not { } name ? null
        : Formulas.Number.Parse(name.Text.Trim('=', '"', ' '))?.Amount ?? throw Wrong(ending, "expected a number");

    public InputException Wrong(string ending, string reason) => new(
        Sheet.Location,
        $"the Solver model's solver_{ending} is {(this[ending] is { } name ? Wording.Quote(name.Text) : "missing")}, "
            + reason);
}
