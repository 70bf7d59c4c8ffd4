namespace OptGrpc.Solvers.Integer.Heuristics;

/// <summary>Makes a plan by rounding each column the way that breaks no row, and then using up the slack.</summary>
internal sealed class Rounder(SearchContext context, Domain root)
{
    private const double Tolerance = 1e-9;

    private readonly IntegerModel _model = context.Model;
    private readonly double[] _values = new double[context.Model.ColumnCount];
    private readonly double[] _levels = new double[context.Model.ObjectiveRow];

    // The integer columns that have a cost, the dearest first.
    private readonly int[] _byCost =
    [
        .. context.Model.Integers.Where(column => context.Model.Program.Costs[column] != 0)
            .OrderByDescending(column => Math.Abs(context.Model.Program.Costs[column])),
    ];

    /// <summary>Starts from values that keep every row.</summary>
    public bool TryImprove(ReadOnlySpan<double> start)
    {
        Array.Clear(_values);
        Array.Clear(_levels);
        for (int column = 0; column < start.Length; column++)
        {
            Move(column, start[column]);
        }

        foreach (int column in _model.Integers)
        {
            if (!TryRound(column))
            {
                return false;
            }
        }

        foreach (int column in _byCost)
        {
            int sign = -Math.Sign(_model.Program.Costs[column]);
            Move(column, sign * Math.Floor(Room(column, sign)) is var step && double.IsFinite(step) ? step : 0);
        }

        double cost = 0;
        for (int column = 0; column < _values.Length; column++)
        {
            cost += _model.Program.Costs[column] * _values[column];
        }

        return !context.Incumbent.SeemsBeaten(cost) && context.Incumbent.TryRound(_values);
    }

    private bool TryRound(int column)
    {
        double value = _values[column];
        if (Math.Abs(value - Math.Round(value)) < Brancher.Tolerance)
        {
            return true;
        }

        int cheaper = _model.Program.Costs[column] > 0 ? -1 : 1;
        foreach (int sign in (ReadOnlySpan<int>)[cheaper, -cheaper])
        {
            double distance = Math.Ceiling(sign * value) - (sign * value);
            if (Room(column, sign) >= distance)
            {
                Move(column, sign * distance);
                return true;
            }
        }

        return false;
    }

    /// <summary>How far a column can move alone.</summary>
    private double Room(int column, int sign)
    {
        double room = sign > 0 ? root.Upper[column] - _values[column] : _values[column] - root.Lower[column];
        var rows = room > Tolerance ? _model.Program.Columns.Indexes(column) : [];
        var entries = _model.Program.Columns.Values(column);
        for (int i = 0; i < rows.Length; i++)
        {
            double rate = sign * entries[i] * _model.Program.EntryFactors[column];
            double limit = rate > 0 ? _model.Limits[rows[i]].Upper : _model.Limits[rows[i]].Lower;
            room = double.MinNative(room, (limit - _levels[rows[i]]) / rate);
        }

        return Math.Max(room, 0) + Tolerance;
    }

    private void Move(int column, double step)
    {
        _values[column] += step;
        var rows = step == 0 ? [] : _model.Program.Columns.Indexes(column);
        var entries = _model.Program.Columns.Values(column);
        for (int i = 0; i < rows.Length; i++)
        {
            _levels[rows[i]] += step * entries[i] * _model.Program.EntryFactors[column];
        }
    }
}
