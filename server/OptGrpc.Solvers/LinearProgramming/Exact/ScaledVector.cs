using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>Whole numbers over one positive denominator.</summary>
internal readonly record struct ScaledVector(BigInteger[] Numerators, BigInteger Denominator)
{
    public BigInteger this[int index] => Numerators[index];

    public Fraction FractionAt(int index) => new(Numerators[index], Denominator);

    public ScaledVector Negated() => new(Array.ConvertAll(Numerators, BigInteger.Negate), Denominator);
}
