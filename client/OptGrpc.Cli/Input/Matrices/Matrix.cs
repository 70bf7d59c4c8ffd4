using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Matrices;

/// <summary>A table read by a <see cref="MatrixLayout"/>, in one of its two directions.</summary>
internal sealed class Matrix
{
    public Matrix(Sheet sheet, MatrixLayout layout, Table table, bool isTransposed)
    {
        (Layout, Table) = (layout, table);
        (Down, Across) = (new Axis(layout.Down, table, !isTransposed), new Axis(layout.Across, table, isTransposed));
        foreach (Axis axis in Axes)
        {
            foreach (Label label in axis.Layout.Required.TakeWhile(_ => axis.Required is null))
            {
                axis.Bind(sheet, label, line => layout.Match(line, label));
            }
        }

        foreach (Axis axis in Axes)
        {
            foreach (Label label in axis.Layout.Labels)
            {
                // An ingredient may be called Cost. Its stock shows that it is one.
                bool IsMember(Line line) => line.Table == table && line.Signs is null
                    && Other(axis).Required?.Lines[0] is { } required && required.Table == table
                    && required.IsRow != line.IsRow && line.At(required).Content.IsNumeric;
                axis.Bind(sheet, label, line => layout.Match(line, label) is var certainty
                    && certainty == Certainty.Synonym && IsMember(line) ? Certainty.None : certainty);
            }
        }
    }

    public MatrixLayout Layout { get; }

    public Table Table { get; }

    public Axis Down { get; }

    public Axis Across { get; }

    public Axis[] Axes => [Down, Across];

    public IEnumerable<Margin> Margins => Down.Margins.Concat(Across.Margins);

    public bool HasRequiredMargins => Axes.All(axis => axis.Layout.Required is [] || axis.Required is not null);

    /// <summary>Whether a line has a role other than that of a member.</summary>
    public bool HasRole(Line line) => line.IsSigns || Margins.Any(margin => margin.Lines.Contains(line));

    /// <summary>Whether a line bears a margin's label but holds a result, as "Total demand, 270" does.</summary>
    public bool IsResult(Line line) => Margins.Any(margin => margin.Results.Contains(line));

    /// <summary>The lines that may be members, judged without reading the margins.</summary>
    public IEnumerable<Line> PossibleMembers(Axis axis) => axis.Lines.Where(line => !HasRole(line)
        && (axis.Layout.Selects?.Invoke(line) ?? (!line.IsDerived && line.HasNumbers)));

    /// <summary>Whether a line lies before the one that names the members across. Those may be in any column.</summary>
    public bool IsBeforeHeadings(Line line) => line.IsBeforeNames && (line.IsRow || !Down.IsRows);

    public Axis Other(Axis axis) => axis == Down ? Across : Down;

    /// <summary>The values of one member that are not blank, each with the position of its member across.</summary>
    public IEnumerable<(int Position, GridCell Cell)> Values(Line member)
    {
        Axis other = member.IsRow == Down.IsRows ? Across : Down;
        foreach ((Line cross, Cell cell) in member.Cells)
        {
            if (!cell.IsBlank && other.PositionOf(cross) is { } position)
            {
                yield return (position, member.At(cross));
            }
        }
    }
}
