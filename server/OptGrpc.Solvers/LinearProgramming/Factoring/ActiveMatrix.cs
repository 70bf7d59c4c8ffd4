using System.Diagnostics;
using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Factoring;

/// <summary>The part of a matrix that elimination has not reached: its columns, and its rows' patterns.</summary>
internal sealed class ActiveMatrix<T, TField>
    where T : struct, INumberBase<T>
    where TField : struct, IField<T>
{
    private TField _field;

    // For each row, one more than its place in the column being updated; 0 if it has no entry there.
    private int[] _places = [];

    public GrowingLists<(int Row, T Value)> Columns { get; } = new();

    public GrowingLists<int> Rows { get; } = new();

    public CountBuckets ColumnsByCount { get; } = new();

    public CountBuckets RowsByCount { get; } = new();

    public int ColumnsLeft { get; private set; }

    public long EntryCount { get; private set; }

    /// <summary>Takes what the singletons have left of a matrix.</summary>
    public void Load(
        SparseMatrix<T> columns, SingletonElimination<T, TField> left, TField field, CancellationToken cancellation)
    {
        const int Done = SingletonElimination<T, TField>.Done;
        int size = columns.Count;
        (_field, ColumnsLeft, EntryCount) = (field, 0, 0);
        Buffers.Reserve(ref _places, size, 0);
        Columns.Reset(size);
        Rows.Reset(size);
        ColumnsByCount.Reset(size);
        RowsByCount.Reset(size);
        ReadOnlySpan<int> columnCounts = left.ColumnCounts, rowCounts = left.RowCounts;
        for (int row = 0; row < size; row++)
        {
            if (rowCounts[row] != Done)
            {
                Rows.MakeRoom(row, rowCounts[row]);
                RowsByCount.Add(row, rowCounts[row]);
            }
        }

        for (int column = 0; column < size; column++)
        {
            if (columnCounts[column] != Done)
            {
                cancellation.ThrowIfCancellationRequested();
                Columns.MakeRoom(column, columnCounts[column]);
                ColumnsByCount.Add(column, columnCounts[column]);
                (ColumnsLeft, EntryCount) = (ColumnsLeft + 1, EntryCount + columnCounts[column]);
                var rows = columns.Indexes(column);
                for (int i = 0; i < rows.Length; i++)
                {
                    if (rowCounts[rows[i]] != Done)
                    {
                        Columns.Add(column, (rows[i], columns.Values(column)[i]));
                        Rows.Add(rows[i], column);
                    }
                }
            }
        }
    }

    /// <summary>One step of elimination, which moves the pivot's column into L and its row into U.</summary>
    public void Eliminate(int pivotRow, int pivotColumn, LuFactors<T> factors)
    {
        var inverse = _field.Invert(TakeEntry(pivotRow, pivotColumn));
        foreach (var (row, value) in Columns[pivotColumn])
        {
            factors.LowerColumns.Add(row, _field.Multiply(value, inverse));
        }

        RemoveColumn(pivotColumn);
        foreach (int column in Rows[pivotRow])
        {
            if (column != pivotColumn)
            {
                factors.UpperRows.Add(column, TakeEntry(pivotRow, column));
            }
        }

        Rows.Clear(pivotRow);
        RowsByCount.Remove(pivotRow);
        factors.EndStep(pivotRow, pivotColumn, inverse);

        int step = factors.Rank - 1;
        var rows = factors.LowerColumns.Indexes(step);
        var columns = factors.UpperRows.Indexes(step);
        var pivotRowValues = factors.UpperRows.Values(step);
        for (int i = 0; i < columns.Length; i++)
        {
            if (!rows.IsEmpty)
            {
                SubtractMultiple(columns[i], pivotRowValues[i], rows, factors.LowerColumns.Values(step));
            }

            pivotRowValues[i] = _field.Multiply(pivotRowValues[i], inverse);
            ColumnsByCount.Move(columns[i], Columns.Count(columns[i]));
        }

        foreach (int row in columns.IsEmpty ? [] : rows)
        {
            RowsByCount.Move(row, Rows.Count(row));
        }
    }

    public void RemoveColumn(int column)
    {
        foreach (var (row, _) in Columns[column])
        {
            Rows.RemoveAt(row, Rows[row].IndexOf(column));
            RowsByCount.Move(row, Rows.Count(row));
        }

        EntryCount -= Columns.Count(column);
        Columns.Clear(column);
        ColumnsByCount.Remove(column);
        ColumnsLeft--;
    }

    private T TakeEntry(int row, int column)
    {
        var entries = Columns[column];
        int place = 0;
        while (entries[place].Row != row)
        {
            place++;
        }

        var value = entries[place].Value;
        Columns.RemoveAt(column, place);
        EntryCount--;
        return value;
    }

    private void SubtractMultiple(int column, T factor, ReadOnlySpan<int> rows, ReadOnlySpan<T> multipliers)
    {
        Debug.Assert(rows.Length == multipliers.Length);
        int[] places = _places;
        var entries = Columns[column];
        for (int place = 0; place < entries.Length; place++)
        {
            places[entries[place].Row] = place + 1;
        }

        for (int i = 0; i < rows.Length; i++)
        {
            var change = _field.Multiply(factor, multipliers[i]);
            if (places[rows[i]] is > 0 and int place)
            {
                entries[place - 1].Value = _field.Subtract(entries[place - 1].Value, change);
            }
            else
            {
                Columns.Add(column, (rows[i], _field.Subtract(default, change)));
                Rows.Add(rows[i], column);
                EntryCount++;
                entries = Columns[column];
            }
        }

        foreach (var (row, _) in entries)
        {
            places[row] = 0;
        }
    }
}
