using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>What a kind lets pass among the numbers that it leaves out.</summary>
internal enum Tolerance
{
    None,

    /// <summary>Numbers above the headings count as part of a title, as in release 1.0.</summary>
    Titles,

    /// <summary>It has no costs or quantities that another number could change.</summary>
    All,
}

/// <summary>Says what each part of a sheet that was not read costs: nothing, a note, a warning or a refusal.</summary>
internal static class Policy
{
    private const int MaxDoubts = 2;

    // For a line of unexplained numbers, the first rule that applies. {0} is the line, and {1} "row" or "column".
    private static readonly (Func<UnreadLine, bool> Applies, Cost Cost, string Subject)[] Rules =
    [
        (one => one.IsWorkedIntoData, Cost.Note, "{0} is worked into the data by formulas, and"),
        (one => one.IsWorkedOutFromPlan, Cost.Note, "{0} is worked out from a plan, and"),
        (one => one.IsKnownAddition, Cost.Warning, "{0}"),
        (one => one.NeedsDistances, Cost.Refusal, "{0} may turn distances into costs"),
        (one => one.LimitsPlan, Cost.Refusal, "{0} may limit the plan"),
        (one => one.ChangesValues, Cost.Refusal, "{0} may change the total"),
        (one => one.StandsBesideGrossPrices, Cost.Refusal, "{0} may be a cost to take from the prices"),
        (one => one.NumbersTheSheet, Cost.Nothing, ""),
        (one => one.Line.NumberCount == 1 && one.Line.IsRow, Cost.Doubt, "{0} holds a single number, and"),
        (one => one.IsBeforeHeadings, Cost.Doubt, "this {1} comes before the headings, and"),
        (_ => true, Cost.Doubt, "{0} has no meaning here, and"),
    ];

    public enum Cost
    {
        Nothing,
        Note,
        Warning,

        /// <summary>A warning, of which only a few sorts are borne on one sheet.</summary>
        Doubt,
        Refusal,
    }

    /// <summary>Refuses the words and signs that state what the request cannot.</summary>
    public static void RefuseUnstated(SheetBinding binding, Veto[] vetoes)
    {
        Ledger ledger = binding.Ledger;
        HashSet<GridCell> signsRead = [.. binding.Members.SelectMany(member => member.SignCells)];
        HashSet<string> names = [.. binding.Members.Select(member => member.Name)];
        HashSet<Line> facts = [.. binding.Members.SelectMany(member => member.Facts.Values, (_, fact) => fact.Line)];
        bool IsData(Line line) => facts.Contains(line)
            || (line.HasNumbers && (ledger[line] == Fate.Used || names.Contains(line.Name)));
        IEnumerable<InputException> vetoed =
            from line in binding.Sheet.Tables.SelectMany(table => table.Rows.Concat(table.AllColumns))
            where !IsData(line) && ledger[line] != Fate.Ignored
            from veto in vetoes
            where veto.Heads(line) && (!line.IsNoteOnSheet || line.Is(Lexicon.Integer))
            from one in line.Cells
            where veto.Objects(one.Cross, one.Cell)
            where binding.IsInUse(one.Cross) || !line.Table.Rows.Any(row => row.HasNumbers)
            select line.Refusal($"found {Wording.Quote(one.Cell.Text)}, {veto.Reason}", line.At(one.Cross));
        IEnumerable<InputException> unread =
            from lines in binding.Sheet.Tables.SelectMany(Constraints.In)
            let sign = lines.Row.At(lines.Column)
            where !signsRead.Contains(sign) && ledger[lines.Row] != Fate.Ignored && ledger[lines.Column] != Fate.Ignored
            select (lines.Row.IsSigns ? lines.Column : lines.Row).Refusal(
                $"found {Wording.Quote(sign.Content.Text)}, a constraint that this kind of problem cannot state", sign);
        if (vetoed.Concat(unread).FirstOrDefault() is { } refusal)
        {
            throw refusal;
        }

        // A table of yes and no has no numbers, so it passes for a title.
        foreach (GridCell label in binding.Sheet.LabelsInTitles(Lexicon.Integer, Lexicon.SingleSource))
        {
            ledger.Warn(label, $"what stands under {Wording.Quote(label.Content.Text)} was left out", "words left out");
        }
    }

    /// <summary>Charges for each unexplained line. A table of which nothing was read is mentioned once.</summary>
    public static void Charge(SheetBinding binding)
    {
        Ledger ledger = binding.Ledger;
        foreach (IGrouping<Table, Line> lines in ledger.Unexplained.ToLookup(line => line.Table))
        {
            (Table table, bool isPartlyRead) = (lines.Key, ledger.Accounts(lines.Key));
            var rulings = lines.ToDictionary(line => line, line => Judge(line, binding));
            foreach ((Line line, (Cost cost, string subject)) in rulings)
            {
                ledger.Enter(line, cost == Cost.Doubt ? Fate.Unexplained : Fate.Derived, isPartlyRead ? line.Name : "");

                // A column is not mentioned for the numbers of rows that are.
                if (isPartlyRead
                    && (line.IsRow || line.Cells.Any(one => one.Cell.IsNumeric && !rulings.ContainsKey(one.Cross))))
                {
                    Say(ledger, cost, line.NameCell, subject, "numbers");
                }
            }

            if (!isPartlyRead)
            {
                // Its rows and its columns hold the same numbers, so the better explained of the two counts.
                Cost cost = rulings.GroupBy(one => one.Key.IsRow, one => one.Value.Cost).Min(costs => costs.Max());
                bool isKnown = UnreadLine.IsCalledPlan(table) || cost == Cost.Nothing;
                Say(ledger, isKnown ? Cost.Warning : cost, table.FirstCell, $"the table {table}", "tables");
            }
        }
    }

    /// <summary>What a line costs if it is not read. It throws if that is a refusal.</summary>
    public static (Cost Cost, string Subject) Judge(Line line, SheetBinding binding)
    {
        var unread = new UnreadLine(line, binding);
        (_, Cost cost, string format) = Rules.First(rule => rule.Applies(unread));
        string subject = string.Format(null, format, line, line.Word);
        return cost != Cost.Refusal ? (cost, subject)
            : throw line.Refusal($"{subject}, and cannot be read where it stands; work it into the table's numbers");
    }

    /// <summary>Why a sheet that could be read is refused all the same, or null.</summary>
    public static InputException? Overrule(SheetBinding binding, SheetChoice choice, IEnumerable<Warning> warnings)
    {
        Sheet sheet = binding.Sheet;
        if (binding.Ledger.Doubts is { Count: > MaxDoubts } doubts && choice.Ranges.Count == 0)
        {
            string ranges = Advice.Ranges(sheet.Tables.Where(binding.Ledger.Accounts));
            return sheet.Error($"too much is in doubt ({string.Join("; ", doubts.Values.Select(Brief))}). "
                + $"The sheet holds {sheet.Contents}: to read it all the same, add {ranges}");
        }

        return choice.IsStrict && warnings.FirstOrDefault(warning => !warning.IsNote) is { } first
            ? new InputException(first.Location, $"--strict refuses this: {first.Text}")
            : null;
    }

    private static string Brief(Warning doubt) => $"{doubt.Location.Cell}: {doubt.Text.Split(';')[0]}";

    private static void Say(Ledger ledger, Cost cost, GridCell cell, string subject, string topic)
    {
        Action<GridCell, string, string>? say = cost switch
        {
            Cost.Note => (at, text, about) => ledger.Note(text, about, at),
            Cost.Warning => ledger.Warn,
            Cost.Doubt => ledger.Doubt,
            _ => null,
        };
        say?.Invoke(cell, $"{subject} was left out", $"{topic} left out");
    }
}
