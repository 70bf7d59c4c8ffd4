using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Matrices;

/// <summary>A labelled number for each member along one side of a table, such as its supply.</summary>
/// <remarks>It may stand in the table itself, or in other tables beside the same names. All must agree.</remarks>
internal sealed class Margin
{
    private readonly Label _label;
    private readonly Table _table;
    private readonly bool _isOfRows;
    private readonly Dictionary<Line, (Line Line, Line Cross)> _entries = [];

    private Margin(Label label, Table table, bool isOfRows, Line[] lines, Certainty certainty) =>
        (_label, _table, _isOfRows, Lines, Certainty) = (label, table, isOfRows, lines, certainty);

    public Line[] Lines { get; }

    public Certainty Certainty { get; }

    public string Unit => Lines[0].Unit;

    /// <summary>Those of its lines that were not read, since each is a lone number such as "Profit, 2300".</summary>
    public Line[] Results { get; private set; } = [];

    /// <summary>The comparison signs that it accounts for.</summary>
    public List<(Line Member, GridCell Cell)> SignCells { get; } = [];

    /// <summary>Null when no row or column with the label runs along those lines of the table.</summary>
    public static Margin? Find(Sheet sheet, Table table, bool isOfRows, Label label, Func<Line, Certainty> match)
    {
        Certainty CertaintyOf(Line line) => line.IsComparedToLimit || line.IsSigns ? Certainty.None
            : match(line) is var own and not Certainty.None ? (IsRemark(line, own) ? Certainty.None : own)
            : line.Signs is not null && label.Signs != Signs.None ? Certainty.BySigns
            : Certainty.None;
        bool RunsAlong(Line line) => line.Table == table
            ? line.IsRow != isOfRows
            : Keys(line).Any(key => table.Find(isOfRows, key.Name) is not null);
        Line[] lines =
        [
            .. from other in sheet.Tables.OrderBy(other => other != table)
               let found =
                   other.AllLines.Where(line => CertaintyOf(line) != Certainty.None && RunsAlong(line)).ToArray()
               from line in found
               where line.Cells.Any() || !found.Any(one => one.HasNumbers && CertaintyOf(one) >= CertaintyOf(line))
               where line.Signs is not null || CertaintyOf(line) == found.Max(CertaintyOf)
               select line,
        ];
        return lines is [] ? null : new Margin(label, table, isOfRows, lines, lines.Max(CertaintyOf));
    }

    /// <summary>Matches each of its cells to a member, and refuses those that fit none or disagree.</summary>
    public void Resolve(bool isRequired)
    {
        if (isRequired && Lines.Any(line => line.NumberCount > 1))
        {
            Results = [.. Lines.Where(line => line.NumberCount == 1 && line.Signs is null)];
        }

        Line[] lines = [.. Lines.Except(Results)];
        if (lines.Where(line => line.Signs is null).GroupBy(line => line.Table).FirstOrDefault(one => one.Count() > 1)
            ?.ToArray() is [var first, var second, ..])
        {
            throw second.NameCell.Error($"{_label} is here and in {first.NameCell.Address}, expected it once");
        }

        foreach (Line line in lines)
        {
            foreach (Line cross in line.Table == _table ? _table.Lines(_isOfRows) : Keys(line).Where(IsNoRemark))
            {
                Add(line.Table == _table ? cross : MemberNamed(cross), line, cross);
            }
        }
    }

    /// <summary>Null when nothing is said of the member.</summary>
    public GridCell? At(Line member) => _entries.TryGetValue(member, out var entry) ? entry.Line.At(entry.Cross) : null;

    /// <summary>Its cell, which must be there.</summary>
    public GridCell For(Line member) => At(member) ?? throw member.NameCell.Error(
        $"{Wording.Quote(member.Name)} has no {_label}: the table {Lines[0].Table} does not list it");

    /// <summary>The unit of a member's number. Another table may give one beside each name.</summary>
    public string UnitOf(Line member) =>
        _entries.TryGetValue(member, out var entry) && entry.Cross != member && entry.Cross.Unit is [_, ..] own
            ? own
            : Unit;

    /// <summary>The sign before a member's number, and where that stands.</summary>
    public (Signs Sign, GridCell Cell)? SignAt(Line member) =>
        _entries.TryGetValue(member, out var entry) && entry.Line.SignAt(entry.Cross) is var sign and not Signs.None
            ? (sign, entry.Line.Signs!.At(entry.Cross))
            : null;

    // "Orders" over "few" and "many" is a remark. Over "12 kg" it is a margin, which will be refused by address.
    private static bool IsRemark(Line line, Certainty certainty) =>
        certainty == Certainty.Synonym && line is { HasDigits: false, WordCount: > 0, Signs: null };

    /// <summary>The named lines for which a line of another table holds something.</summary>
    private static IEnumerable<Line> Keys(Line line) => line.Cells
        .Select(one => one.Cross)
        .Where(cross => cross.Name.Length > 0 && !cross.IsDerived && cross.Signs is null && !cross.IsSigns);

    private bool IsNoRemark(Line key) => key.HasNumbers || _table.Find(_isOfRows, key.Name) is not null;

    private Line MemberNamed(Line key) => _table.Find(_isOfRows, key.Name) ?? throw key.NameCell.Error(
        $"{Wording.Quote(key.Name)} has a {_label} here, but is not the name of exactly one "
            + $"{(_isOfRows ? "row" : "column")} of the table {_table}");

    private void Add(Line member, Line line, Line cross)
    {
        // One column of limits may hold both kinds, and each belongs to the label that takes its sign.
        Signs sign = line.SignAt(cross);
        if (sign != Signs.None && (sign & _label.Signs) == Signs.None)
        {
            return;
        }

        GridCell cell = line.At(cross);
        if (sign != Signs.None)
        {
            SignCells.Add((member, line.Signs!.At(cross)));
        }

        if (At(member) is not { Content.IsEmpty: false } earlier)
        {
            _entries[member] = (line, cross);
        }
        else if (!cell.Content.IsEmpty && !cell.Content.Agrees(earlier.Content))
        {
            throw cell.Error($"the {_label} of {Wording.Quote(member.Name)} is {cell.Content.Text} here "
                + $"and {earlier.Content.Text} in {earlier.Address}; make them agree, or choose one with --range");
        }
        else if (sign != Signs.None)
        {
            _entries[member] = (line, cross);
        }
    }
}
