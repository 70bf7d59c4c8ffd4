using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>Sorts a table's lines into the problem's members, and the totals and remarks that people add.</summary>
/// <param name="binding">Takes the members.</param>
/// <param name="members">Each line of the table, with the facts that the vectors give it.</param>
/// <param name="decisions">The lines that formulas treat as decisions.</param>
internal sealed class MemberSorter(MatrixBinding binding, Dictionary<Line, Member> members, Line[] decisions)
{
    private readonly Matrix _matrix = binding.Matrix;
    private readonly Ledger _ledger = binding.Ledger;
    private readonly Results _results = new(binding.Matrix, members);

    public void Sort()
    {
        int end = EndOfMembersDown();
        foreach (Axis axis in _matrix.Axes)
        {
            bool isPastGap = false;
            foreach (Member member in axis.Lines.Where(line => _ledger[line] is null).Select(line => members[line]))
            {
                isPastGap = (isPastGap || member.Line.FollowsGap) && !member.HasLimit;
                member.IsAfterEnd = axis == _matrix.Down ? member.Line.Index > end : axis.IsRows && isPastGap;
                if (axis.Side.Selects?.Invoke(member.Line)
                    ?? (member.Line.Is(Lexicon.Data) || !SetsAside(axis, member)))
                {
                    binding.Admit(axis, member);
                }
                else if (axis.Side.Selects is not null && !binding.IsBeforeHeadings(member.Line))
                {
                    _ledger.Enter(member.Line, Fate.Remark, "not chosen");
                }
            }

            if (axis.Members is [])
            {
                throw binding.Lacks(axis == _matrix.Across ? $"{(axis.IsRows ? "rows" : "columns")} of data"
                    : axis.IsRows ? "rows of data below the headings" : "data to the right of the names");
            }
        }

        _ledger.Enter([.. decisions.Where(line => _ledger[line] is null)], Fate.Plan, "decisions");
    }

    private static bool IsComment(string text) => text is ['#', ' ', ..] or ['`', ..];

    /// <summary>Whether a line is no member. Its fate is then entered, unless the policy is to settle that.</summary>
    private bool SetsAside(Axis axis, Member member)
    {
        Line line = member.Line;
        bool hasOwnLimit = member.Facts.Values.Any(fact => fact.Cell.Content is { IsNumeric: true } limit
            && !(limit.IsFormula && line.IsAggregate));
        if (binding.IsBeforeHeadings(line) || (line.Is(Lexicon.Unit) && !line.HasNumbers)
            || (!hasOwnLimit && decisions.Contains(line)))
        {
            _ledger.Enter(line.Is(binding.Shape.Ignored) ? [line] : [], Fate.Remark, line.Name);
        }
        else if (!hasOwnLimit && line.IsAggregate && !axis.Side.LimitsAreOptional)
        {
            _ledger.Enter(line, Fate.Derived, line.Name);
            _ledger.Note($"{line} sums up the others by formulas, and was left out", "totals left out", line.NameCell);
        }
        else if (member.HasLimit ? IsAdditionWithLimit(axis, member) : IsAddition(axis, line))
        {
            _ledger.LeaveOut(line, Fate.Derived);
        }
        else if (IsRemark(axis, member))
        {
            LeaveOutRemark(axis, line);
        }
        else if (IsNote(axis, member))
        {
            _ledger.Enter(line, Fate.Unexplained, line.Name);
        }
        else
        {
            return line.LacksName ? throw Nameless(axis, line) : false;
        }

        return true;
    }

    private static InputException Nameless(Axis axis, Line line)
    {
        GridCell found = line.Numbers.FirstOrDefault(line.NameCell);
        string quotes = found.Grid.Separator == ',' ? " (a number with a comma needs quotes)" : "";
        return axis.IsRows ? line.Refusal($"is empty, expected the {line.Word}'s name")
            : line.Refusal(
                $"found {Wording.Quote(found.Content.Text)} in a {line.Word} without a heading{quotes}", found);
    }

    // Past the table, "Best so far, 495" is no member. Nor is a column of fixed costs, which a veto explains.
    private bool IsNote(Axis axis, Member member) =>
        axis.Required is not null && member.Facts.Values.All(fact => fact.Cell.Content.IsEmpty)
        && (member.Line.Is(Lexicon.FixedCost) || member.Line.Is(Lexicon.Integer)
            || (member is { IsAfterEnd: true, Line.NumberCount: 1 }
                && _matrix.PossibleMembers(_matrix.Other(axis)).Count() > 1));

    // A gradebook has no plan, so nothing in it is Used or Sent.
    private bool IsDerived(Line line) => line.IsDerived
        && !(binding.Shape.Tolerance == Tolerance.All && line.Is(Lexicon.Computed) && !line.Is(Lexicon.Summary));

    // An everyday word such as Surplus means an addition only where the line has no limit, as a member must.
    private bool IsAddition(Axis axis, Line line) => line.Is(binding.Shape.Ignored) || IsDerived(line)
        || (axis.Required is not null && line.Is(Lexicon.Computed))
        || (axis == _matrix.Down ? line.Is(Lexicon.Remarks) && !line.HasNumbers
            : line.Is(Lexicon.Serials) && line.HasNumbers);

    /// <summary>A limit of its own makes a line a member, unless its place or its numbers bear out its name.</summary>
    private bool IsAdditionWithLimit(Axis axis, Member member)
    {
        Line line = member.Line;
        bool isIgnored = line.Match(binding.Shape.Ignored) == Certainty.Main && !axis.Side.KeepsAllWithLimits;
        if (isIgnored || !IsDerived(line) || axis.Side.LimitsAreOptional)
        {
            return isIgnored;
        }

        bool isLast = _matrix.PossibleMembers(axis).All(other => other.Index < line.Index);
        bool isWeakWord = !line.Is(Lexicon.Summary) || (line.Is(Lexicon.Sum) && !isLast && member.SignCells is []);
        bool canBeChecked = axis.RequiredRole is not null && binding.Shape.Tolerance != Tolerance.All;
        if (line.Heading.Words is not [_] || !isWeakWord || !canBeChecked || _results.Hold(axis, line, isLast))
        {
            return true;
        }

        string text = $"{line} has a {axis.RequiredRole} of its own, and was read as one more {axis.Side.Noun}";
        _ledger.Warn(line.NameCell, $"{text}; if it is a result, add {Advice.Ignore(line)}", "results read as data");
        return false;
    }

    // A line with "12 kg" or "#N/A" for its stock is data, and will be refused by address.
    private bool IsRemark(Axis axis, Member member) => axis == _matrix.Down
        ? !member.Line.HasNumbers && (member.IsAfterEnd || IsComment(member.Name)
            || (!member.HasLimit && axis.Required is not null
                && binding.Table.Vocabulary.Knows(member.NameCell.Content)))
        : !binding.Values(member).Any(one => one.Cell.Content.IsNumeric) && !member.HasLimit
            && !member.Facts.Values.Any(fact => fact.Cell.Content.Text.Any(char.IsDigit));

    private void LeaveOutRemark(Axis axis, Line line)
    {
        GridCell start = line.Name is "" && line.Cells.Any() ? line.At(line.Cells.First().Cross) : line.NameCell;
        bool isTitle = line.IsBeforeNames && line.Cells.Count() < _matrix.Down.Members.Count;
        if (axis == _matrix.Across
            && line.Cells.Count(one => binding.Table.Find(line.IsRow, one.Cell.Text) is not null) > 1)
        {
            _ledger.Enter(line, Fate.Remark, line.Name);
            _ledger.Doubt(
                start, $"{line} repeats the headings, as another table would, and was left out", "repeated names");
        }
        else if (axis == _matrix.Across && !isTitle)
        {
            _ledger.LeaveOut(line, Fate.Remark, " holds no numbers and");
        }
        else if (axis == _matrix.Down && !IsComment(start.Content.Text))
        {
            _ledger.Enter(line, Fate.Remark, line.Name);
            _ledger.Warn(
                start, $"the {line.Word} {Wording.Quote(start.Content.Text)} was left out", Ledger.LinesLeftOut);
        }
    }

    // The vectors across close the table, unless they open it or lie elsewhere. Then an empty line does.
    private int EndOfMembersDown()
    {
        Line[] lines = [.. _matrix.Down.Lines.Where(line => !line.IsBeforeNames)];
        int last = Array.FindLastIndex(lines, line => _ledger[line] == Fate.Used);
        int required = Array.FindLastIndex(lines, line => _matrix.Across.Required?.Lines.Contains(line) == true);
        int closing =
            new[] { required, last }.FirstOrDefault(at => lines.Take(at).Any(line => _ledger[line] != Fate.Used), -1);
        IEnumerable<Line> run = lines.Skip(last + 1).TakeWhile((line, i) => i == 0 || !line.FollowsGap);
        return closing >= 0 ? lines[closing].Index : run.LastOrDefault()?.Index ?? int.MaxValue;
    }
}
