using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Contest;

/// <summary>Gives the next row of a case, which is good until the one after it is read.</summary>
internal delegate Span<double> RowSource();

/// <summary>A kind's contest text: the rows that follow a header of two sizes, and what they mean.</summary>
internal abstract class ContestLayout
{
    /// <summary>Whether people also write it as a table of bare numbers, without the two sizes.</summary>
    public virtual bool HasTableau => false;

    public abstract int RowCount(CaseShape shape);

    public abstract int RowLength(CaseShape shape, int row);

    /// <summary>What a message calls a row.</summary>
    public abstract string RowName(CaseShape shape, int row);

    /// <summary>Turns the rows into a request. Memory is taken as rows arrive, since a header may be wrong.</summary>
    /// <param name="shape">The case's sizes.</param>
    /// <param name="readRow">Its rows.</param>
    /// <param name="spare">An item whose request may be overwritten, which saves allocating one.</param>
    public abstract (BatchItem Item, CaseFault? Fault) Build(CaseShape shape, RowSource readRow, BatchItem spare);

    /// <summary>Whether lines that are not this layout's begin as those of the same numbers in another order.</summary>
    public virtual bool MayBeInOtherOrder(CaseShape shape, ReadOnlySpan<NumberLine> wholeLines) => false;

    /// <summary>Puts such a case's numbers into this layout's order, if its lines show which they are in.</summary>
    /// <returns>What to tell the user, and whether that is a doubt; or null when there is nothing to tell.</returns>
    public virtual (string Text, bool IsDoubt)? Reorder(
        CaseShape shape, ReadOnlySpan<NumberLine> lines, double[] numbers) => null;

    /// <summary>Why a case whose lines are right may yet have been meant otherwise.</summary>
    public virtual string? Doubt(BatchItem item) => null;

    /// <summary>Whether some numbers are exactly one or more cases, with or without the closing "0 0".</summary>
    public bool HoldsWholeCases(string[] numbers)
    {
        long at = 0;
        while (at + 1 < numbers.Length
            && int.TryParse(numbers[at], out int first) && int.TryParse(numbers[at + 1], out int second)
            && Math.Min(first, second) >= 0 && Math.Max(first, second) <= numbers.Length)
        {
            var shape = new CaseShape(this, first, second);
            at += 2 + Enumerable.Range(0, shape.RowCount).Sum(row => (long)shape.Length(row));
        }

        return at == numbers.Length;
    }
}
