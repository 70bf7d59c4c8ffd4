using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>A candidate: one table as the values of a shape, in one direction. Making one changes nothing.</summary>
internal sealed class Matrix
{
    private readonly Sheet _sheet;
    private readonly MatrixShape _shape;

    public Matrix(Sheet sheet, MatrixShape shape, Table table, bool isTransposed)
    {
        (_sheet, _shape, Table) = (sheet, shape, table);
        (Down, Across) = (new Axis(shape.Down, table, !isTransposed), new Axis(shape.Across, table, isTransposed));

        // The required vectors come first, since they show which lines have limits of their own.
        var required = Axes.SelectMany(axis => axis.Side.Required.TakeWhile(_ => axis.Required is null), Pair);
        foreach ((Axis axis, Term role) in required.Concat(Axes.SelectMany(axis => axis.Side.Roles, Pair)))
        {
            Bind(axis, role);
        }

        VectorLines = [.. Axes.SelectMany(axis => axis.Vectors.Values).SelectMany(vector => vector.Lines)];
    }

    public Table Table { get; }

    public Axis Down { get; }

    public Axis Across { get; }

    public Axis[] Axes => [Down, Across];

    public HashSet<Line> VectorLines { get; }

    public bool HasRequired => Axes.All(axis => axis.Side.Required is [] || axis.Required is not null);

    public bool HasMembers => Axes.All(axis => PossibleMembers(axis).Any());

    /// <summary>Of a table's two directions, the one with the greater score is taken.</summary>
    public (bool, bool, int) Score => (HasRequired, HasMembers, Axes.Sum(axis => (int)(axis.Required?.Certainty ?? 0)));

    /// <summary>The cell of the first two members, which stands for all of the values.</summary>
    public GridCell FirstValue => PossibleMembers(Down).First().At(PossibleMembers(Across).First());

    public CellRange ValueRange =>
        FirstValue.Range.To(PossibleMembers(Down).Last().At(PossibleMembers(Across).Last()).Range);

    public bool IsSelfContained => Axes.All(axis => axis.Vectors.Keys.All(role => axis[role]!.Table == Table));

    public Axis Other(Axis axis) => axis == Down ? Across : Down;

    /// <summary>The lines that may be members, judged without reading the vectors.</summary>
    public IEnumerable<Line> PossibleMembers(Axis axis) => axis.Lines.Where(axis.Side.Selects ?? (line =>
        !VectorLines.Contains(line) && line.HasNumbers && !line.IsDerived && !line.Is(Lexicon.Ignore)
        && (axis.Side.Required is not [] || !line.Is(_shape.Ignored))));

    private static (Axis, Term) Pair(Axis axis, Term role) => (axis, role);

    private void Bind(Axis axis, Term role)
    {
        (Line Line, Certainty Certainty)[] found =
        [
            .. from line in _shape.Labelled(_sheet, role)
               let certainty = CertaintyOf(line, axis, role)
               where certainty != Certainty.None && axis.IsAlong(line)
               orderby line.Table != Table
               select (line, certainty),
        ];

        // A label without numbers is a stray one, if another has some. Within a table, the surest label wins.
        found = found.Any(one => one.Line.HasDigits) ? Array.FindAll(found, one => one.Line.HasDigits) : found;
        bool IsOutranked((Line Line, Certainty Certainty) one) => one.Line.Signs is null && found.Any(other =>
            other.Certainty > one.Certainty
                && (other.Line.Table == one.Line.Table || other.Certainty == Certainty.Given));
        if (found is not [])
        {
            Line[] lines = [.. found.Where(one => !IsOutranked(one)).Select(one => one.Line)];
            axis.Vectors[role] = new(lines, found.Max(one => one.Certainty));
        }
    }

    private Certainty CertaintyOf(Line line, Axis axis, Term role) => _shape.Match(line, role) switch
    {
        Certainty.Given => Certainty.Given,
        _ when line.IsComparedToLimit || line.IsSigns || line.Heading.Given is not null => Certainty.None,

        // The sums under a plan are no demands, even where their label says so. A price may well be a sum.
        _ when (axis == Across || role.Signs != Signs.None) && SumsUpMembers(line, Other(axis)) => Certainty.None,
        Certainty.None => line.Signs is not null && role.Signs != Signs.None ? Certainty.BySigns : Certainty.None,

        // "Orders" over "few" and "many" is a remark. Over "12 kg" it is a vector, which will be refused by address.
        Certainty.Synonym when line is { HasDigits: false, WordCount: > 0, Signs: null } => Certainty.None,

        // An ingredient may be called Cost: its stock shows that it is one. Required vectors may meet in their total.
        Certainty.Synonym when role != axis.Side.Required.FirstOrDefault() && HasLimitInTable(line, Other(axis)) =>
            Certainty.None,
        _ when Lexicon.Choices.Contains(role) && (line.IsNoteOnSheet || HasLimitInTable(line, Other(axis))) =>
            Certainty.None,
        var certainty => HasLimitElsewhere(line, axis) ? Certainty.None : certainty,
    };

    private bool HasLimitInTable(Line line, Axis axis) => line.Table == Table && line.Signs is null
        && axis.Required?.Lines[0] is { } limits && limits.Table == Table && limits.IsRow != line.IsRow
        && line.At(limits).Content.IsNumeric;

    private bool HasLimitElsewhere(Line line, Axis axis) => line.Table == Table && line.Signs is null
        && Other(axis).Side.Required.Select(role => Other(axis)[role]).Any(limits => limits?.Table != Table
            && limits?.Table.Find(!limits.IsRow, line.Name) is { } key && limits.At(key).Content.IsNumeric
            && !axis.IsAlong(key));

    private bool SumsUpMembers(Line line, Axis axis) => line.IsAggregate && line.Table.Lines(line.IsRow).Any(other =>
        other.HasNumbers && !Table.Vocabulary.Knows(other.NameCell.Content) && axis.Find(other) is not null);
}
