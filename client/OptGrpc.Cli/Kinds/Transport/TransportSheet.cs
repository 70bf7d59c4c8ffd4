using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Kinds.Lanes;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Transport;

/// <summary>A table of values between sources and destinations, or a list of lanes.</summary>
/// <param name="isAssignment">Whether a supply or demand that the sheet does not give is 1.</param>
internal sealed class TransportSheet(bool isAssignment) : SheetLayout
{
    public override IReadOnlyList<Label> Labels => LaneLabels.All;

    public override bool IsDemanded => isAssignment;

    public override bool Recognises(Sheet sheet) => Tableau.IsOn(sheet, isAssignment)
        || (LaneTable.FindAll(sheet).Any() && (isAssignment || sheet.Labelled(LaneLabels.Demand).Length > 0));

    public override Certainty HoldsProblem(Sheet sheet) => isAssignment ? base.HoldsProblem(sheet)
        : Tableau.HasMargins(sheet) || (LaneTable.FindAll(sheet).Any() && Recognises(sheet))
            ? sheet.CertaintyOf(LaneLabels.Supply, LaneLabels.Demand)
        : Certainty.None;

    public override BatchItem Read(Sheet sheet) => new()
    {
        Transport = Tableau.Lists(sheet) is [_, ..] lists
            ? TransportLanes.Read(sheet, new LaneList(sheet, lists), isAssignment)
            : Tableau.Read(sheet, isAssignment),
    };
}
