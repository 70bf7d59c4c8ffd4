namespace OptGrpc.Solvers.LinearProgramming.Floating.FirstOrder;

/// <summary>A matrix as one flat list of entries, since a loop for each short line would mispredict its end.</summary>
internal sealed class FlatMatrix
{
    private readonly (int Line, int Index, double Value)[] _entries;
    private readonly int _length;

    /// <summary>Takes lines, rows or columns, that each have the given length.</summary>
    public FlatMatrix(SparseMatrix<double> lines, int length)
    {
        (_entries, _length) = (new (int, int, double)[lines.EntryCount], length);
        for (int line = 0, entry = 0; line < lines.Count; line++)
        {
            foreach (int index in lines.Indexes(line))
            {
                _entries[entry] = (line, index, lines.AllValues[entry]);
                entry++;
            }
        }
    }

    /// <summary>The sum of the lines, each times its weight.</summary>
    public void Combine(DenseVector weights, DenseVector result)
    {
        var sums = result.Reset(_length);
        var factors = weights.Span;
        foreach (var (line, index, value) in _entries)
        {
            sums[index] += value * factors[line];
        }
    }

    public void AddMagnitudesTo(DenseVector byLine)
    {
        foreach (var (line, _, value) in _entries)
        {
            byLine[line] += Math.Abs(value);
        }
    }
}
