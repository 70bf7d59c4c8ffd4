using System.Globalization;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Reads a case from each worksheet that is laid out for a kind, or else one from all together.</summary>
/// <param name="kind">The kind that is expected.</param>
/// <param name="kinds">Every kind, so that another one's sheet can name its command.</param>
/// <param name="hasRange">Whether the user chose the cells, which settles where the problem lies.</param>
/// <param name="emit">Takes warnings and failures.</param>
internal sealed class SheetReader(IInputKind kind, IReadOnlyList<IInputKind> kinds, bool hasRange, Action<Finding> emit)
{
    private const int MostDoubts = 2;

    private readonly SheetLayout _layout = kind.Sheets;
    private long _cases;

    /// <param name="grids">The worksheets of a file.</param>
    /// <param name="additions">Tables from another file, which belong to every case.</param>
    public IEnumerable<Case> Read(List<Grid> grids, Grid[] additions)
    {
        Grid[] filled = [.. grids.Where(grid => !grid.IsEmpty).Select(RangeNames.Remove)];
        if (filled is [])
        {
            throw new InputException(grids[0].Location, $"no problem: the {(hasRange ? "range" : "sheet")} is empty");
        }

        Sheet[] sheets = [.. filled.Select(grid => new Sheet([grid, .. additions], _layout))];
        if (sheets is [var only])
        {
            return [ReadCase(only, filled[0].Location)];
        }

        Certainty[] certainties = [.. sheets.Select(HoldsProblem)];
        int recognised = certainties.Count(certainty => certainty != Certainty.None);
        Sheet? joined = recognised <= 1 ? new Sheet([.. filled, .. additions], _layout) : null;
        return joined is not null && (recognised == 0 || _layout.JoinsWorksheets(joined))
            ? [ReadCase(joined, joined.Location)]
            : ReadEach(sheets, certainties);
    }

    private Certainty HoldsProblem(Sheet parted) => _layout.HoldsProblem(parted) switch
    {
        Certainty.None when ReadOtherwise(parted) is (Sheet whole, _) => _layout.HoldsProblem(whole),
        var certainty => certainty,
    };

    // Beside a worksheet with the main labels, one with only everyday words is more often a report than a problem.
    private IEnumerable<Case> ReadEach(Sheet[] worksheets, Certainty[] certainties)
    {
        Certainty surest = certainties.Max();
        OtherKindException? otherKind = null;
        foreach ((Sheet sheet, Certainty certainty) in worksheets.Zip(certainties))
        {
            Location location = sheet.Grids[0].Location;
            string reason = certainty == Certainty.None
                ? $"this worksheet is not laid out as a {kind.Name} problem, and was left out"
                : "this worksheet lacks the labels that another has, and was left out; --sheet reads it";
            Finding found = new Warning(location, reason, "worksheets left out");
            try
            {
                found = certainty == surest ? ReadCase(sheet, location) : found;
            }
            catch (OtherKindException error)
            {
                otherKind = error;
            }
            catch (InputException error)
            {
                _cases++;
                found = new Failure(error.Location, error.Message);
            }

            if (found is Case next)
            {
                yield return next;
            }
            else
            {
                emit(found);
            }
        }

        if (_cases == 0)
        {
            throw otherKind!;
        }
    }

    private Case ReadCase(Sheet parted, Location location)
    {
        (Sheet sheet, BatchItem item) = ReadSurest(parted);
        if (sheet.Doubts.Count > MostDoubts && !hasRange)
        {
            IEnumerable<string> doubts = sheet.Doubts.Select(one => $"{one.Location.Cell}: {one.Text.Split(';')[0]}");
            throw sheet.Error($"too much is in doubt ({string.Join("; ", doubts)}). "
                + $"The sheet holds {sheet.Contents}: choose the problem with --range");
        }

        sheet.Warnings.ForEach(emit);
        _cases++;
        item.Id = location.Cell ?? _cases.ToString(CultureInfo.InvariantCulture);
        return new Case(location, _cases, item)
        {
            Cells = sheet.Cells,
            Style = sheet.Style with { Currency = sheet.Numbers.Currency ?? sheet.Style.Currency },
        };
    }

    private (Sheet Sheet, BatchItem Item) ReadSurest(Sheet parted)
    {
        try
        {
            BatchItem item = _layout.Read(parted);
            return (parted.Doubts is not [] ? ReadOtherwise(parted) : null) ?? (parted, item);
        }
        catch (InputException error)
        {
            return ReadOtherwise(parted) ?? throw OtherKinds.Find(parted.Grids, kinds, kind, parted) ?? error;
        }
    }

    // A column of notes after a gap can make one table look like two. Only a sure layout counts.
    private (Sheet, BatchItem)? ReadOtherwise(Sheet parted) => parted.Grids is [var grid]
        ? (parted.IsParted ? ReadAsOneTable(grid) : null)
            ?? (_layout.HasHeadingsBelowData(grid) ? ReadAsOneTable(grid.Transposed()) : null)
        : null;

    private (Sheet, BatchItem)? ReadAsOneTable(Grid grid)
    {
        var whole = new Sheet([grid], _layout, isOneTable: true);
        return _layout.TryRead(whole) is { } item && whole.Doubts is [] ? (whole, item) : null;
    }
}
