using System.Globalization;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>
/// Reads a case from each worksheet that is laid out for a kind, or else one from all of them together.
/// </summary>
/// <param name="kind">The kind that is expected.</param>
/// <param name="kinds">Every kind, so that another one's sheet can name its command.</param>
/// <param name="hasRange">
/// Whether the user chose the cells, which settles all doubt about where the problem lies.
/// </param>
/// <param name="emit">Takes warnings and failures.</param>
internal sealed class SheetReader(IInputKind kind, IReadOnlyList<IInputKind> kinds, bool hasRange, Action<Finding> emit)
{
    private const int MostDoubts = 2;

    private readonly SheetLayout _layout = kind.Sheets;

    public static InputException NotItems(List<Grid> grids, IReadOnlyList<IInputKind> kinds) => new(
        grids[0].Location with { Cell = null },
        Recognisers(grids, kinds, leastLabels: 0).FirstOrDefault().Kind is { } other
            ? Hint(other)
            : "this is a spreadsheet, expected batch items in JSON");

    /// <param name="grids">The worksheets of a file.</param>
    /// <param name="additions">Tables from another file, which belong to every case.</param>
    public IEnumerable<Case> Read(List<Grid> grids, IReadOnlyList<Grid> additions)
    {
        Grid[] filled = grids.Where(grid => !grid.IsEmpty).ToArray() is [_, ..] some
            ? some
            : throw new InputException(grids[0].Location, $"no problem: the {(hasRange ? "range" : "sheet")} is empty");
        Sheet SheetOf(params Grid[] parts) => new([.. parts, .. additions], _layout);
        Sheet[] sheets = [.. filled.Select(grid => SheetOf(grid))];
        bool[] isCase = [.. sheets.Select(sheet => sheets.Length == 1 || _layout.Recognises(sheet))];
        if (filled.Length > 1 && isCase.Count(one => one) <= 1 && SheetOf(filled) is var all
            && (!isCase.Contains(true) || _layout.JoinsWorksheets(all)))
        {
            yield return ReadCase(all, [.. filled, .. additions], number: 1, name: null);
            yield break;
        }

        long number = 0;
        foreach ((int index, Grid grid) in filled.Index())
        {
            Case? next = null;
            try
            {
                next = isCase[index]
                    ? ReadCase(sheets[index], [grid, .. additions], number + 1, grid.Location.Cell)
                    : null;
            }
            catch (InputException error) when (filled.Length > 1)
            {
                isCase[index] = error is not OtherKindException;
                if (isCase[index])
                {
                    emit(new Failure(error.Location, error.Message));
                }
            }

            number += isCase[index] ? 1 : 0;
            if (next is not null)
            {
                yield return next;
            }
            else if (!isCase[index])
            {
                string reason = $"this worksheet is not laid out as a {kind.Name} problem, and was left out";
                emit(new Warning(grid.Location, reason, "worksheets left out"));
            }
        }

        if (number == 0)
        {
            throw OtherKind(filled, sheets[0]) ?? sheets[0].Error($"no worksheet holds a {kind.Name} problem");
        }
    }

    private static string Hint(IInputKind other) => $"this looks like a {other.Name} sheet: use 'optgrpc {other.Name}'";

    private static int LabelsFound(Sheet sheet, SheetLayout layout) =>
        layout.Labels.Count(label => sheet.Labelled(label).Length > 0);

    /// <summary>The kinds that recognise the grids, first those that know most of their labels.</summary>
    private static IEnumerable<(IInputKind Kind, Sheet Sheet)> Recognisers(
        IReadOnlyList<Grid> grids, IEnumerable<IInputKind> kinds, int leastLabels) =>
        from other in kinds
        let sheet = new Sheet(grids, other.Sheets)
        let labels = LabelsFound(sheet, other.Sheets)
        where labels >= leastLabels && other.Sheets.Recognises(sheet)
        orderby labels descending
        select (other, sheet);

    private static BatchItem? TryRead(SheetLayout layout, Sheet sheet)
    {
        try
        {
            return layout.Read(sheet);
        }
        catch (InputException)
        {
            return null;
        }
    }

    // A sheet that has this kind's labels is another's only if that one knows more of them, and can read it.
    private OtherKindException? OtherKind(Grid[] grids, Sheet sheet)
    {
        bool isRecognised = _layout.Recognises(sheet);
        int leastLabels = LabelsFound(sheet, _layout) + (isRecognised ? 1 : 0);
        return Recognisers(grids, kinds.Where(other => other.Name != kind.Name), leastLabels)
            .FirstOrDefault(
                other => !isRecognised || TryRead(other.Kind.Sheets, other.Sheet) is not null).Kind is { } found
            ? new OtherKindException(grids[0].Location with { Cell = null }, Hint(found))
            : null;
    }

    private Case ReadCase(Sheet sheet, Grid[] grids, long number, string? name)
    {
        BatchItem item;
        try
        {
            item = _layout.Read(sheet);
            (sheet, item) = (sheet.Doubts is [] ? null : ReadAsOneTable(sheet, grids)) ?? (sheet, item);
        }
        catch (InputException error)
        {
            (sheet, item) = ReadAsOneTable(sheet, grids) ?? throw OtherKind(grids, sheet) ?? error;
        }

        if (sheet.Doubts.Count > MostDoubts && !hasRange)
        {
            string doubts =
                string.Join("; ", sheet.Doubts.Select(doubt => $"{doubt.Location.Cell}: {doubt.Text.Split(';')[0]}"));
            throw sheet.Error(
                $"too much is in doubt ({doubts}). The sheet holds {sheet.Contents}: choose the problem with --range");
        }

        sheet.Warnings.ForEach(emit);
        item.Id = name ?? number.ToString(CultureInfo.InvariantCulture);
        return new Case(grids[0].Location with { Cell = name }, number, item)
        {
            Cells = sheet.Cells,
            Style = sheet.Style with { Currency = sheet.Numbers.Currency ?? sheet.Style.Currency },
        };
    }

    // A column of notes after a gap can make one table look like two. Only a reading without doubts counts.
    private (Sheet, BatchItem)? ReadAsOneTable(Sheet parted, Grid[] grids)
    {
        Sheet? whole = parted.Tables.Count > 1 && grids.Length == 1 ? new(grids, _layout, isOneTable: true) : null;
        return whole is not null && TryRead(_layout, whole) is { } item && whole.Doubts is [] ? (whole, item) : null;
    }

    private sealed class OtherKindException(Location location, string message) : InputException(location, message);
}
