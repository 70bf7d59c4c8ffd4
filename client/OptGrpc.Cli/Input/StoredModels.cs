using System.IO.Compression;
using System.Text;
using OptGrpc.Cli.Input.Formulas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Input.Workbooks;

namespace OptGrpc.Cli.Input;

/// <summary>Reads the Solver models of a workbook, and sets them beside what its labels give.</summary>
internal sealed class StoredModels(List<SolverNames> models, SheetChoice choice)
{
    private const string Topic = "worksheets with a Solver model";

    private List<Worksheet> Sheets => models[0].Book.Sheets;

    /// <summary>Null if none of the chosen worksheets has a model that can be read.</summary>
    public static StoredModels? Find(Location file, byte[] bytes, SheetChoice choice, Action<Finding> emit)
    {
        if (Book.Open(file, bytes) is not { } book)
        {
            if (WorkbookFile.Guard(file, () => MentionsModel(bytes)))
            {
                emit(new Warning(file, "this stores a Solver model; save it as .xlsx to have that read", Topic));
            }

            return null;
        }

        // The reader of labels refuses a name that is no worksheet's.
        Worksheet?[] sheets = choice.Names is []
            ? [.. book.Sheets.Where(one => !one.IsHidden)]
            : [.. choice.Names.Select(book.SheetNamed)];
        List<SolverNames> found = sheets.Contains(null)
            ? []
            : [.. sheets.Distinct().Select(one => SolverNames.Of(book, one!)).OfType<SolverNames>()];
        if (found is [] && choice.Names is []
            && book.Sheets.Find(one => SolverNames.Of(book, one) is not null) is { } hidden)
        {
            emit(Note(hidden.Location, "this hidden worksheet stores a Solver model, which --sheet would read"));
        }

        return found is [] ? null : new(found, choice);
    }

    /// <summary>A case from each model. One that is refused keeps its number.</summary>
    public IEnumerable<Case> Read(Action<Finding> emit)
    {
        foreach ((int index, SolverNames names) in models.Index())
        {
            Finding found = Read(names, emit);
            if (found is Case problem)
            {
                yield return Numbered(problem, index + 1);
            }
            else
            {
                emit(found);
            }
        }
    }

    /// <summary>The labels' cases, each with any rival model, and the models where labels give none.</summary>
    /// <param name="readLabels">Reads the labels.</param>
    /// <param name="compares">Whether a rival would be solved. If not, it earns a note.</param>
    /// <param name="emit">Takes warnings and failures.</param>
    public List<Case> Merge(Func<Action<Finding>, IEnumerable<Case>> readLabels, bool compares, Action<Finding> emit)
    {
        // Someone who says which cells to read, or what they mean, has settled what the problem is.
        bool isSettled = choice.Ranges.Count + choice.Roles.Count + choice.Ignored.Count > 0;
        List<Finding> ofLabels = [], ofModels = [];
        List<Case> cases = ReadAll(readLabels, ofLabels), added = [];
        foreach (SolverNames names in models)
        {
            Location sheet = names.Sheet.Location;
            List<Finding> remarks = [];
            Finding? found = isSettled ? null : Read(names, remarks.Add);
            int at = cases.FindIndex(one => one.Location == sheet);
            at = at >= 0 ? at : cases.FindIndex(one => IsDataOf(one, (found as Case)?.Model));
            switch (found)
            {
                case Failure(var cell, var reason):
                    ofModels.Add(new Warning(cell, $"the Solver model was not used: {reason}", Topic));
                    break;
                case Case stored when at < 0:
                    added.Add(stored);
                    ofModels.Add(Note(sheet, "the labels give no problem, so the stored Solver model was read"));
                    ofModels.AddRange(remarks);
                    break;
                case Case stored when compares && SharesCells(cases[at], stored.Model!):
                    Case labelled = cases[at];
                    cases[at] = labelled with { Rival = new(Numbered(stored, labelled.Number), labelled.Item.Clone()) };
                    ofModels.AddRange(remarks);
                    break;
                default:
                    ofModels.Add(Note(sheet, "the labels were read; 'optgrpc linear' solves its Solver model"));
                    break;
            }
        }

        ofLabels.Select(one => Unanswered(one, added, hasLabelled: cases is not [])).OfType<Finding>().Concat(ofModels)
            .ToList().ForEach(emit);
        return added is [] ? cases
            : [.. cases.Concat(added).OrderBy(one => Sheets.FindIndex(sheet => sheet.Location == one.Location))
                .Select((one, index) => Numbered(one, index + 1))];
    }

    /// <summary>Whether a case was read from other worksheets, which have no model and hold this one's data.</summary>
    private bool IsDataOf(Case labelled, StoredModel? model) => model is not null && labelled.Rival is null
        && !models.Exists(names => names.Sheet.Location == labelled.Location) && SharesCells(labelled, model);

    private Finding Read(SolverNames names, Action<Finding> emit)
    {
        try
        {
            Case stored = new SolverModelReader(names).Read();
            if (choice.IsStrict && stored.Style.Remarks.FirstOrDefault(remark => !remark.IsNote) is { } doubt)
            {
                return new Failure(doubt.Location, $"--strict refuses this: {doubt.Text}");
            }

            stored.Style.Remarks.ToList().ForEach(emit);
            return stored;
        }
        catch (InputException error)
        {
            return new Failure(error.Location, error.Message);
        }
    }

    private static List<Case> ReadAll(Func<Action<Finding>, IEnumerable<Case>> read, List<Finding> findings)
    {
        List<Case> cases = [];
        try
        {
            cases.AddRange(read(findings.Add));
        }
        catch (InputException error)
        {
            findings.Add(new Failure(error.Location, error.Message));
        }

        return cases;
    }

    /// <summary>What is left to say of the labels, once stored models have answered for some worksheets.</summary>
    private static Finding? Unanswered(Finding finding, List<Case> added, bool hasLabelled)
    {
        bool IsAbout(Case stored) => stored.Location.Cell is not { } sheet || finding.Location.Cell is not { } cell
            || cell == sheet || cell.StartsWith($"{sheet}!", StringComparison.Ordinal);
        return finding switch
        {
            Warning or Failure when added.Exists(IsAbout) && !(hasLabelled && finding.Location.Cell is null) => null,
            Failure failure when added is not [] && !hasLabelled =>
                new Warning(failure.Location, $"this was left out: {failure.Text}", "worksheets left out"),
            _ => finding,
        };
    }

    private static bool SharesCells(Case labelled, StoredModel model) => labelled.NumberCells.Any(model.Uses);

    private static Case Numbered(Case problem, long number)
    {
        problem.Item.Id = problem.Location.Cell ?? $"{number}";
        return problem with
        {
            Number = number,
            Rival = problem.Rival is { } rival ? rival with { Stored = rival.Stored with { Number = number } } : null,
        };
    }

    private static Warning Note(Location sheet, string text) => new(sheet, text, Topic) { IsNote = true };

    // The name is stored in single bytes in .xls and .ods, and in UTF-16 in .xlsb.
    private static bool MentionsModel(byte[] bytes)
    {
        if (bytes[0] == 'P')
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            var part = new MemoryStream();
            (archive.GetEntry("content.xml") ?? archive.GetEntry("xl/workbook.bin"))?.Open().CopyTo(part);
            bytes = part.ToArray();
        }

        return new[] { Encoding.ASCII, Encoding.Unicode }
            .Any(encoding => bytes.AsSpan().IndexOf(encoding.GetBytes("solver_adj")) >= 0);
    }
}
