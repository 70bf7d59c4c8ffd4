using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Grading;

/// <summary>Turns every grade into a whole number of one small unit of marks, whatever its exam is out of.</summary>
internal readonly struct MarkScale
{
    private readonly DecimalScale _grades = new();

    // An exam's marks per point are its factor over the common denominator. Empty when every factor is 1.
    private readonly BigInteger[] _factors = [];
    private readonly BigInteger _denominator = BigInteger.One;

    public MarkScale(GradingProblem problem, CancellationToken cancellation)
    {
        foreach (var grades in problem.Grades)
        {
            cancellation.ThrowIfCancellationRequested();
            _grades.Include(grades.Span);
        }

        if (problem.PointsPossible.Count > 0)
        {
            (_factors, _denominator) = OverCommonDenominator(problem.PointsPossible, cancellation);
        }
    }

    /// <summary>Every scaled mark, and every factor, is less than two to this power.</summary>
    public long Bits => _grades.Bits + (_factors is [] ? 0 : _factors.Max().GetBitLength());

    public T Mark<T>(int exam, double grade)
        where T : IBinaryInteger<T> => _factors is []
        ? _grades.ToInteger<T>(grade)
        : _grades.ToInteger<T>(grade) * T.CreateTruncating(_factors[exam]);

    public Fraction Unscale<T>(T value, long divisor)
        where T : IBinaryInteger<T> =>
        new(BigInteger.CreateTruncating(value), PowersOfTen.Integer(_grades.Places) * _denominator * divisor);

    private static (BigInteger[] Factors, BigInteger Denominator) OverCommonDenominator(
        IReadOnlyList<double?> pointsPossible, CancellationToken cancellation)
    {
        const double FullMarks = 100;
        Dictionary<double, Fraction> marksPerPoint = [];
        BigInteger common = BigInteger.One;
        foreach (double points in pointsPossible.Select(points => points ?? FullMarks).Distinct())
        {
            cancellation.ThrowIfCancellationRequested();
            var exact = ExactDecimal.Of(points);
            BigInteger top = PowersOfTen.Integer(exact.Places + 2);
            BigInteger shared = BigInteger.GreatestCommonDivisor(top, exact.Digits), bottom = exact.Digits / shared;
            marksPerPoint[points] = new(top / shared, bottom);
            common *= bottom / BigInteger.GreatestCommonDivisor(common, bottom);
        }

        Dictionary<double, BigInteger> factors = marksPerPoint.ToDictionary(entry => entry.Key, entry =>
        {
            cancellation.ThrowIfCancellationRequested();
            return entry.Value.Numerator * (common / entry.Value.Denominator);
        });
        return ([.. pointsPossible.Select(points => factors[points ?? FullMarks])], common);
    }
}
