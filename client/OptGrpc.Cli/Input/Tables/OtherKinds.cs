using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

internal sealed class OtherKindException(Location file, IInputKind kind)
    : InputException(file with { Cell = null }, $"this looks like a {kind.Name} sheet: use 'optgrpc {kind.Name}'");

/// <summary>Finds the command that a sheet was meant for, when it was given to another.</summary>
internal static class OtherKinds
{
    /// <summary>Of the kinds that recognise some grids, the one that knows most of their labels.</summary>
    public static OtherKindException? Find(IReadOnlyList<Grid> grids, IEnumerable<IInputKind> kinds) =>
        Find([.. grids.Select(RangeNames.Remove)], kinds, (_, _) => true);

    /// <summary>A kind that fits better than the expected one, which could not read the sheet.</summary>
    public static OtherKindException? Find(
        IReadOnlyList<Grid> grids, IEnumerable<IInputKind> kinds, IInputKind expected, Sheet sheet)
    {
        // A sheet with the expected kind's labels is another's only if that one knows more, and can read it.
        int own = LabelsFound(expected, sheet);
        bool isRecognised = expected.Sheets.Recognises(sheet);
        bool IsBetter(IInputKind other, Sheet theirs) => isRecognised
            ? LabelsFound(other, theirs) > own && other.Sheets.TryRead(theirs) is not null
            : LabelsFound(other, theirs) >= own;
        return Find(grids, kinds.Where(other => other.Name != expected.Name), IsBetter);
    }

    private static OtherKindException? Find(
        IReadOnlyList<Grid> grids, IEnumerable<IInputKind> kinds, Func<IInputKind, Sheet, bool> accepts)
    {
        IEnumerable<OtherKindException> found =
            from kind in kinds
            let sheet = new Sheet(grids, kind.Sheets)
            where kind.Sheets.Recognises(sheet) && accepts(kind, sheet)
            orderby LabelsFound(kind, sheet) descending
            select new OtherKindException(grids[0].Location, kind);
        return found.FirstOrDefault();
    }

    private static int LabelsFound(IInputKind kind, Sheet sheet) =>
        kind.Sheets.Labels.Count(label => sheet.Labelled(label).Length > 0);
}
