using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Floating.FirstOrder;

/// <summary>Approaches the optimum by gradient steps, to guess a basis that is only a few pivots from it.</summary>
/// <remarks>
/// This is the primal-dual hybrid gradient method with diagonal steps (Pock and Chambolle, 2011), reflected, drawn
/// towards an anchor and restarted (Lu and Yang, 2024). A step is two products with A and needs no factors, so on a
/// large sparse program some hundreds of steps save thousands of pivots.
/// </remarks>
internal sealed class GradientGuess
{
    // Packing and covering programs, which have no negative entry, settle far sooner than others.
    private const int MinRowsIfNonNegative = 500, MinRows = 2000;

    private const int MinStepsPerRestart = 64;
    private const double RestartGrowth = 0.3;

    // Once it takes this many steps to move one variable on or off its bound, pivots do that faster.
    private const int StepsPerChange = 10;

    // A guess that after this many steps still changes this many variables, both for each row, will not settle soon.
    private const double TrialStepsPerRow = 0.25, HopelessChanges = 0.125;

    private readonly int _rowCount, _columnCount;
    private readonly FlatMatrix _rows, _columns;
    private readonly Iterates _values, _prices;
    private readonly DenseVector _costs = new(), _pricedColumns = new(), _rowTotals = new();

    // How much longer the prices' steps are, and the values' shorter, than the matrix alone suggests.
    private double _balance = 1;

    private GradientGuess(ScaledProgram program, WorkingBounds bounds)
    {
        (_rowCount, _columnCount) = (program.RowCount, program.ColumnCount);
        _columns = new(program.Columns, _rowCount);
        _rows = new(new SparseMatrix<double>().Transpose(program.Columns, _rowCount), _columnCount);
        _values = new(bounds, 0, _columnCount, _columns);
        _prices = new(bounds, _columnCount, _rowCount, _rows);
        program.Costs.Span[.._columnCount].CopyTo(_costs.Reset(_columnCount));
    }

    public DenseVector Prices => _prices.Next;

    public static bool Suits(ScaledProgram program) => program is { IsDense: false, RowCount: >= MinRowsIfNonNegative }
        && (program.RowCount >= MinRows || !program.Columns.AllValues.ContainsAnyInRange(double.MinValue, 0));

    /// <returns>Null if the guess has not settled within a step for each row.</returns>
    public static GradientGuess? TryMake(ScaledProgram program, WorkingBounds bounds, CancellationToken cancellation)
    {
        var guess = new GradientGuess(program, bounds);
        for (int total = 0, length; total < program.RowCount; total += length)
        {
            length = Math.Max(MinStepsPerRestart, (int)(RestartGrowth * total));
            for (int step = 0; step < length; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                guess.Step(anchorShare: 1.0 / (step + 2));
            }

            int changes = guess.CountChanges();
            if (changes <= length / StepsPerChange)
            {
                return guess;
            }

            if (total + length >= TrialStepsPerRow * program.RowCount && changes > HopelessChanges * program.RowCount)
            {
                return null;
            }

            guess.Restart();
        }

        return null;
    }

    /// <summary>One variable per row: those furthest from their bounds, and then the cheapest to move.</summary>
    public void ChooseBasics(Span<int> basics)
    {
        static double Rank(double room, double reducedCost, double weight) =>
            room > 0 ? -room * Math.Sqrt(weight) : Math.Abs(reducedCost) / Math.Sqrt(weight);

        _rows.Combine(Prices, _pricedColumns);
        _columns.Combine(_values.Next, _rowTotals);
        var ranks = new double[_columnCount + _rowCount];
        for (int column = 0; column < _columnCount; column++)
        {
            double room = _values.Room(column, _values.Next[column]);
            ranks[column] = Rank(room, _costs[column] - _pricedColumns[column], _values.Weights[column] * _balance);
        }

        for (int row = 0; row < _rowCount; row++)
        {
            double room = Prices[row] == 0 ? _prices.Room(row, _rowTotals[row]) : 0;
            ranks[_columnCount + row] = Rank(room, Prices[row], _balance / _prices.Weights[row]);
        }

        int[] variables = [.. Enumerable.Range(0, ranks.Length)];
        Array.Sort(ranks, variables);
        variables.AsSpan(0, basics.Length).CopyTo(basics);
    }

    /// <summary>Whether the guess has a variable nearer to its upper bound than to its lower.</summary>
    public bool IsNearerUpper(int variable) => variable < _columnCount
        ? _values.Upper[variable] - _values.Next[variable] < _values.Next[variable] - _values.Lower[variable]
        : Prices[variable - _columnCount] < 0;

    private void Step(double anchorShare)
    {
        _rows.Combine(_prices.Current, _pricedColumns);
        StepValues();
        _values.Reflect();
        _columns.Combine(_values.Current, _rowTotals);
        StepPrices();
        _prices.Reflect();
        _values.DrawToAnchor(anchorShare);
        _prices.DrawToAnchor(anchorShare);
    }

    /// <summary>Each value moves against its reduced cost, as far as its bounds allow.</summary>
    private void StepValues()
    {
        Span<Vector<double>> next = _values.Next.Vectors, current = _values.Current.Vectors;
        Span<Vector<double>> lower = _values.Lower.Vectors, upper = _values.Upper.Vectors;
        Span<Vector<double>> weights = _values.Weights.Vectors, costs = _costs.Vectors, priced = _pricedColumns.Vectors;
        for (int i = 0; i < next.Length; i++)
        {
            var moved = current[i] - ((costs[i] - priced[i]) / (weights[i] * _balance));
            next[i] = Vector.ClampNative(moved, lower[i], upper[i]);
        }
    }

    /// <summary>Each price moves by how far its row is out of bounds, and is 0 for a row well within them.</summary>
    private void StepPrices()
    {
        Span<Vector<double>> next = _prices.Next.Vectors, current = _prices.Current.Vectors;
        Span<Vector<double>> lower = _prices.Lower.Vectors, upper = _prices.Upper.Vectors;
        Span<Vector<double>> weights = _prices.Weights.Vectors, totals = _rowTotals.Vectors;
        double inverseBalance = 1 / _balance;
        for (int i = 0; i < next.Length; i++)
        {
            var weight = weights[i] * inverseBalance;
            var total = totals[i] - (current[i] * weight);
            next[i] = (Vector.ClampNative(total, lower[i], upper[i]) - total) / weight;
        }
    }

    /// <summary>How many variables have moved on or off a bound since the last restart.</summary>
    private int CountChanges()
    {
        bool IsInside(int column, DenseVector values) => _values.Room(column, values[column]) > 0;
        return Enumerable.Range(0, _columnCount).Count(j => IsInside(j, _values.Anchor) != IsInside(j, _values.Next))
            + Enumerable.Range(0, _rowCount).Count(i => (_prices.Anchor[i] == 0) != (Prices[i] == 0));
    }

    /// <summary>Also lengthens the steps of whichever half has had further to go.</summary>
    private void Restart()
    {
        double ratio = _prices.Restart() / _values.Restart();
        _balance = double.IsNormal(ratio) ? Math.Sqrt(_balance * ratio) : _balance;
    }
}
