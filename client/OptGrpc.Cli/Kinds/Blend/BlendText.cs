using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Blend;

/// <summary><c>n m</c>; n stocks; m rows of n percentages and a profit.</summary>
internal sealed class BlendText : ContestLayout
{
    public override int RowCount(CaseShape shape) => shape.Second + 1;

    public override int RowLength(CaseShape shape, int row) => row == 0 ? shape.First : shape.First + 1;

    public override string RowName(CaseShape shape, int row) => row == 0 ? "the stock row" : $"row {row}";

    public override (BatchItem Item, CaseFault? Fault) Build(CaseShape shape, RowSource readRow, BatchItem spare)
    {
        SolveBlendRequest request = spare.Blend ?? new();
        Span<double> stocks = readRow();
        request.Ingredients.Truncate(stocks.Length);
        for (int i = 0; i < stocks.Length; i++)
        {
            request.Ingredients.Reuse(i, static () => new()).Stock = stocks[i];
        }

        request.Blends.Truncate(shape.Second);
        for (int i = 0; i < shape.Second; i++)
        {
            Span<double> row = readRow();
            V1.Blend blend = request.Blends.Reuse(i, static () => new());
            blend.Profit = row[^1];
            blend.Amounts.Clear();
            blend.Percentages.Overwrite(row[..^1]);
        }

        return (new BatchItem { Blend = request }, null);
    }
}
