using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Recipe;

/// <summary>Refuses a recipe sheet whose own words speak against the way that it would be read.</summary>
internal static class RecipeChecks
{
    /// <summary>With a cost and no contents, a note under the table would fill the batch.</summary>
    public static void RefuseNoteWithCost(MatrixBinding matrix)
    {
        IEnumerable<Line> late = matrix.Down.Members.Where(member => member.IsAfterEnd).Select(member => member.Line);
        if (late.FirstOrDefault(line => !line.Is(Data) && !matrix.Values(line).Any()) is { } note)
        {
            throw note.Refusal($"{note} comes after the table with one number; if it is an ingredient, add "
                + $"{Advice.Role(note, Data)}, or if it is how much to make, {Advice.Role(note, Batch)}");
        }

        if (matrix.Down.Members[^1].Line is var last && !last.Is(Data) && !last.Cells.Skip(1).Any())
        {
            string text = $"{last} has a cost alone, and was read as an ingredient; if it is none, add ";
            matrix.Ledger.Warn(last.NameCell, text + Advice.Ignore(last), "ingredients without contents");
        }
    }

    public static void Run(MatrixBinding matrix, bool hasBatch)
    {
        RefuseMixedQuantities(matrix, hasBatch);
        foreach (Member nutrient in matrix.Across.Members)
        {
            foreach ((Term role, Fact limit) in nutrient.Facts.Where(one => one.Value.IsGiven))
            {
                CheckLimit(nutrient.Line, role, limit);
            }
        }

        CheckUnlimited(matrix, hasBatch);
    }

    /// <summary>A number that was left out is most likely the batch, under another name.</summary>
    public static void RefuseUnlabelledBatch(MatrixBinding matrix)
    {
        if (matrix.Ledger.Unexplained.FirstOrDefault(line => new UnreadLine(line, matrix).MayBeSetting) is { } lone)
        {
            throw lone.Refusal(
                $"{lone} holds a single number; if that is how much to make, add {Advice.Role(lone, Batch)}");
        }

        if (matrix.Table.Caption.FirstOrDefault(title => title.Mentions(Batch) && title.Text.Any(char.IsAsciiDigit)
            && title.Words.Any(Units.IsUnitWord)) is { } sized)
        {
            throw matrix.Sheet.Error($"the title {Wording.Quote(sized.Text)} is not read; give the batch in a cell "
                + "beside the word Batch, or say --batch N or --batch none");
        }
    }

    /// <summary>A nutrient without a limit changes nothing, so it must not be a cost or a limit in truth.</summary>
    private static void CheckUnlimited(MatrixBinding matrix, bool hasBatch)
    {
        string per = Units.Denominator(matrix.Down[Cost]!.Unit);
        List<Member> unlimited =
            matrix.Across.Members.FindAll(member => !member.Facts.Values.Any(fact => fact.IsGiven));
        bool IsSizeOfPack(Heading heading) =>
            hasBatch && per is "bag" or "sack" or "bale" && heading.Words.Contains(per);
        if (unlimited.Find(one => IsSizeOfPack(one.Line.Heading) || UnreadLine.IsCostOrLimit(one.Line.Heading))
            is { Line: var line })
        {
            throw line.Refusal($"{line} would be read as a nutrient without a limit; work it into Cost, Min or Max");
        }

        if (unlimited is not [])
        {
            string names = Wording.SomeOf(unlimited.ConvertAll(one => $"{one}"));
            matrix.Ledger.Note(
                $"read as nutrients without a limit, which change nothing: {names}", "sheets with unlimited nutrients");
        }
    }

    private static void RefuseMixedQuantities(MatrixBinding matrix, bool hasBatch)
    {
        // With a batch, a content is a concentration, and only its limits must share its unit.
        Line cost = matrix.Down[Cost]!;
        GridCell corner = (matrix.Table.NameColumn ?? cost).NameCell;
        List<(GridCell Cell, string Unit)> units =
        [
            (cost.NameCell, Units.Denominator(cost.Unit)),
            .. matrix.Sheet.Settings.Select(batch => (batch.Value, batch.Unit)),
            .. from limit in new[] { matrix.Down[MinLevel], matrix.Down[MaxLevel] }.OfType<Line>()
               where !limit.Unit.Contains('%') && Units.IsUnit(Units.Numerator(limit.Unit))
               select (limit.NameCell, Units.Numerator(limit.Unit)),
            .. hasBatch ? [] : matrix.Across.Members.Select(one => (one.NameCell, Units.Denominator(one.Line.Unit))),
            .. hasBatch ? [] : matrix.Table.Caption.Select(title => (corner, Units.Denominator(title.Text))),
        ];
        units.RemoveAll(one => one.Unit is "" || Units.IsTime(one.Unit));
        if (units.FindIndex(one => Units.Differ(one.Unit, units[0].Unit)) is var other and > 0)
        {
            throw units[other].Cell.Error($"quantities are counted in {units[other].Unit} here, and in "
                + $"{units[0].Unit} at {units[0].Cell.Address}; {Units.NotConverted}");
        }
    }

    private static void CheckLimit(Line nutrient, Term role, Fact limit)
    {
        (string own, string its) = (Units.Numerator(nutrient.Unit), Units.Numerator(limit.Line.Unit));
        if (Units.IsUnit(own) && Units.IsUnit(its) && Units.Differ(own, its))
        {
            throw limit.Cell.Error($"this {role} is in {limit.Line.Unit}, and {Wording.Quote(nutrient.Name)} in "
                + $"{nutrient.Unit}; {Units.NotConverted}");
        }

        // "Requirement" heads both kinds of limit where each name says which it is. "Particles >2mm" does not say.
        (Term other, Term words, string signs) =
            role == MinLevel ? (MaxLevel, Most, "<\u2264") : (MinLevel, Least, ">\u2265");
        char last = nutrient.Name.TrimEnd(')', '=', ' ').LastOrDefault();
        if (limit.Sign == Signs.None && (nutrient.Heading.Mentions(words) || signs.Contains(last)))
        {
            throw limit.Cell.Error(
                $"{limit.Line} makes this a {role}, against the name {Wording.Quote(nutrient.Name)}; put it "
                + $"under {other}, or if it is a {role}, add {Advice.Role(nutrient, Data)}");
        }
    }
}
