using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>The signs that insist on a whole supply or demand, which cannot hold if the other side is less.</summary>
internal sealed class LaneSigns
{
    private readonly Dictionary<Label, GridCell> _insisting = [];

    public void Add(Label label, Signs sign, GridCell cell)
    {
        if (sign.HasFlag(Signs.AtLeast))
        {
            _insisting.TryAdd(label, cell);
        }
    }

    public void RefuseImpossible(double supply, double demand)
    {
        bool balances = Math.Abs(supply - demand) <= 1e-9 * Math.Max(supply, demand);
        Label larger = supply > demand ? LaneLabels.Supply : LaneLabels.Demand;
        if (!balances && _insisting.TryGetValue(larger, out GridCell cell))
        {
            throw cell.Error($"found {Wording.Quote(cell.Content.Text)}, but the supplies sum to {supply:G12} and the "
                + $"demands to {demand:G12}; write <= to ship as much as can be");
        }
    }
}
