using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Numbers;

/// <summary>The fast path: turns numbers such as <c>-12.5</c> straight from UTF-8 into doubles.</summary>
/// <remarks>
/// Up to 15 digits and their power of ten are both exact doubles, so one division rounds correctly (Clinger, 1990).
/// Lengths, signs and points vary at random in real files, and a wrong branch costs more than a whole number does.
/// So numbers are found in a bit mask of 64 bytes, and one of up to 8 bytes is converted without a branch.
/// </remarks>
internal static class PlainNumbers
{
    /// <summary>A decimal mark that matches nothing, so that only whole numbers are plain.</summary>
    public const byte NoMark = (byte)' ';

    private const int BlockSize = 64;
    private const int MostDigits = 15;
    private const ulong EachByte = 0x0101010101010101;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Reads up to the line's end, the first thing that is not plain, or nearly the end of the room.</summary>
    /// <param name="padded">The text, then <see cref="TextWindow.Padding"/> bytes of anything.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="values">Receives the numbers.</param>
    /// <param name="consumed">The bytes passed. A number that touches the end of the text may go on, so is left.</param>
    /// <returns>How many numbers were read.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Read(ReadOnlySpan<byte> padded, byte mark, Span<double> values, out int consumed)
    {
        int length = padded.Length - TextWindow.Padding, position = 0, count = 0;
        while (position < length && count + (BlockSize / 2) <= values.Length)
        {
            ReadOnlySpan<byte> block = padded.Slice(position, TextWindow.Padding);
            (ulong gaps, ulong stops) = Classify(block);
            int known = Math.Min(BlockSize, length - position), stop = BitOperations.TrailingZeroCount(stops);
            ulong starts = ~gaps & ~(~gaps << 1);
            ulong ends = gaps & (~gaps << 1) & (ulong.MaxValue >> (BlockSize - Math.Min(known, stop + 1)));
            for (; ends != 0; starts &= starts - 1, ends &= ends - 1)
            {
                int start = BitOperations.TrailingZeroCount(starts), end = BitOperations.TrailingZeroCount(ends);
                double value = ReadShort(block, start & (BlockSize - 1), end, mark);
                if (double.IsNaN(value) && double.IsNaN(value = ReadLong(block[start..end], mark)))
                {
                    consumed = position + start;
                    return count;
                }

                values[count++] = value;
            }

            int passed = Math.Min(Math.Min(known, stop), BitOperations.TrailingZeroCount(starts));
            position += passed;
            if (passed == 0 || stop < known)
            {
                break;
            }
        }

        consumed = position;
        return count;
    }

    /// <summary>A bit for each byte that ends a number, and for each of those that is not a space or a tab.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Gaps, ulong Stops) Classify(ReadOnlySpan<byte> block)
    {
        ulong gaps = 0, blanks = 0;
        Vector128<byte> space = Vector128.Create((byte)' '), tab = Vector128.Create((byte)'\t');
        for (int i = 0; i < BlockSize; i += Vector128<byte>.Count)
        {
            var bytes = Vector128.Create(block.Slice(i, Vector128<byte>.Count));
            gaps |= (ulong)Vector128.LessThanOrEqual(bytes, space).ExtractMostSignificantBits() << i;
            blanks |= (ulong)(Vector128.Equals(bytes, space) | Vector128.Equals(bytes, tab)).ExtractMostSignificantBits() << i;
        }

        return (gaps, gaps & ~blanks);
    }

    /// <summary>A plain number of up to 8 bytes after its sign, or else NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ReadShort(ReadOnlySpan<byte> block, int start, int end, byte mark)
    {
        int sign = block[start] == '-' ? 1 : 0;
        int length = end - start - sign;

        // One digit's value in each byte, the last digit in the highest, and zeros before the first.
        ulong word = BinaryPrimitives.ReadUInt64LittleEndian(block.Slice(start + sign, sizeof(ulong)));
        ulong digits = (word ^ ('0' * EachByte)) << (64 - (8 * length));
        ulong others = (((digits + (0x76 * EachByte)) | digits) >> 7) & EachByte;
        int marks = others != 0 ? 1 : 0;
        digits ^= others * (uint)(mark ^ '0');
        if (((digits & (others * 0xFF)) | (others & (others - 1))) != 0 || length <= marks || length > sizeof(ulong))
        {
            return double.NaN;
        }

        // The digits before the mark move up one byte, into its place.
        ulong before = digits & (others - (uint)marks);
        digits += before * 0xFF;
        int places = (BitOperations.LeadingZeroCount(others) >> 3) & 7;

        digits = ((digits * ((10 << 8) + 1)) >> 8) & 0x00FF00FF00FF00FF;
        digits = ((digits * ((100 << 16) + 1)) >> 16) & 0x0000FFFF0000FFFF;
        long whole = (long)((digits * ((10000UL << 32) + 1)) >> 32);
        return ((whole ^ -sign) + sign) / PowersOfTen[places];
    }

    /// <summary>A plain number of up to 15 digits, or else NaN.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static double ReadLong(ReadOnlySpan<byte> text, byte mark)
    {
        bool negative = text[0] == '-';
        long whole = 0;
        int digits = 0, digitsBeforeMark = -1;
        foreach (byte b in text[(negative ? 1 : 0)..])
        {
            if (char.IsAsciiDigit((char)b) && ++digits <= MostDigits)
            {
                whole = (10 * whole) + (b - '0');
            }
            else if (b == mark && digitsBeforeMark < 0)
            {
                digitsBeforeMark = digits;
            }
            else
            {
                return double.NaN;
            }
        }

        int places = digitsBeforeMark < 0 ? 0 : digits - digitsBeforeMark;
        return digits == 0 ? double.NaN : (negative ? -whole : whole) / PowersOfTen[places];
    }
}
