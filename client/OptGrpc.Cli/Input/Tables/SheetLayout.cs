using OptGrpc.Cli.Input.Grids;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>A kind's sheets: the labels that they bear, and what their tables mean.</summary>
internal abstract class SheetLayout
{
    public abstract IReadOnlyList<Label> Labels { get; }

    /// <summary>Labels of single numbers that stand beside them anywhere, such as "Batch, 1000".</summary>
    public virtual IReadOnlyList<Label> Settings => [];

    /// <summary>Whether an option has said that the input is a sheet, though it may be all numbers.</summary>
    public virtual bool IsDemanded => false;

    /// <summary>Whether a sheet has the labels that this kind needs. It may still be refused.</summary>
    public abstract bool Recognises(Sheet sheet);

    /// <summary>How sure it is that one of several worksheets holds a whole problem.</summary>
    public virtual Certainty HoldsProblem(Sheet sheet) => Recognises(sheet) ? Certainty.Main : Certainty.None;

    /// <summary>
    /// Whether a workbook's worksheets are parts of one problem, though one of them is recognised alone.
    /// </summary>
    public virtual bool JoinsWorksheets(Sheet all) => false;

    /// <summary>Whether a grid's headings stand below some of its data. Transposed, they are names.</summary>
    public virtual bool HasHeadingsBelowData(Grid grid) => false;

    public abstract BatchItem Read(Sheet sheet);

    /// <summary>Null for a sheet that is refused.</summary>
    public BatchItem? TryRead(Sheet sheet)
    {
        try
        {
            return Read(sheet);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
