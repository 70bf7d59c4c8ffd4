using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Contest;

/// <summary>Gives the next row of a case, which is good until the one after it is read.</summary>
internal delegate Span<double> RowSource();

/// <summary>A kind's contest text: the rows that follow a header of two sizes, and what they mean.</summary>
internal abstract class ContestLayout
{
    public abstract int RowCount(CaseShape shape);

    public abstract int RowLength(CaseShape shape, int row);

    /// <summary>What a message calls a row.</summary>
    public abstract string RowName(CaseShape shape, int row);

    /// <summary>Turns the rows into a request. Memory is taken as rows arrive, never on the header's word.</summary>
    /// <param name="shape">The case's sizes.</param>
    /// <param name="readRow">Its rows.</param>
    /// <param name="spare">An item whose request may be overwritten, which spares the collector.</param>
    public abstract (BatchItem Item, CaseFault? Fault) Build(CaseShape shape, RowSource readRow, BatchItem spare);
}
