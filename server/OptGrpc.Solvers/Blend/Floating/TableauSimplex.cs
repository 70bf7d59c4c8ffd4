namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>
/// The primal simplex in doubles: which blends to bring into the tableau, and when to pivot on which.
/// </summary>
/// <remarks>
/// Most blends are never made, so the tableau holds only a few promising ones at a time. Between rounds of pivots
/// the others are priced from their recipes. Nothing here needs to be right: the result is proved, or else
/// repaired, elsewhere.
/// </remarks>
internal sealed class TableauSimplex
{
    private const int MinBlendsPerRound = 128;
    private const int BlendsPerPivot = 4;

    // With few rows, pricing every blend costs more than many pivots, so rounds grow until the tableau fills a cache.
    private const int CachedCells = 32_768;
    private const int MinRoundsForAllBlends = 16;

    // Far more than the few pivots a variable that the method needs. Past this, the exact simplex takes over.
    private const long MaxPivotsPerVariable = 50;

    private readonly PriorityQueue<int, double> _promising = new();
    private int _blendsPerRound;

    public void Optimise(ScaledModel model, Tableau tableau, CancellationToken cancellation)
    {
        int affordable = Math.Min(model.BlendCount / MinRoundsForAllBlends, CachedCells / (model.RowCount + 1));
        _blendsPerRound = Math.Max(MinBlendsPerRound, affordable);
        tableau.Reset(model, _blendsPerRound);
        bool holdsEveryBlend = model.BlendCount <= _blendsPerRound;
        long pivotsLeft = MaxPivotsPerVariable * (model.RowCount + model.BlendCount);
        int stalls = 0;
        while (BringInBlends(model, tableau, cancellation))
        {
            for (int pivot = 0; holdsEveryBlend || pivot < _blendsPerRound / BlendsPerPivot; pivot++)
            {
                // Bland's rule cannot cycle but is slow, so it takes over only while no pivot makes progress.
                bool isStalled = stalls > model.RowCount;
                int column = tableau.ChooseEnteringColumn(byLowestIndex: isStalled);
                if (column < 0 && holdsEveryBlend)
                {
                    return;
                }

                if (column < 0)
                {
                    break;
                }

                double step = tableau.Enter(column, byLowestIndex: isStalled, cancellation);
                if (!double.IsFinite(step) || --pivotsLeft < 0)
                {
                    return;
                }

                stalls = step < RatioTest.Tolerance ? stalls + 1 : 0;
            }
        }
    }

    /// <returns>Whether any variable is worth moving.</returns>
    private bool BringInBlends(ScaledModel model, Tableau tableau, CancellationToken cancellation)
    {
        int room = _blendsPerRound - tableau.DropBlends(mostKept: _blendsPerRound / 2);
        for (int row = 0; row < model.RowCount; row++)
        {
            model.SetPrice(row, tableau.Price(row));
        }

        _promising.Clear();
        for (int blend = 0; blend < model.BlendCount; blend++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (tableau.GainOfAbsent(blend) is > 0 and var gain)
            {
                if (_promising.Count < room)
                {
                    _promising.Enqueue(blend, gain);
                }
                else
                {
                    _promising.EnqueueDequeue(blend, gain);
                }
            }
        }

        foreach (var (blend, _) in _promising.UnorderedItems)
        {
            cancellation.ThrowIfCancellationRequested();
            tableau.BringIn(blend);
        }

        return tableau.ChooseEnteringColumn(byLowestIndex: false) >= 0;
    }
}
