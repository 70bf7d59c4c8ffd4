using System.Globalization;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>Reads a case from each worksheet that holds a whole problem, or else one from all together.</summary>
/// <param name="kind">The kind that is expected.</param>
/// <param name="kinds">Every kind, so that another one's sheet can name its command.</param>
/// <param name="choice">What the user said of the sheets.</param>
/// <param name="emit">Takes warnings, failures and explanations.</param>
internal sealed class SheetReader(
    IInputKind kind, IReadOnlyList<IInputKind> kinds, SheetChoice choice, Action<Finding> emit)
{
    private readonly Schema _schema = kind.Sheets;
    private long _cases;

    /// <summary>Tables from another file, which belong to every case.</summary>
    public Grid[] Additions { get; init; } = [];

    /// <summary>What was said of the file as a whole. It counts against each of its cases.</summary>
    public List<Warning> FileWarnings { get; init; } = [];

    /// <summary>Names the kind that finds a whole problem in some grids and knows most of their labels.</summary>
    public static InputException? Redirect(
        Grid[] grids, IEnumerable<IInputKind> kinds, Func<SheetReading, bool> accepts) =>
        kinds.Select(kind => (kind.Name, Reading: SheetReading.Of(kind.Sheets, grids)))
            .Where(one => one.Reading.IsWhole && accepts(one.Reading)).OrderByDescending(one => one.Reading.LabelCount)
            .Select(one => new InputException(
                new(grids[0].Location.File), $"this looks like a {one.Name} sheet: use 'optgrpc {one.Name}'"))
            .FirstOrDefault();

    /// <summary>Reads the parts that several files held as one problem.</summary>
    public Case[] ReadTogether(List<Grid> parts)
    {
        parts.ForEach(grid => grid.IsAmongFiles = parts[0].Location.File != parts[^1].Location.File);
        return Finish([.. parts], Read([.. parts]));
    }

    /// <param name="grids">The worksheets of a file.</param>
    /// <param name="parts">Takes them if they hold no whole problem, and other files may complete it.</param>
    public IEnumerable<Case> Read(List<Grid> grids, List<Grid>? parts)
    {
        Grid[] reports = [.. grids.Where(IsSolverReport)];
        Grid[] filled = [.. grids.Except(reports).Where(grid => !grid.IsEmpty).Select(RangeNames.Remove)];
        if (filled is [])
        {
            throw new InputException(
                grids[0].Location, $"no problem: the {(choice.Ranges is [] ? "sheet" : "range")} is empty");
        }

        LeaveOut(reports, "is a report of Excel's Solver, and was passed over", isNote: true);
        Dictionary<Grid, SheetReading> readings = filled.ToDictionary(grid => grid, grid => Read([grid]));
        Grid[] wholes = Array.FindAll(filled, grid => readings[grid].IsWhole);
        if (filled is [_] || wholes is [] || (wholes is [var one] && IsCompleted(readings[one], readings)))
        {
            SheetReading all = filled is [var only] ? readings[only] : Read(filled);
            if (parts is null || all.IsWhole || all.Refusal is null || Redirect(filled, all) is not null)
            {
                return Finish(filled, all);
            }

            parts.AddRange(filled);
            return [];
        }

        // Beside a worksheet with the main labels, one with only everyday words is more often a report than a problem.
        Grid[] surest = [.. wholes.GroupBy(grid => readings[grid].Binding.Certainty).MaxBy(group => group.Key)!];
        LeaveOut(filled.Except(wholes), $"is not laid out as a {kind.Name} problem, and was left out");
        LeaveOut(wholes.Except(surest), "lacks the labels that another has, and was left out; --sheet reads it");
        return surest.SelectMany(grid => Finish([grid], readings[grid]));
    }

    private SheetReading Read(Grid[] grids) => SheetReading.Of(_schema, [.. grids, .. Additions], choice.Roles);

    // Other worksheets may hold more places for a list, the values for a plan and its limits, or a setting.
    private bool IsCompleted(SheetReading whole, Dictionary<Grid, SheetReading> all) => whole.Binding switch
    {
        _ when _schema.JoinsLists && all.Values.Any(one => one.Binding is not MatrixBinding) => true,
        MatrixBinding { MayBePlan: true } when Read([.. all.Keys]).Binding is MatrixBinding joined
            && joined is { MayBePlan: false, Ledger.PlanTables.Count: > 0 } => true,
        _ => whole.Binding.Sheet.Settings is []
            && all.Values.SelectMany(one => one.Binding.Sheet.Settings).Any(setting => setting.Value.Content.IsNumeric),
    };

    // Solver's Answer, Sensitivity and Limits reports start with the program's name and version, in every language.
    private bool IsSolverReport(Grid grid) => grid.HasSiblings && choice.Names is []
        && Heading.WordsOf(grid[0, 0].Text) is ["microsoft", "excel", [>= '0' and <= '9', ..], ..];

    private void LeaveOut(IEnumerable<Grid> worksheets, string why, bool isNote = false) => FileWarnings.AddRange(
        worksheets.Select(
            grid => new Warning(grid.Location, $"this worksheet {why}", "worksheets left out") { IsNote = isNote }));

    // Among several worksheets, one that suits another kind says nothing against those that have this kind's labels.
    private InputException? Redirect(Grid[] grids, SheetReading own)
    {
        bool IsBetter(SheetReading other) =>
            own.IsWhole ? other.LabelCount > own.LabelCount && other.Refusal is null
                : other.LabelCount >= own.LabelCount;
        return (grids.Length > 1 && own.LabelCount > 0) || choice.Roles.Count > 0
            ? null
            : Redirect(grids, kinds.Where(other => other.Name != kind.Name), IsBetter);
    }

    private Case[] Finish(Grid[] grids, SheetReading reading)
    {
        SheetBinding binding = reading.Binding;
        Location location = grids is [var only] ? only.Location : binding.Sheet.Location;
        if (choice.Explains)
        {
            emit(new Explanation(location, binding.Ledger.Explain()));
        }

        List<Warning> own =
            [.. UnusedRoles(grids, location), .. reading.Refusal is null ? binding.Ledger.Warnings : []];
        Warning[] remarks = [.. FileWarnings, .. own];
        InputException? refusal = reading.Refusal is null ? Policy.Overrule(binding, choice, remarks)
            : Redirect(grids, reading) ?? reading.Refusal;
        own.InsertRange(0, ++_cases == 1 ? FileWarnings : []);
        own.ForEach(emit);
        if (refusal is not null)
        {
            emit(new Failure(refusal.Location, refusal.Message));
            return [];
        }

        reading.Item.Id = location.Cell ?? _cases.ToString(CultureInfo.InvariantCulture);
        SheetStyle style =
            reading.Style with { Currency = binding.Numbers.Currency ?? reading.Style.Currency, Remarks = remarks };
        var found = new Case(location, _cases, reading.Item) { Cells = binding.Ledger.Cells, Style = style };
        return [found with { NumberCells = binding.Numbers.ReadInWorkbook.Select(cell => cell.Location) }];
    }

    private IEnumerable<Warning> UnusedRoles(Grid[] grids, Location location)
    {
        IEnumerable<string> texts = grids.Concat(Additions).SelectMany(grid => grid.FilledRows().SelectMany(grid.Row))
            .Where(one => one.Cell.IsWord).SelectMany(one => new[] { one.Cell.Text, Units.Split(one.Cell.Text).Name });
        return choice.Roles.Keys.Where(text => !texts.Contains(text, StringComparer.OrdinalIgnoreCase)).Select(text =>
            new Warning(
                location, $"--role names {Wording.Quote(text)}, which is no heading here", "roles without a heading"));
    }
}
