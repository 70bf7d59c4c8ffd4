using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.LinearProgramming.Factoring;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Arithmetic in doubles, on spans of any length.</summary>
internal readonly struct RealField : IField<double>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(left);
        double sum = Vectors.Dot(vectors, MemoryMarshal.Cast<double, Vector<double>>(right));
        for (int i = vectors.Length * Vector<double>.Count; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(target);
        Vectors.AddMultiple(vectors, factor, MemoryMarshal.Cast<double, Vector<double>>(source));
        for (int i = vectors.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    public double Magnitude(double value) =>
        Math.Abs(value) is > Tolerances.Singular and <= double.MaxValue and var magnitude ? magnitude : 0;

    public double Invert(double value) => 1 / value;

    public double Multiply(double left, double right) => left * right;

    public double Subtract(double left, double right) => left - right;

    public void SubtractMultiple(Span<double> target, double factor, ReadOnlySpan<double> source) =>
        AddMultiple(target, -factor, source);
}
