using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Linear;

/// <summary>No labels can state every linear model, so none are read.</summary>
internal sealed class LinearSheet : Schema
{
    public override Term[] Roles => [];

    public override SheetBinding Bind(Sheet sheet) =>
        new MatrixBinding(sheet, new(new("variable", []), new("constraint", []), ""))
        {
            IsUncertain = true,
            Objection = NoModel(sheet),
        };

    public override (BatchItem Item, SheetStyle Style) Build(SheetBinding binding) => throw NoModel(binding.Sheet);

    private static InputException NoModel(Sheet sheet) => new(
        sheet.Location with { Cell = null },
        "found no linear model, expected LP text that starts with Minimize or Maximize, MPS text, JSON items, "
            + "or an .xlsx workbook that stores a Solver model");
}
