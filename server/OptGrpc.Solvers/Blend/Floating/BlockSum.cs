namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>A long sum, taken block by block so that each term goes through few roundings.</summary>
internal struct BlockSum
{
    private const int BlockLength = 256;

    private double _fullBlocks;
    private double _block;
    private int _count;

    public readonly double Value => _fullBlocks + _block;

    public static int MaxRoundings(int termCount) => Math.Min(termCount, BlockLength + (termCount / BlockLength));

    public void Add(double term)
    {
        _block += term;
        if (++_count % BlockLength == 0)
        {
            (_fullBlocks, _block) = (Value, 0);
        }
    }
}
