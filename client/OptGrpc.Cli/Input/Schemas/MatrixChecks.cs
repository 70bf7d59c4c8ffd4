using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>Looks for signs that a matrix which could be bound is not the problem that its author meant.</summary>
internal sealed class MatrixChecks(MatrixBinding binding)
{
    private readonly Matrix _matrix = binding.Matrix;
    private readonly Table _table = binding.Table;
    private readonly Ledger _ledger = binding.Ledger;

    public void Run()
    {
        RefuseMergedValues();
        RefuseValuesBeforeHeadings();
        RefuseTablesOfOtherNames();
        CheckCorners();
        if (binding is { MayBePlan: true, Shape.PlansLookAlike: true }
            && _table.AllLines.Any(line => line.IsComparedToLimit))
        {
            string text = $"the table {_table} has constraints as a plan does, but was read as the values";
            _ledger.Doubt(_table.FirstCell, text, "plans read as values");
        }

        foreach (Axis axis in _matrix.Axes)
        {
            CheckNames(axis);
            CheckLastIsNoTotal(axis.Members, _matrix.Other(axis).Members, axis.Side.Noun);
        }
    }

    private void RefuseMergedValues()
    {
        (Axis rows, Axis columns) =
            _matrix.Down.IsRows ? (_matrix.Down, _matrix.Across) : (_matrix.Across, _matrix.Down);
        IEnumerable<GridCell> covered =
            from range in _table.Grid.Merges.Where(range => !_table.Grid[range.Top, range.Left].IsEmpty)
            from row in rows.Members.Where(row => range.Holds(row.Line.Index, range.Left))
            from column in columns.Members.Where(column => range.Holds(range.Top, column.Line.Index))
            select row.Line.At(column.Line);
        if (covered.Where(cell => cell.Content.IsEmpty).Take(1).ToArray() is [var first])
        {
            throw first.Unexpected("a value");
        }
    }

    private void RefuseValuesBeforeHeadings()
    {
        foreach (Line line in _table.AllLines.Where(line => binding.IsBeforeHeadings(line) && _ledger[line] is null))
        {
            int numbers = binding.Values(line).Count(one => one.Cell.Content.IsNumeric);
            if ((numbers > 0 && _matrix.Down.Members.Any(member => member.Name == line.Name))
                || (numbers > 1 && binding.MayBePlan && !line.Is(Lexicon.Serials)))
            {
                throw line.Refusal($"{Wording.Quote(line.Name)} has numbers here and after the headings at "
                    + $"{_matrix.Across.Members[0].NameCell.Address}, expected one table; give each its headings");
            }
        }
    }

    private void RefuseTablesOfOtherNames()
    {
        Term[] required = [.. _matrix.Axes.SelectMany(axis => axis.Side.Required.Take(1))];
        foreach (Table other in binding.Sheet.Tables.Where(table => !_ledger.Accounts(table)))
        {
            string advice = $"to do without it, add {Advice.Ranges(binding.Sheet.Tables.Where(_ledger.Accounts))}";
            Line? stray = other.AllLines.FirstOrDefault(line => required.Any(line.Is) && line.NumberCount > 1);
            if (stray is { IsAggregate: false })
            {
                throw stray.NameCell.Error($"{stray} has none of the names of the table {_table}; {advice}");
            }

            if (binding.MayBePlan && other.Rows.Sum(row => row.NumberCount) >= _matrix.Down.Members.Count)
            {
                throw binding.Sheet.Error($"the table {_table} looks like a plan, and the table {other} does not have "
                    + $"its names; give both the same names, or {advice}");
            }
        }
    }

    // Where two vectors meet stands the sum of one of them, if anything.
    private void CheckCorners()
    {
        bool IsSumOf(Line line, GridCell corner) =>
            corner.Content.Value.IsNear(binding.Values(line).Sum(one => one.Cell.Content.Value));
        Line[] vectors = [.. _matrix.VectorLines.Where(line => line.Table == _table && _ledger[line] == Fate.Used)];
        foreach (Line row in vectors.Where(line => line.IsRow))
        {
            foreach (Line column in vectors.Where(line => !line.IsRow))
            {
                if (row.At(column) is { Content: { Kind: CellKind.Number, IsFormula: false, Value: not 0 } } corner
                    && !IsSumOf(row, corner) && !IsSumOf(column, corner))
                {
                    _ledger.Warn(corner, $"the number where {row} meets {column} was left out", "numbers left out");
                }
            }
        }
    }

    // What follows the closing vector is often a second table, or a summary under a label that is not known here.
    private void CheckNames(Axis axis)
    {
        Line? closing = axis.Lines.LastOrDefault(line => line.IsSigns || _matrix.VectorLines.Contains(line));
        Dictionary<string, Member> firsts = new(StringComparer.OrdinalIgnoreCase);
        foreach (Member member in axis.Members.Where(member => member.Name is not "" && !member.Line.Is(Lexicon.Data)))
        {
            bool isAfterEnd = axis.Members[0].Line.Index < closing?.Index && closing.Index < member.Line.Index;
            if (!firsts.TryAdd(member.Name, member))
            {
                string repeat = $"{member} is also in {firsts[member.Name].NameCell.Address}";
                if (isAfterEnd)
                {
                    string rest = Advice.Ignore(_table, member.Line.Bounds.To(_table.Bounds));
                    throw member.NameCell.Error(
                        $"{repeat}, as if a second table began here; choose one with --range, or add {rest}");
                }

                _ledger.Doubt(member.NameCell, $"{repeat}; the two were kept apart", "repeated names");
            }
            else if (isAfterEnd && axis == _matrix.Down)
            {
                string text = $"{member} was read as data, though it comes after {Wording.Quote(closing!.Name)}";
                _ledger.Doubt(member.NameCell, text, "rows of data after the table's end");
            }
        }
    }

    private void CheckLastIsNoTotal(List<Member> members, List<Member> crosses, string noun)
    {
        Line last = members[^1].Line;
        bool IsSum(Member cross) => last.At(cross.Line).Content.Value is var total and not 0
            && total.IsNear(members.SkipLast(1).Sum(member => member.Line.At(cross.Line).Content.Value));
        if (members.Count > 2 && crosses.Count > 1 && !last.Is(Lexicon.Data) && crosses.All(IsSum))
        {
            string text = $"{last} is the sum of the others, but was read as one more {noun}";
            _ledger.Doubt(last.NameCell, $"{text}; if it is not, add {Advice.Ignore(last)}", "totals read as data");
        }
    }
}
