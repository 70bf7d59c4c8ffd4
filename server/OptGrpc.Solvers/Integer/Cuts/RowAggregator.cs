namespace OptGrpc.Solvers.Integer.Cuts;

/// <summary>Finds sums of a few rows that are worth rounding (Marchand and Wolsey, 2001).</summary>
/// <remarks>
/// A continuous column far from its bounds weakens a cut. So it is replaced by the integer column that bounds it in a
/// row of two, or else eliminated with another row that binds.
/// </remarks>
internal sealed class RowAggregator
{
    private const int MaxEliminations = 6, MaxCutsPerRow = 2;
    private const int MaxRowLength = 500;

    // A column at its variable bound is eliminated too, but after the others: this share of its distance counts.
    private const double BoundedShare = 0.01;

    private readonly IntegerModel _model;
    private readonly Domain _root;
    private readonly double[] _values;
    private readonly MixedIntegerRounding _rounding;

    // For each continuous column, the row of two entries that bounds it most nearly, and two rows to eliminate it.
    private readonly Link[] _variableBounds, _eliminators;

    public RowAggregator(SearchContext context, Domain root, MixedIntegerRounding rounding)
    {
        (_model, _root, _values, _rounding) = (context.Model, root, context.Relaxation.Values, rounding);
        (_variableBounds, _eliminators) = (new Link[_model.ColumnCount], new Link[2 * _model.ColumnCount]);
        foreach (int row in context.Relaxation.Rows)
        {
            NoteLinks(row);
        }
    }

    /// <summary>Adds the best cut from each of the sums that start with a row.</summary>
    public void Separate(int row, List<Cut> cuts)
    {
        if (_model.Rows.Indexes(row).Length > MaxRowLength || IsVariableBound(row))
        {
            return;
        }

        // The sign makes the row's slack a positive term, which the textbook cut drops.
        var (lower, upper) = _model.Limits[row];
        _rounding.Clear();
        _rounding.Add(row, upper - _rounding.Levels[row] <= _rounding.Levels[row] - lower ? 1 : -1);
        for (int eliminations = 0, found = 0; ; eliminations++)
        {
            var (weakest, eliminator) = FindWeakestColumn();
            if (Substitutions().Select(TryRound).MaxBy(cut => cut?.Efficacy) is { } best)
            {
                cuts.Add(best);
                found++;
            }

            if (weakest < 0 || eliminations == MaxEliminations || found == MaxCutsPerRow)
            {
                return;
            }

            Eliminate(weakest, eliminator);
        }
    }

    /// <summary>
    /// The sets of columns to replace by their variable bounds. In a flow's balance, replacing only the inflows or
    /// only the outflows gives a flow cover.
    /// </summary>
    private List<int[]> Substitutions()
    {
        bool IsNearest(int column) => IsPresent(column) && _variableBounds[column] is { Entry: not 0 } link
            && link.Distance <= DistanceToBounds(column) + Brancher.Tolerance && !_rounding.Uses(link.Row);
        int[] all = Array.FindAll(_rounding.Coefficients.Indexes.ToArray(), IsNearest);
        int[] positive = Array.FindAll(all, column => _rounding.Coefficients[column] > 0);
        int[] negative = [.. all.Except(positive)];
        return positive.Length == 0 || negative.Length == 0 ? [all] : [all, positive, negative];
    }

    private Cut? TryRound(int[] substituted)
    {
        int count = _rounding.RowCount;
        foreach (int column in substituted)
        {
            Eliminate(column, _variableBounds[column]);
        }

        var cut = _rounding.TryRoundBest();
        _rounding.KeepFirstRows(count);
        return cut;
    }

    private bool IsVariableBound(int row) =>
        _model.Rows.Indexes(row) is [int first, int second] && _model.IsInteger[first] != _model.IsInteger[second];

    private (int Column, Link Eliminator) FindWeakestColumn()
    {
        var (weakest, eliminator, furthest) = (-1, default(Link), Brancher.Tolerance);
        foreach (int column in _rounding.Coefficients.Indexes)
        {
            double distance = IsPresent(column) ? DistanceToBounds(column) : 0;
            if (_variableBounds[column] is { Entry: not 0 } bound)
            {
                distance = Math.Min(distance, bound.Distance + (BoundedShare * distance));
            }

            foreach (var link in distance > furthest ? _eliminators.AsSpan(2 * column, 2) : [])
            {
                if (link.Entry != 0 && weakest != column && !_rounding.Uses(link.Row))
                {
                    (weakest, eliminator, furthest) = (column, link, distance);
                }
            }
        }

        return (weakest, eliminator);
    }

    private bool IsPresent(int column) => !_model.IsInteger[column] && Math.Abs(_rounding.Coefficients[column]) > 1e-9;

    private void Eliminate(int column, Link link) =>
        _rounding.Add(link.Row, -_rounding.Coefficients[column] / link.Entry);

    private double DistanceToBounds(int column) =>
        Math.Min(_values[column] - _root.Lower[column], _root.Upper[column] - _values[column]);

    private void NoteLinks(int row)
    {
        var columns = _model.Rows.Indexes(row);
        var (lower, upper) = _model.Limits[row];
        double slack = Math.Max(0, Math.Min(upper - _rounding.Levels[row], _rounding.Levels[row] - lower));
        bool isVariableBound = IsVariableBound(row);
        for (int i = 0; i < columns.Length && (isVariableBound || row < _model.ObjectiveRow); i++)
        {
            double entry = _model.Rows.Values(row)[i], distance = slack / Math.Abs(entry);
            var link = new Link(row, entry, distance < Brancher.Tolerance ? 0 : distance, columns.Length);
            if (isVariableBound)
            {
                link.KeepIfBetter(ref _variableBounds[columns[i]]);
            }
            else if (link.Distance == 0 && columns.Length <= MaxRowLength)
            {
                link.KeepIfBetter(ref _eliminators[2 * columns[i]])
                    .KeepIfBetter(ref _eliminators[(2 * columns[i]) + 1]);
            }
        }
    }

    /// <summary>A row of a column, and how far the column can move before it binds. The default is none.</summary>
    private readonly record struct Link(int Row, double Entry, double Distance, int Length)
    {
        /// <returns>The one that is not kept.</returns>
        public Link KeepIfBetter(ref Link kept)
        {
            var other = this;
            if (Entry != 0 && (kept.Entry == 0 || (Distance, Length).CompareTo((kept.Distance, kept.Length)) < 0))
            {
                (kept, other) = (this, kept);
            }

            return other;
        }
    }
}
