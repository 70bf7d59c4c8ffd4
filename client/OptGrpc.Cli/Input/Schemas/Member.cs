using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>A labelled number of one member or link, such as its supply.</summary>
/// <param name="Line">The row or column that bears the label.</param>
/// <param name="Cross">The one that bears the name.</param>
internal sealed record Fact(Line Line, Line Cross)
{
    public GridCell Cell => Line.At(Cross);

    public double Value => Cell.Content.Value;

    /// <summary>The comparison before it, read from the value towards this limit.</summary>
    public Signs Sign { get; init; } = Line.SignAt(Cross);

    public GridCell SignCell => Line.Signs!.At(Cross);

    /// <summary>Whether its minus sign only tells a supply from a demand.</summary>
    public bool IsSigned { get; init; }

    public bool SaysUnlimited =>
        Line.Table.Vocabulary.Is(Cell.Content, Lexicon.Unlimited) || Cell.Content.Text is "\u221E";

    /// <summary>Whether it holds something. A cell under a merged one only seems empty.</summary>
    public bool IsGiven => !Cell.Content.IsBlank || Cell.IsCovered;
}

/// <summary>A value between two members. In a list, its row may say more of it.</summary>
internal readonly record struct Link(Member From, Member To, GridCell Value, Fact? Min = null, Fact? Capacity = null)
{
    public Fact? FixedCost { get; init; }
}

/// <summary>One of a problem's named things, such as a place, a product or a student.</summary>
internal sealed class Member(string name, GridCell nameCell, Line line)
{
    public string Name => name;

    public GridCell NameCell => nameCell;

    /// <summary>The row or column that first names it.</summary>
    public Line Line => line;

    /// <summary>Its position along its side.</summary>
    public int Index { get; set; }

    /// <summary>Where it is first named as the start of a link, and as the end of one.</summary>
    public GridCell? Sends { get; set; }

    public GridCell? Receives { get; set; }

    public bool IsLinked => (Sends ?? Receives) is not null;

    public bool IsDeadEnd => (Sends is null) != (Receives is null);

    /// <summary>Whether it stands past the table's closing row or an empty one, where notes stand too.</summary>
    public bool IsAfterEnd { get; set; }

    public Dictionary<Term, Fact> Facts { get; } = [];

    /// <summary>The comparison signs that its facts account for.</summary>
    public List<GridCell> SignCells { get; } = [];

    public bool HasLimit => Facts.Values.Any(fact => fact.Cell.Content.IsNumeric);

    public Fact? this[Term role] => Facts.GetValueOrDefault(role);

    /// <summary>Takes a fact. Several rows or tables may give it, and all must agree.</summary>
    public void Add(Term role, Fact fact)
    {
        // One column of limits may hold both kinds, and each belongs to the role that takes its sign.
        bool isOpen = (role == Lexicon.MaxMade || role == Lexicon.MaxLevel) && fact.SaysUnlimited;
        if (isOpen || (fact.Sign != Signs.None && (fact.Sign & role.Signs) == Signs.None))
        {
            return;
        }

        (Cell earlier, Cell cell) = (this[role]?.Cell.Content ?? default, fact.Cell.Content);
        if (!earlier.IsEmpty && !cell.IsEmpty && !cell.Agrees(earlier))
        {
            string other = $"{earlier.Text} in {Facts[role].Cell.Address}";
            throw fact.Cell.Error($"the {role} of {this} is {cell.Text} here and {other}, expected one value");
        }

        SignCells.AddRange(fact.Sign == Signs.None ? [] : [fact.SignCell]);
        Facts[role] = earlier.IsEmpty || (fact.Sign != Signs.None && !cell.IsEmpty) ? fact : Facts[role];
    }

    public override string ToString() => Wording.Quote(name);
}
