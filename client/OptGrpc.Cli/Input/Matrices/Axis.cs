using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Matrices;

/// <summary>One side of a matrix: its members, and the margins that run along it.</summary>
internal sealed class Axis(AxisLayout layout, Table table, bool isRows)
{
    private readonly Dictionary<Label, Margin> _margins = [];
    private Dictionary<Line, int> _positions = [];

    public AxisLayout Layout => layout;

    public bool IsRows => isRows;

    /// <summary>The table's lines in this direction: members, totals, remarks and the other side's margins.</summary>
    public Line[] Lines => table.Lines(isRows);

    public Line[] Members
    {
        get;
        set => _positions = (field = value).Index().ToDictionary(member => member.Item, member => member.Index);
    } = [];

    /// <summary>The margin in which every member has a number.</summary>
    public Margin? Required => layout.Required.Select(label => this[label]).FirstOrDefault(one => one is not null);

    public IEnumerable<Margin> Margins => _margins.Values;

    public Margin? this[Label label] => _margins.GetValueOrDefault(label);

    public int? PositionOf(Line line) => _positions.TryGetValue(line, out int position) ? position : null;

    public bool Holds(Line line) => _positions.ContainsKey(line);

    public void Bind(Sheet sheet, Label label, Func<Line, Certainty> match)
    {
        if (!_margins.ContainsKey(label) && Margin.Find(sheet, table, isRows, label, match) is { } margin)
        {
            _margins[label] = margin;
        }
    }
}
