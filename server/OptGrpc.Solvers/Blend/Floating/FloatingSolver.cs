using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>Solves in doubles, and gives a result only if bounds prove its rounded total.</summary>
internal sealed class FloatingSolver
{
    // Bounds further apart than this may settle a small total, but leave the plan itself in doubt.
    private const double WidestRelativeGap = 1e-10;

    private const int TidyDigits = 11;
    private const double TidyTolerance = 1e-14;

    private readonly Tableau _tableau = new();
    private readonly FloatingSimplex _simplex = new();
    private readonly ScaledModel _model = new();
    private readonly ProfitBounds _bounds = new();

    public void Solve(BlendProblem problem, in Orders orders, CancellationToken cancellation)
    {
        try
        {
            _model.Load(problem, orders, cancellation);
            _simplex.Optimise(_model, _tableau, cancellation);
            _model.ReadSolution(_tableau);
        }
        finally
        {
            _model.Release();
            _tableau.ReturnTable();
        }
    }

    public VariableState[] ReadBasis() => _tableau.ReadBasis();

    public BlendResult? TryProve(BlendProblem problem, in Orders orders, Detail detail, CancellationToken cancellation)
    {
        var (lower, upper) = _bounds.Find(problem, _model, cancellation);
        if (!_model.IsTame || !(upper - lower <= WidestRelativeGap * upper))
        {
            return null;
        }

        double ordered = orders.Profit.ToDouble();
        if (orders.Profit.Sign != 0)
        {
            // One step outward for the conversion, one for the sum, and one for reading the end as a decimal.
            lower = Math.BitDecrement(Math.BitDecrement(Math.BitDecrement(ordered) + lower));
            upper = Math.BitIncrement(Math.BitIncrement(Math.BitIncrement(ordered) + upper));
        }

        double middle = (lower + upper) / 2;
        double cents = Math.Round(middle * 100);
        bool isSettled = Math.Abs(cents) < ExactDecimal.ShortLimit
            && Math.BitDecrement(lower * 100) > cents - 0.5 && Math.BitIncrement(upper * 100) < cents + 0.5;
        if (!isSettled)
        {
            return null;
        }

        double earned = ordered + _bounds.Earned;
        return new()
        {
            Profit = new(Math.Clamp(Tidy(earned), lower, upper), new ExactDecimal((long)cents, 2).ToFixedText(), null),
            ProfitBounds = new(lower, upper),
            Quantities = detail == Detail.Total ? [] : ReadQuantities(problem.Blends),
        };
    }

    /// <summary>Gives 200 for 199.99999999999997, and leaves alone a number with no short decimal so near.</summary>
    private static double Tidy(double value)
    {
        int places = value == 0 ? -1 : TidyDigits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        if (places is < 0 or > PowersOfTen.LastExactDouble)
        {
            return value;
        }

        double tidy = Math.Round(value * PowersOfTen.Doubles[places]) / PowersOfTen.Doubles[places];
        return Math.Abs(tidy - value) <= TidyTolerance * Math.Abs(value) ? tidy : value;
    }

    private double[] ReadQuantities(BlendRecipe[] blends)
    {
        var quantities = new double[blends.Length];
        for (int index = 0; index < quantities.Length; index++)
        {
            double least = Math.Abs(blends[index].MinQuantity), extra = _model.Extras[index];
            quantities[index] = extra == 0
                ? least
                : Math.Clamp(Tidy(least + extra), least, blends[index].MaxQuantity ?? double.MaxValue);
        }

        return quantities;
    }
}
