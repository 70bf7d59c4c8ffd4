using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>The rows or columns that give one role's numbers, in the table of values or in others.</summary>
internal sealed record LabelledVector(Line[] Lines, Certainty Certainty);

/// <summary>One side of a matrix: the labelled vectors that run along it and, once sorted, its members.</summary>
internal sealed class Axis(Side side, Table table, bool isRows)
{
    public Side Side => side;

    public bool IsRows => isRows;

    /// <summary>The table's lines in this direction: members, totals, remarks and the other side's vectors.</summary>
    public Line[] Lines => table.Lines(isRows);

    public OrderedDictionary<Term, LabelledVector> Vectors { get; } = [];

    public List<Member> Members { get; } = [];

    /// <summary>The role for which every member has a number.</summary>
    public Term? RequiredRole => side.Required.FirstOrDefault(Vectors.ContainsKey);

    public LabelledVector? Required => RequiredRole is { } role ? Vectors[role] : null;

    /// <summary>What the sheet calls its members: the word above their names, here or beside a vector.</summary>
    public string? Noun => Vectors.Values.Select(vector => vector.Lines[0]).Where(line => !line.IsRow)
        .Select(line => line.Table.Noun).Prepend(isRows ? table.Noun : null).FirstOrDefault(noun => noun is not null);

    /// <summary>The first line that has a role.</summary>
    public Line? this[Term role] => Vectors.GetValueOrDefault(role)?.Lines[0];

    /// <summary>The line of this side that a line of any table stands for.</summary>
    public Line? Find(Line key) => key.Table == table ? key : table.Find(isRows, key.Name);

    /// <summary>The lines of its own table for which a vector gives something.</summary>
    public IEnumerable<Line> KeysOf(Line vector) =>
        vector.Table == table ? Lines : vector.Cells.Select(one => one.Cross).Where(IsKey);

    public bool IsAlong(Line vector) =>
        vector.Table == table ? vector.IsRow != isRows : KeysOf(vector).Any(key => Find(key) is not null);

    // A customer may be called Used, if the table of values has one.
    private bool IsKey(Line key) => key is { Name: not "", Signs: null, IsSigns: false, IsComparedToLimit: false }
        && !key.Is(Lexicon.Ignore) && !key.Is(Lexicon.Summary) && (!key.IsDerived || Find(key) is not null);
}
