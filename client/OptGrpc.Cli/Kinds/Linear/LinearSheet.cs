using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Linear;

/// <summary>No labels can state every linear model, so none are read.</summary>
internal sealed class LinearSheet : SheetLayout
{
    public override IReadOnlyList<Label> Labels => [];

    public override bool Recognises(Sheet sheet) => false;

    public override BatchItem Read(Sheet sheet) => throw new InputException(
        sheet.Grids[0].Location with { Cell = null },
        "found no linear model, expected LP text that starts with Minimize or Maximize, MPS text, JSON items, "
            + "or an .xlsx workbook that stores a Solver model");
}
