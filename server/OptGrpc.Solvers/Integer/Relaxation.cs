using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Floating;

namespace OptGrpc.Solvers.Integer;

/// <summary>The model with its cuts, as a linear program in doubles: the search's way to the simplex.</summary>
/// <remarks>Nothing here needs to be right: only its multipliers are used, by way of <see cref="SafeSum"/>.</remarks>
internal sealed class Relaxation(IntegerModel model, CancellationToken cancellation)
{
    private readonly FloatingSolver _solver = new();
    private readonly LinearProgram _program = new();

    // The model's column and row of each one here. Columns that are fixed at the root are left out.
    private int[] _columns = [], _rows = [];
    private int[] _placeOfColumn = [];
    private (int Column, int Place)[] _integers = [];
    private double _fixedCost;

    /// <summary>Of each of the model's columns, after a solve that was optimal.</summary>
    public double[] Values { get; } = new double[model.ColumnCount];

    public double Cost => _solver.Cost + _fixedCost;

    /// <summary>Pivots and solves so far.</summary>
    public long Work => _solver.Basis.PivotCount + SolveCount;

    public ReadOnlySpan<int> Rows => _rows;

    public int EntryCount => _program.Columns.EntryCount + _program.VariableCount;

    private long SolveCount { get; set; }

    /// <summary>Takes all the constraints, and a basis of the model's program.</summary>
    public void Start(Domain root, ReadOnlySpan<VariableState> basis)
    {
        (_columns, _rows) = ([.. Enumerable.Range(0, model.ColumnCount)], [.. Enumerable.Range(0, model.ObjectiveRow)]);
        Rebuild(root, basis.ToArray(), addedRows: []);
    }

    /// <summary>Adds cuts, and drops slack cuts and fixed columns. Saved bases no longer fit.</summary>
    public void Rebuild(Domain root, IEnumerable<int> addedRows) => Rebuild(root, SaveBasis(), addedRows);

    public VariableState[] SaveBasis() => _solver.States.ToArray();

    public void LoadBasis(VariableState[] basis) => _solver.LoadBasis(basis, cancellation);

    /// <summary>Solves within the integer columns' bounds, from the present basis.</summary>
    public StopReason Solve(Domain domain, double cutoff)
    {
        Span<double> lower = _program.Lower, upper = _program.Upper;
        foreach (var (column, place) in _integers)
        {
            if (lower[place] != domain.Lower[column] || upper[place] != domain.Upper[column])
            {
                SetBounds(place, domain.Lower[column], domain.Upper[column]);
            }
        }

        var reason = Resolve(cutoff, FloatingSolver.MaxPivotsPerVariable * _program.VariableCount);
        if (reason == StopReason.Optimal)
        {
            _solver.Basis.ReadBasicValues();
            for (int place = 0; place < _columns.Length; place++)
            {
                Values[_columns[place]] = _solver.Value(place);
            }
        }

        return reason;
    }

    /// <summary>Estimates the cost under one more bound. The caller must then load the basis again.</summary>
    /// <returns>Infinity if the bound seems to leave no plan within the cutoff.</returns>
    public double Probe(BoundChange change, double cutoff, int maxPivots)
    {
        int place = _placeOfColumn[change.Column];
        var (lower, upper) = (_program.Lower[place], _program.Upper[place]);
        bool isLower = change.Side == VariableState.AtLower;
        SetBounds(place, isLower ? change.Value : lower, isLower ? upper : change.Value);
        var reason = Resolve(cutoff, maxPivots);
        SetBounds(place, lower, upper);
        return reason is StopReason.Infeasible or StopReason.Cutoff || Cost > cutoff ? double.PositiveInfinity : Cost;
    }

    /// <summary>Adds up the rows at their prices, less the cost.</summary>
    public void CombinePrices(SafeSum sum)
    {
        sum.Clear();
        sum.SubtractCost();
        for (int place = 0; place < _rows.Length; place++)
        {
            if (_solver.States[_columns.Length + place] != VariableState.Basic)
            {
                sum.Add(_rows[place], _solver.ReducedCost(_columns.Length + place));
            }
        }
    }

    /// <summary>After an infeasible solve, adds up the rows by the dual ray.</summary>
    public void CombineRay(SafeSum sum)
    {
        sum.Clear();
        int position = _solver.Basis.Basics.IndexOf(_solver.Stop.Variable);
        int sign = _solver.Basis.BasicValues[position] > _solver.Basis.BasicUpper[position] ? 1 : -1;
        foreach (var (row, weight) in InverseRow(_solver.Stop.Variable))
        {
            sum.Add(row, sign * weight);
        }
    }

    /// <summary>The rows whose sum gives a basic column by the nonbasic variables; none for another.</summary>
    public IEnumerable<(int Row, double Weight)> TableauRow(int column)
    {
        int position = _solver.Basis.Basics.IndexOf(_placeOfColumn[column]);
        if (position < 0)
        {
            return [];
        }

        _solver.Basis.ComputePivotRow(position);
        return InverseRow(_placeOfColumn[column]);
    }

    /// <summary>The one that was last computed, in the model's units.</summary>
    private IEnumerable<(int Row, double Weight)> InverseRow(int basic)
    {
        var scaling = _solver.Basis.Program.Scaling;
        for (int place = 0; place < _rows.Length; place++)
        {
            if (_solver.Basis.InverseRow[place] is not 0 and var weight)
            {
                yield return (_rows[place], weight * scaling.Unit(basic) / scaling.Unit(_columns.Length + place));
            }
        }
    }

    private StopReason Resolve(double cutoff, long maxPivots)
    {
        cancellation.ThrowIfCancellationRequested();
        SolveCount++;
        _solver.ResolveNearby(cutoff - _fixedCost, maxPivots, cancellation);
        return _solver.Stop.Reason;
    }

    private void SetBounds(int place, double lower, double upper)
    {
        (_program.Lower[place], _program.Upper[place]) = (lower, upper);
        _solver.UpdateBounds(_program, place);
    }

    private void Rebuild(Domain root, VariableState[] basis, IEnumerable<int> addedRows)
    {
        // Leaving out nonbasic columns and basic rows leaves a basis.
        var columns = _columns.Zip(basis)
            .Where(each => each.Second == VariableState.Basic || !root.IsFixed(each.First)).ToList();
        var rows = _rows.Zip(basis.Skip(_columns.Length))
            .Where(each => each.Second != VariableState.Basic || each.First < model.ObjectiveRow).ToList();
        _columns = [.. columns.Select(each => each.First)];
        _rows = [.. rows.Select(each => each.First), .. addedRows];
        _placeOfColumn = [.. Enumerable.Repeat(-1, model.ColumnCount)];
        foreach (var (place, column) in _columns.Index())
        {
            _placeOfColumn[column] = place;
        }

        _integers = [.. _columns.Where(column => model.IsInteger[column]).Select(each => (each, _placeOfColumn[each]))];
        root.Lower.Span.CopyTo(Values);
        WriteProgram(root);
        _solver.Load(_program, [.. columns.Concat(rows).Select(each => each.Second)], cancellation);
    }

    private void WriteProgram(Domain root)
    {
        var rows = new SparseMatrix<double>();
        _program.Reset(_rows.Length, _columns.Length, expectedEntries: 0);
        foreach (var (place, row) in _rows.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            rows.AddRenumbered(model.Rows, row, _placeOfColumn);
            rows.EndVector();
            double constant = SumOfFixed(row, root);
            _program.BoundRow(place, model.Limits[row].Lower - constant, model.Limits[row].Upper - constant);
        }

        _program.Columns.Transpose(rows, _columns.Length);
        _fixedCost = model.Program.Objective.Sign * SumOfFixed(model.ObjectiveRow, root);

        // A continuous column's implied bounds would only add ties.
        foreach (var (place, column) in _columns.Index())
        {
            var (lower, upper) = model.IsInteger[column]
                ? (root.Lower[column], root.Upper[column])
                : (model.Program.Lower[column], model.Program.Upper[column]);
            _program.SetColumn(place, model.Program.Costs[column], lower, upper);
        }
    }

    private double SumOfFixed(int row, Domain root)
    {
        var columns = model.Rows.Indexes(row);
        double sum = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            sum += _placeOfColumn[columns[i]] < 0 ? model.Rows.Values(row)[i] * root.Lower[columns[i]] : 0;
        }

        return sum;
    }
}
