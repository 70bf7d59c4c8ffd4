using System.Buffers;
using System.Runtime.CompilerServices;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Transport;

/// <summary><c>P I</c>; P supplies; I demands; P rows of I values, where a negative one forbids its lane.</summary>
internal sealed class TransportText : ContestLayout
{
    public override bool HasTableau => true;

    public override int RowCount(CaseShape shape) => shape.First + 2;

    public override int RowLength(CaseShape shape, int row) => row == 0 ? shape.First : shape.Second;

    public override string RowName(CaseShape shape, int row) =>
        row == 0 ? "the supply row" : row == 1 ? "the demand row" : $"row {row - 1}";

    public override (BatchItem Item, CaseFault? Fault) Build(CaseShape shape, RowSource readRow, BatchItem spare)
    {
        SolveTransportRequest request = spare.Transport ?? new();
        Span<double> supplies = readRow();
        request.Sources.Truncate(supplies.Length);
        for (int i = 0; i < supplies.Length; i++)
        {
            request.Sources.Reuse(i, static () => new()).Supply = supplies[i];
        }

        Span<double> demands = readRow();
        request.Destinations.Truncate(demands.Length);
        for (int i = 0; i < demands.Length; i++)
        {
            request.Destinations.Reuse(i, static () => new()).Demand = demands[i];
        }

        int[] lanes = ArrayPool<int>.Shared.Rent(demands.Length);
        foreach (Source source in request.Sources)
        {
            Span<double> values = readRow();
            int allowed = DropForbidden(values, lanes);
            source.UnitValues.Overwrite(values[..allowed]);
            source.Destinations.Overwrite(lanes.AsSpan(0, allowed < values.Length ? allowed : 0));
        }

        ArrayPool<int>.Shared.Return(lanes);
        return (new BatchItem { Transport = request }, null);
    }

    public override bool MayBeInOtherOrder(CaseShape shape, ReadOnlySpan<NumberLine> wholeLines) =>
        TextbookOrders.AnyBegins(shape, wholeLines);

    public override (string Text, bool IsDoubt)? Reorder(
        CaseShape shape, ReadOnlySpan<NumberLine> lines, double[] numbers) =>
        TextbookOrders.Reorder(shape, lines, numbers);

    public override string? Doubt(BatchItem item) => TextbookOrders.Doubt(item.Transport);

    /// <summary>Moves the allowed lanes to the front, without a branch: they cannot be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int DropForbidden(Span<double> values, Span<int> lanes)
    {
        int allowed = 0;
        for (int lane = 0; lane < values.Length; lane++)
        {
            double value = values[lane];
            values[allowed] = value;
            lanes[allowed] = lane;
            allowed += value >= 0 ? 1 : 0;
        }

        return allowed;
    }
}
