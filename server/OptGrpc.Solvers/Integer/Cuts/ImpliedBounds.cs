namespace OptGrpc.Solvers.Integer.Cuts;

/// <summary>Cuts from a row in which a yes/no column lets other columns go further than their own bounds do.</summary>
/// <remarks>
/// Read the row as Σ w ≤ room + M·y, where each w is from 0 to its width. For any set of the w, M can be
/// that sum less the room. This shrinks a big-M, and gives x ≤ u·y for each x that a closed y shuts off.
/// </remarks>
internal sealed class ImpliedBounds(SearchContext context, Domain root, SplitCutProver prover)
{
    private readonly IntegerModel _model = context.Model;
    private readonly SparseSum _split = new(context.Model.ColumnCount), _wanted = new(context.Model.ColumnCount);
    private readonly List<(int Column, double Entry, double Width, double Surplus)> _set = [];

    private double[] Values => context.Relaxation.Values;

    /// <summary>Reads one side of the row as sign × sum ≥ sign × limit.</summary>
    public void Separate(int row, int sign, double limit, List<Cut> cuts)
    {
        var columns = _model.Rows.Indexes(row);
        var entries = _model.Rows.Values(row);
        double slack = -sign * limit;
        for (int i = 0; i < columns.Length; i++)
        {
            slack += sign * entries[i] * Best(columns[i], sign * entries[i]);
        }

        for (int i = 0; i < columns.Length && double.IsFinite(slack); i++)
        {
            int choice = columns[i];
            double entry = sign * entries[i], room = slack - Math.Abs(entry);
            if (root.Upper[choice] - root.Lower[choice] == 1 && _model.IsInteger[choice]
                && Brancher.IsFractional(Values[choice], choice, root, Brancher.Tolerance))
            {
                double open = 1 - Math.Abs(Best(choice, entry) - Values[choice]);
                FindSet(row, sign, choice, open);
                bool hasRoom = room > 1e-9 * slack;
                for (int first = 0; first < (hasRoom ? 1 : _set.Count); first++)
                {
                    var set = hasRoom ? _set : _set.GetRange(first, 1);
                    double violation = set.Sum(each => each.Surplus) - (room * (1 - open));
                    if (violation > Brancher.Tolerance * Math.Abs(entry) / 1000
                        && TryCut(row, sign, (choice, entry), set, room, violation) is { } cut)
                    {
                        cuts.Add(cut);
                    }
                }
            }
        }
    }

    private double Best(int column, double entry) => entry > 0 ? root.Upper[column] : root.Lower[column];

    /// <summary>The columns that use more than their share of their width.</summary>
    private void FindSet(int row, int sign, int choice, double open)
    {
        _set.Clear();
        var columns = _model.Rows.Indexes(row);
        for (int i = 0; i < columns.Length; i++)
        {
            var (column, entry) = (columns[i], sign * _model.Rows.Values(row)[i]);
            double width = Math.Abs(entry) * (root.Upper[column] - root.Lower[column]);
            double surplus = (entry * (Best(column, entry) - Values[column])) - (open * width);
            if (column != choice && surplus > Brancher.Tolerance * width)
            {
                _set.Add((column, entry, width, surplus));
            }
        }
    }

    private Cut? TryCut(
        int row,
        int sign,
        (int Column, double Entry) choice,
        List<(int Column, double Entry, double Width, double Surplus)> set,
        double room,
        double violation)
    {
        _wanted.Clear();
        set.ForEach(each => _wanted.Add(each.Column, each.Entry));
        double entry = Math.Sign(choice.Entry) * (set.Sum(each => each.Width) - room);
        _wanted.Add(choice.Column, entry);
        _split.Clear();
        _split.Add(choice.Column, 1);

        // The row serves where the choice is closed. On either side, the split cancels what is left of the choice.
        bool isClosedBelow = choice.Entry > 0;
        var (below, above) = isClosedBelow ? (entry - choice.Entry, entry) : (entry, entry - choice.Entry);
        if (!prover.TryStart(_split, root.Lower[choice.Column], below, above))
        {
            return null;
        }

        (isClosedBelow ? prover.Below : prover.Above).Add(row, sign);
        return prover.TryFinish(_wanted, violation);
    }
}
