using System.Globalization;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Reads one case from each worksheet that is laid out for the command's kind.</summary>
internal static class SheetReader
{
    public static IEnumerable<Case> Read(List<Grid> sheets, ProblemKind? expected, Action<Finding> emit)
    {
        (Grid Sheet, ProblemKind? Kind)[] known = [.. sheets.Select(sheet => (sheet, KindOf(sheet, expected)))];
        if (expected is not { } kind || !known.Any(sheet => sheet.Kind == expected))
        {
            if (known.Select(sheet => sheet.Kind).FirstOrDefault(other => other is not null) is { } other)
            {
                throw new InputException(
                    sheets[0].File, $"this looks like a {other.Word()} sheet: use 'optgrpc {other.Word()}'");
            }

            // No sheet is complete. Reading the likeliest says what it lacks.
            kind = expected
                ?? throw new InputException(sheets[0].File, "this is a spreadsheet, expected batch items in JSON");
            known = [(sheets.MaxBy(sheet => sheet.FindLabels().Count)!, kind)];
        }

        long number = 0;
        foreach ((Grid sheet, ProblemKind? sheetKind) in known.Where(one => one.Sheet.Width > 0 || known.Length == 1))
        {
            if (sheetKind != kind)
            {
                string reason = $"this worksheet is not laid out as a {kind.Word()} problem, and was left out";
                emit(new Warning(sheet.Location, reason, "worksheets left out"));
            }
            else if (TryRead(sheet, kind, ++number, emit) is { } next)
            {
                yield return next;
            }
        }
    }

    private static ProblemKind? KindOf(Grid sheet, ProblemKind? expected)
    {
        ILookup<Label, (int Row, int Column)> labels = sheet.FindLabels();

        // Min and Max share a row or a column. The other kinds have one label on each edge of the table.
        bool Has(ProblemKind kind) => Landmarks.LabelsOf(kind) is var (first, second)
            && labels[first].Any(one => labels[second].Any(other =>
                (one.Row == other.Row || one.Column == other.Column) == (kind == ProblemKind.Grading)));

        // A blend sheet may have Min and Max too, and is no grading sheet for lack of its Stock or its Profit.
        bool isPartOfBlend = expected == ProblemKind.Blend && (labels[Label.Stock].Any() || labels[Label.Profit].Any());
        return expected is { } kind and not ProblemKind.Grading && Has(kind) ? kind
            : Has(ProblemKind.Transport) ? ProblemKind.Transport
            : Has(ProblemKind.Blend) ? ProblemKind.Blend
            : Has(ProblemKind.Grading) && !isPartOfBlend ? ProblemKind.Grading
            : null;
    }

    private static Case? TryRead(Grid sheet, ProblemKind kind, long number, Action<Finding> emit)
    {
        try
        {
            if (sheet.Rows.All(row => row.All(cell => cell.IsEmpty)))
            {
                throw new InputException(sheet.Location, "no problem: the sheet is empty");
            }

            sheet = Landmarks.IsTransposed(sheet, kind) ? sheet.Transposed() : sheet;
            var layout = new SheetLayout(sheet, kind, emit);
            var values = new SheetValues(sheet, layout, emit);
            BatchItem item = kind switch
            {
                ProblemKind.Transport => new() { Transport = TransportSheet.Read(values) },
                ProblemKind.Grading => new() { Grading = GradingSheet.Read(values) },
                _ => new() { Blend = BlendSheet.Read(values) },
            };
            new LayoutDoubts(sheet, layout, emit).Report();
            item.Id = sheet.Name ?? number.ToString(CultureInfo.InvariantCulture);
            return new Case(sheet.Location, number, item) { Cells = values.Cells };
        }
        catch (InputException error)
        {
            emit(new Failure(error.Location, error.Message));
            return null;
        }
    }
}
