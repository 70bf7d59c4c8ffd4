using System.Runtime.InteropServices;

namespace OptGrpc.Solvers.Integer.Cuts;

/// <summary>Numbers by index that are added to and cleared in time for the indexes used.</summary>
internal sealed class SparseSum(int length)
{
    private readonly double[] _values = new double[length];
    private readonly bool[] _isUsed = new bool[length];
    private readonly List<int> _used = [];

    /// <summary>All that have been added to, in that order.</summary>
    public ReadOnlySpan<int> Indexes => CollectionsMarshal.AsSpan(_used);

    public double this[int index] => _values[index];

    public void Add(int index, double amount)
    {
        if (!_isUsed[index])
        {
            _isUsed[index] = true;
            _used.Add(index);
        }

        _values[index] += amount;
    }

    public void Add(double factor, ReadOnlySpan<int> indexes, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < indexes.Length; i++)
        {
            Add(indexes[i], factor * values[i]);
        }
    }

    public void Clear()
    {
        foreach (int index in _used)
        {
            (_values[index], _isUsed[index]) = (0, false);
        }

        _used.Clear();
    }

    /// <summary>The entries that are not 0.</summary>
    public (int[] Indexes, double[] Values) ToArrays()
    {
        int[] indexes = [.. _used.FindAll(index => _values[index] != 0)];
        return (indexes, Array.ConvertAll(indexes, index => _values[index]));
    }
}
