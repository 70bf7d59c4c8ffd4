namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Bounds that are easier for the dual simplex than the program's own, and have the same optimum.</summary>
/// <remarks>
/// A variable with two bounds is dual feasible at one of them, whatever its reduced cost. So a column with no upper
/// bound gets one where a row implies it. If rounding makes that wrong, the exact simplex corrects the result.
/// </remarks>
internal sealed class WorkingBounds
{
    // A bound this far out stands for "no limit", and a variable placed at it would swamp every other value.
    private const double Remote = 1e12;

    // An implied bound is set beyond the true one, so that no feasible point meets it.
    private const double ImpliedFactor = 1.25, ImpliedMargin = 1e-3;

    private readonly DenseVector _roomAbove = new(), _roomBelow = new();

    public DenseVector Lower { get; } = new();

    public DenseVector Upper { get; } = new();

    public bool HasImplied { get; private set; }

    public bool OmitsRemote { get; private set; }

    /// <summary>Takes the program's bounds, less the remote ones unless it is known that they matter.</summary>
    public void Load(ScaledProgram program)
    {
        (HasImplied, OmitsRemote) = (false, false);
        Lower.CopyFrom(program.Lower);
        Upper.CopyFrom(program.Upper);
        for (int variable = 0; variable < program.VariableCount; variable++)
        {
            Load(program, variable);
        }
    }

    public void Load(ScaledProgram program, int variable)
    {
        var (lower, upper) = (program.Lower[variable], program.Upper[variable]);
        bool omitsLower = lower is < -Remote and > double.NegativeInfinity && upper > -Remote && !program.UsesAllBounds;
        bool omitsUpper = upper is > Remote and < double.PositiveInfinity && lower < Remote && !program.UsesAllBounds;
        Lower[variable] = omitsLower ? double.NegativeInfinity : lower;
        Upper[variable] = omitsUpper ? double.PositiveInfinity : upper;
        OmitsRemote |= omitsLower || omitsUpper;
    }

    public void AddImplied(ScaledProgram program, CancellationToken cancellation)
    {
        // With no negative cost, every column is dual feasible at its lower bound already.
        if (!program.Costs.Span.ContainsAnyInRange(double.MinValue, -double.Epsilon))
        {
            return;
        }

        MeasureRoom(program, cancellation);
        for (int column = 0; column < program.ColumnCount; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (double.IsPositiveInfinity(Upper[column]) && double.IsFinite(Lower[column])
                && LongestRise(program, column) is < Remote and var rise)
            {
                Upper[column] = Lower[column] + (ImpliedFactor * Math.Max(rise, 0)) + ImpliedMargin;
                HasImplied = true;
            }
        }
    }

    /// <summary>How far each row can rise from the least that its columns can sum to, and fall from the most.</summary>
    private void MeasureRoom(ScaledProgram program, CancellationToken cancellation)
    {
        var above = _roomAbove.Reset(program.RowCount);
        var below = _roomBelow.Reset(program.RowCount);
        for (int row = 0; row < above.Length; row++)
        {
            (above[row], below[row]) = (Upper[program.ColumnCount + row], -Lower[program.ColumnCount + row]);
        }

        for (int column = 0; column < program.ColumnCount; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = program.Columns.Indexes(column);
            var values = program.Columns.Values(column);
            var (lower, upper) = (Lower[column], Upper[column]);
            for (int i = 0; i < rows.Length; i++)
            {
                above[rows[i]] -= double.MinNative(values[i] * lower, values[i] * upper);
                below[rows[i]] += double.MaxNative(values[i] * lower, values[i] * upper);
            }
        }
    }

    private double LongestRise(ScaledProgram program, int column)
    {
        var rows = program.Columns.Indexes(column);
        var values = program.Columns.Values(column);
        double longest = double.PositiveInfinity;
        for (int i = 0; i < rows.Length; i++)
        {
            double room = values[i] > 0 ? _roomAbove[rows[i]] : _roomBelow[rows[i]];
            longest = double.MinNative(longest, room / Math.Abs(values[i]));
        }

        return longest;
    }
}
