namespace OptGrpc.Solvers.LinearProgramming.Floating.Presolving;

internal enum ReductionRule : byte
{
    /// <summary>The row can never be broken.</summary>
    RedundantRow,

    /// <summary>The row has one column, and becomes bounds on it.</summary>
    SingletonRow,

    /// <summary>The row holds only if all its columns are at bounds. They are fixed after it.</summary>
    ForcingRow,

    /// <summary>The row is an equation in the column and another, which takes over its entries and bounds.</summary>
    DoubletonEquation,

    /// <summary>The column's bounds are equal, or it is known to be best at one of them.</summary>
    FixedColumn,

    /// <summary>The column is only in one row, which is tight. The row's own variable takes its place.</summary>
    SlackColumn,
}

/// <summary>One step of presolve, with what it takes to undo it. A row is named by its variable.</summary>
internal readonly record struct Reduction(ReductionRule Rule, int Row = -1, int Column = -1)
{
    /// <summary>The column's entry in the row.</summary>
    public double Entry { get; init; }

    /// <summary>The column of a doubleton equation that stays, and its entry.</summary>
    public (int Column, double Entry) Kept { get; init; }

    /// <summary>Which bounds of the column that stays were made tighter.</summary>
    public (bool Lower, bool Upper) Tightened { get; init; }

    /// <summary>The bound at which a row forces or a column is fixed. Null if its bounds are equal.</summary>
    public VariableState? Side { get; init; }
}
