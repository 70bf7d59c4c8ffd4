using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>A kind's sheets: the roles that their rows and columns may have, and the request that those make.</summary>
internal abstract class Schema
{
    /// <summary>The labels of rows and columns.</summary>
    public abstract Term[] Roles { get; }

    /// <summary>The labels of single numbers that may stand anywhere, such as "Batch, 1000".</summary>
    public virtual Term[] Settings => [];

    /// <summary>What a sheet may say that the request cannot.</summary>
    public virtual Veto[] Vetoes => [];

    /// <summary>Whether an option has said that the input is a sheet, though it may be all numbers.</summary>
    public virtual bool ForcesSheetFormat => false;

    /// <summary>Whether other worksheets may add to a list that is whole without them.</summary>
    public virtual bool JoinsLists => false;

    /// <summary>Whether a grid's headings stand below some of its data. Transposed, they are names.</summary>
    public virtual bool HasHeadingsBelowData(Grid grid, Vocabulary vocabulary) => false;

    /// <summary>Finds which tables hold the problem, and in what shape. It refuses nothing.</summary>
    public abstract SheetBinding Bind(Sheet sheet);

    public abstract (BatchItem Item, SheetStyle Style) Build(SheetBinding binding);
}

/// <summary>A table of values between the members of two sides, each with labelled numbers of its own.</summary>
/// <param name="Down">The members that usually run down.</param>
/// <param name="Across">The members that usually run across.</param>
/// <param name="Description">The usual layout, for a sheet that lacks it.</param>
internal sealed record MatrixShape(Side Down, Side Across, string Description)
{
    /// <summary>The label of rows and columns that mean nothing here.</summary>
    public Term Ignored { get; init; } = Lexicon.Extras;

    /// <summary>How sure it is that a row or column bears a label. A kind may know better than its words do.</summary>
    public Func<Line, Term, Certainty> Match { get; init; } =
        (line, role) => line.Is(Lexicon.Summary) ? Certainty.None : line.Match(role);

    /// <summary>Whether a plan has the same shape as the values, as a table of shipments has.</summary>
    public bool PlansLookAlike { get; init; }

    public Tolerance Tolerance { get; init; }

    public Term[] Roles => [.. Down.Roles.Union(Across.Roles)];

    /// <summary>The lines that may have a role. A kind may find them by other means than their words.</summary>
    public Func<Sheet, Term, Line[]> Labelled { get; init; } = (sheet, role) => sheet.Labelled(role);
}

/// <param name="Noun">What one of the members is.</param>
/// <param name="Required">One of these must be on the sheet. Each member needs the first that is.</param>
/// <param name="Optional">What else may be said of each member.</param>
internal sealed record Side(string Noun, Term[] Required, params Term[] Optional)
{
    /// <summary>When set, the members are exactly the lines that it accepts.</summary>
    public Func<Line, bool>? Selects { get; init; }

    /// <summary>Whether a member may lack its required number. A line such as Total is then one if it has it.</summary>
    public bool LimitsAreOptional { get; init; }

    /// <summary>Whether a line with an ignored label is a member all the same when it has a limit.</summary>
    public bool KeepsAllWithLimits { get; init; }

    public IEnumerable<Term> Roles => Required.Concat(Optional);
}
