using OptGrpc.Solvers.LinearProgramming.Factoring;

namespace OptGrpc.Solvers.LinearProgramming.Floating.Presolving;

/// <summary>A program by rows and by columns, which can be removed. Its factors are multiplied in.</summary>
/// <remarks>
/// Rows and columns are both named by their variables. A removed one stays in the others' lists, and its own list is
/// never changed again, which is what postsolve needs.
/// </remarks>
internal sealed class WorkingProgram
{
    // A sum that is this share of its terms, or less, is taken to have cancelled.
    private const double Cancellation = 1e-12;

    private readonly GrowingLists<(int Variable, double Value)> _lines = new();

    public WorkingProgram(LinearProgram program)
    {
        int count = program.VariableCount;
        ColumnCount = program.ColumnCount;
        (Lower, Upper, Costs) = (new double[count], new double[count], new double[count]);
        (Lengths, IsRemoved, IsChanged) = (new int[count], new bool[count], new bool[count]);
        program.Costs.CopyTo(Costs);
        Array.Fill(IsChanged, true);
        foreach (int row in program.Columns.AllIndexes)
        {
            Lengths[ColumnCount + row]++;
        }

        _lines.Reset(count, 2 * program.Columns.EntryCount);
        for (int variable = 0; variable < count; variable++)
        {
            Lower[variable] = program.Lower[variable] * program.BoundFactor(variable);
            Upper[variable] = program.Upper[variable] * program.BoundFactor(variable);
            Lengths[variable] += variable < ColumnCount ? program.Columns.Indexes(variable).Length : 0;
            _lines.MakeRoom(variable, Lengths[variable]);
        }

        for (int column = 0; column < ColumnCount; column++)
        {
            var rows = program.Columns.Indexes(column);
            var values = program.Columns.Values(column);
            for (int i = 0; i < rows.Length; i++)
            {
                double value = values[i] * program.EntryFactors[column];
                _lines.Add(column, (ColumnCount + rows[i], value));
                _lines.Add(ColumnCount + rows[i], (column, value));
            }
        }
    }

    public int ColumnCount { get; }

    public int VariableCount => Lower.Length;

    public int RemovedCount { get; private set; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Costs { get; }

    /// <summary>How many entries of each row and column are left.</summary>
    public int[] Lengths { get; }

    public bool[] IsRemoved { get; }

    /// <summary>Whether a row or column is worth looking at again.</summary>
    public bool[] IsChanged { get; }

    /// <summary>The entries of a row or a column, those of removed ones included.</summary>
    public Span<(int Variable, double Value)> this[int variable] => _lines[variable];

    /// <summary>The first entry that is left, after skipping some that are left too.</summary>
    public (int Variable, double Value) Entry(int variable, int skipped = 0)
    {
        var entries = this[variable];
        int place = 0;
        while (IsRemoved[entries[place].Variable] || skipped-- > 0)
        {
            place++;
        }

        return entries[place];
    }

    public void Remove(int variable)
    {
        IsRemoved[variable] = true;
        RemovedCount++;
        foreach (var (crossing, _) in this[variable])
        {
            Lengths[crossing]--;
            IsChanged[crossing] = true;
        }
    }

    public void SetBounds(int variable, double lower, double upper)
    {
        (Lower[variable], Upper[variable], IsChanged[variable]) = (lower, upper, true);
        foreach (var (crossing, _) in this[variable])
        {
            IsChanged[crossing] = true;
        }
    }

    /// <summary>Takes a constant out of a row's sum.</summary>
    public void Shift(int row, double amount) =>
        (Lower[row], Upper[row]) = (Sum(Lower[row], -amount), Sum(Upper[row], -amount));

    public void AddToCost(int column, double amount) =>
        (Costs[column], IsChanged[column]) = (Sum(Costs[column], amount), true);

    public void AddToEntry(int row, int column, double amount)
    {
        AddToLine(row, column, amount);
        AddToLine(column, row, amount);
    }

    /// <summary>Writes what is left.</summary>
    /// <returns>The variable here of each variable there.</returns>
    public int[] WriteTo(LinearProgram reduced)
    {
        int[] kept = new int[VariableCount - RemovedCount], placeOf = new int[VariableCount];
        int columnCount = IsRemoved.AsSpan(0, ColumnCount).Count(false), entryCount = 0;
        for (int variable = 0, place = 0; variable < VariableCount; variable++)
        {
            if (!IsRemoved[variable])
            {
                (kept[place], placeOf[variable]) = (variable, place++);
                entryCount += variable < ColumnCount ? Lengths[variable] : 0;
            }
        }

        reduced.Reset(kept.Length - columnCount, columnCount, entryCount);
        foreach (int column in kept.AsSpan(0, columnCount))
        {
            foreach (var (row, value) in this[column])
            {
                if (!IsRemoved[row])
                {
                    reduced.Columns.Add(placeOf[row] - columnCount, value);
                }
            }

            reduced.EndColumn(Costs[column], Lower[column], Upper[column]);
        }

        foreach (int row in kept.AsSpan(columnCount))
        {
            reduced.BoundRow(placeOf[row] - columnCount, Lower[row], Upper[row]);
        }

        return kept;
    }

    private static double Sum(double left, double right) =>
        Math.Abs(left + right) > Cancellation * Math.Abs(right) ? left + right : 0;

    private void AddToLine(int line, int crossing, double amount)
    {
        var entries = this[line];
        int place = 0;
        while (place < entries.Length && entries[place].Variable != crossing)
        {
            place++;
        }

        if (place == entries.Length)
        {
            _lines.Add(line, (crossing, amount));
            Lengths[line]++;
        }
        else if ((entries[place].Value = Sum(entries[place].Value, amount)) == 0)
        {
            _lines.RemoveAt(line, place);
            Lengths[line]--;
        }
    }
}
