using System.Diagnostics.CodeAnalysis;

namespace OptGrpc.Solvers;

/// <summary>Grow-only arrays, which let a warm solver work without allocating.</summary>
internal static class Buffers
{
    /// <summary>The first <paramref name="length"/> elements, holding whatever an earlier use left there.</summary>
    public static Span<T> Reserve<T>([NotNull] ref T[]? buffer, int length)
    {
        if (buffer is null || buffer.Length < length)
        {
            buffer = new T[length + (length / 8)];
        }

        return buffer.AsSpan(0, length);
    }

    /// <summary>The first <paramref name="length"/> elements, each set to <paramref name="value"/>.</summary>
    public static Span<T> Reserve<T>([NotNull] ref T[]? buffer, int length, T value)
    {
        var span = Reserve(ref buffer, length);
        span.Fill(value);
        return span;
    }
}
