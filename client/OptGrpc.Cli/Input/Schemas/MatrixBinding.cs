using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>Binds the one table whose rows and columns the required vectors run along, and sets plans aside.</summary>
internal sealed class MatrixBinding(Sheet sheet, MatrixShape shape) : SheetBinding(sheet)
{
    private readonly Dictionary<Line, Member> _members = [];

    public MatrixShape Shape => shape;

    /// <summary>The candidate that was chosen.</summary>
    public Matrix Matrix { get; private set; } = null!;

    public Table Table => Matrix.Table;

    public Axis Down => Matrix.Down;

    public Axis Across => Matrix.Across;

    /// <summary>Whether the chosen table looks like a plan, and was taken for want of another.</summary>
    public bool MayBePlan { get; private set; }

    /// <summary>Whether the kind guessed the shape, or misses a label, so that the sheet may be no problem.</summary>
    public bool IsUncertain { get; init; }

    /// <summary>What the kind found wrong while it chose the shape.</summary>
    public InputException? Objection { get; init; }

    public override Certainty Certainty =>
        IsUncertain ? default : Candidates.Select(CertaintyOf).DefaultIfEmpty().Max();

    public override IEnumerable<Member> Members => Down.Members.Concat(Across.Members);

    public override IEnumerable<Link> Links =>
        Down.Members.SelectMany(from => Values(from.Line).Select(one => new Link(from, one.Other, one.Cell)));

    public override Heading[] ValueHeadings => Objective is { } prices ? [prices.Heading] : Table.Caption;

    protected override Line? Objective => Down.RequiredRole is { Signs: Signs.None } role ? Down[role] : null;

    /// <summary>Each table that has the required vectors, in the direction in which they fit best.</summary>
    private Matrix[] Candidates => field ??=
    [
        .. from table in Sheet.Tables
           let usual = new Matrix(Sheet, shape, table, isTransposed: false)
           let best = new[] { usual, new(Sheet, shape, table, isTransposed: true) }.MaxBy(one => one.Score)
           where best.HasRequired
           select best,
    ];

    public override void Resolve()
    {
        Matrix[] rivals = Objection is null ? Array.FindAll(Candidates, one => one.HasMembers) : throw Objection;
        Matrix[] plans = Plans.Among(rivals, shape);
        Matrix = (rivals, Plans.WithoutInputs([.. rivals.Except(plans)])) switch
        {
            ([var only], _) => only,
            ([], _) => Candidates is [var empty] && Sheet.Tables is [_] ? empty : throw Missing(),
            (_, [var only]) => only,
            (_, var open) => throw Undecided(open is [] ? rivals : open),
        };
        MayBePlan = plans.Contains(Matrix);
        Ledger.PlanTables.UnionWith(plans.Except([Matrix]).Select(plan => plan.Table));
        var lines = Table.AllLines.ToDictionary(line => line, line => new Member(line.Name, line.NameCell, line));
        foreach (Axis axis in Matrix.Axes)
        {
            Array.ForEach([.. axis.Vectors.Keys], role => ReadVector(axis, role, lines));
        }

        new MemberSorter(this, lines, [.. Decisions()]).Sort();
        EnterOtherTables();
        new MatrixChecks(this).Run();
    }

    public void Admit(Axis axis, Member member)
    {
        (member.Index, _members[member.Line]) = (axis.Members.Count, member);
        member.Sends = axis == Down ? member.NameCell : null;
        member.Receives = axis == Across ? member.NameCell : null;
        axis.Members.Add(member);
        Ledger.Enter(member.Line, Fate.Used, $"{axis.Side.Noun}s");
    }

    /// <summary>Takes members off their side, when the kind reads them as something else.</summary>
    public void Dismiss(Axis axis, List<Member> members)
    {
        members.ForEach(member => _members.Remove(member.Line));
        axis.Members.RemoveAll(members.Contains);
        foreach ((int index, Member member) in axis.Members.Index())
        {
            member.Index = index;
        }
    }

    /// <summary>The values along a line that are not blank, each with the member that crosses there.</summary>
    public IEnumerable<(Member Other, GridCell Cell)> Values(Line line) => line.Cells
        .Where(one => !one.Cell.IsBlank && _members.ContainsKey(one.Cross))
        .Select(one => (_members[one.Cross], line.At(one.Cross)));

    public IEnumerable<(Member Other, GridCell Cell)> Values(Member member) => Values(member.Line);

    /// <summary>Whether a line lies before the one that names the members across. Those may be in any column.</summary>
    public bool IsBeforeHeadings(Line line) =>
        line.IsBeforeNames && (line.IsRow || (line.Table == Table && !Down.IsRows));

    public InputException Lacks(string what, Term? role = null) => Sheet.Error(
        $"found no {what}; {shape.Description}. This sheet holds {Sheet.Contents}"
        + (role is null ? "" : $". If it is called something else, add --role HEADING={Advice.NameOf(role)}"));

    // Without labels to go by, a list of names and numbers is no table of values.
    private Certainty CertaintyOf(Matrix candidate) => shape.Across switch
    {
        _ when !candidate.HasMembers => Certainty.None,
        { Required: [], Selects: null } when candidate.PossibleMembers(candidate.Across).Count() < 2 => Certainty.None,
        _ => candidate.Axes.Any(axis => axis.Required?.Certainty < Certainty.Main) ? Certainty.Synonym : Certainty.Main,
    };

    private InputException Missing()
    {
        bool IsOnSheet(Term role) =>
            shape.Labelled(Sheet, role)
                .Any(line => line.Signs is not null || shape.Match(line, role) != Certainty.None);
        Side[] sides = [.. new[] { shape.Across, shape.Down }.Where(side => side.Required is not [])];
        Side[] missing = Array.FindAll(sides, side => !side.Required.Any(IsOnSheet));
        var lines = missing.Select(side => $"{side.Required[0]} {(side == shape.Across ? "row" : "column")}");
        string labels = Wording.Join(sides.Reverse().Select(side => $"{side.Required[0]}"), "and");
        return missing is [var first, ..] ? Lacks(string.Join(" and no ", lines), first.Required[0])
            : Lacks(sides is [] ? "table of values" : $"table of values whose names match those beside {labels}");
    }

    // A rival that holds the limits must stay, so only its values are ignored.
    private InputException Undecided(Matrix[] rivals)
    {
        const int MaxChoices = 4;
        string OptionsFor(Matrix one) => one.IsSelfContained
            ? Advice.Ranges([one.Table])
            : string.Join(' ', rivals.Except([one]).Select(rival => Advice.Ignore(rival.Table, rival.ValueRange)));
        string[] tables = [.. rivals.Select(one => $"{one.Table}")];
        var choices = rivals.Take(MaxChoices).Select(one => $"{one.Table} with {OptionsFor(one)}");
        return Sheet.Error($"the tables {Wording.Join(tables, "and")} could each hold the problem's values; "
            + $"choose {string.Join(", or ", choices)}");
    }

    private void ReadVector(Axis axis, Term role, Dictionary<Line, Member> members)
    {
        // Beside a whole vector, "Total demand, 270" is a result.
        Line[] all = axis.Vectors[role].Lines;
        bool hasResults =
            role == axis.RequiredRole && !axis.Side.LimitsAreOptional && all.Any(one => one.NumberCount > 1);
        Line[] lines = Array.FindAll(all, line => !hasResults || line.NumberCount != 1 || line.Signs is not null);
        axis.Vectors[role] = axis.Vectors[role] with { Lines = lines };
        Ledger.Enter(all, Fate.Derived, $"{role}");
        Ledger.Enter(lines, Fate.Used, $"{role}");
        var repeated =
            lines.Where(line => line.Signs is null).GroupBy(line => line.Table).Where(one => one.Count() > 1);
        if (repeated.FirstOrDefault()?.ToArray() is [var first, var second, ..])
        {
            throw second.Refusal($"{role} is here and in {first.NameCell.Address}, expected it once");
        }

        foreach (Line line in lines)
        {
            bool IsMeant(Line key) => key.HasNumbers || axis.Find(key) is not null || Lexicon.Choices.Contains(role);
            foreach (Line key in axis.KeysOf(line).Where(IsMeant))
            {
                Line own = axis.Find(key) ?? throw key.Refusal($"{Wording.Quote(key.Name)} has a {role} here, but is "
                    + $"not the name of exactly one {(axis.IsRows ? "row" : "column")} of the table {Table}");
                members[own].Add(role, new Fact(line, key));
                Fate fate = Ledger.PlanTables.Contains(key.Table) ? Fate.Plan : Fate.Used;
                Ledger.Enter(key == own ? [] : [key], fate, $"{axis.Side.Noun}s");
            }
        }
    }

    private void EnterOtherTables()
    {
        foreach (Line line in Sheet.Lines.Where(line => line.Table != Table && Ledger[line] is null))
        {
            if (Ledger.PlanTables.Contains(line.Table))
            {
                bool isNote = line is { IsRow: true, NumberCount: 1, IsDerived: false, Name: not "" }
                    && Table.AllLines.All(own => own.Name != line.Name);
                Ledger.Enter(line, isNote ? Fate.Unexplained : Fate.Plan, line.Name);
            }
            else if (line.Is(shape.Ignored) && Matrix.VectorLines.Any(vector => vector.Table == line.Table))
            {
                Ledger.Enter(line, Fate.Remark, line.Name);
            }
        }

        string[] others =
            [.. Matrix.VectorLines.Where(line => line.Table != Table).Select(line => $"; {line} from {line.Table}")];
        if (others.Length + Ledger.PlanTables.Count > 0)
        {
            Ledger.Note($"the values were read from {Table}{string.Concat(others)}", "sheets of several tables");
        }
    }
}
