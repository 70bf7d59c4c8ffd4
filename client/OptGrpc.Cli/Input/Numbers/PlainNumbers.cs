using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Numbers;

/// <summary>The fast path: turns numbers such as <c>-12.5</c> straight from UTF-8 into doubles.</summary>
/// <remarks>
/// Up to 15 digits and their power of ten are both exact doubles, so one division rounds correctly (Clinger, 1990).
/// Lengths, signs and points vary at random in real files, and a wrong branch costs more than a whole number does.
/// So words are found in bit masks of 64 bytes, and those of up to 8 bytes are converted a vector at a time.
/// </remarks>
internal sealed class PlainNumbers
{
    /// <summary>The most numbers that one call gives.</summary>
    public const int MostAtOnce = 128;

    /// <summary>A decimal mark that matches nothing, so that only whole numbers are plain.</summary>
    public const byte NoMark = (byte)' ';

    private const int BlockSize = 64;
    private const int MostDigits = 15;

    // Each word's bytes, the last one highest, with zeros before the first. A word too long for that is all zeros.
    private readonly ulong[] _words = new ulong[MostAtOnce];
    private readonly int[] _starts = new int[MostAtOnce];

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Reads some numbers, but not past the line's end or anything that is not plain.</summary>
    /// <param name="padded">The text, then <see cref="TextWindow.Padding"/> bytes of anything.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="values">Has room for <see cref="MostAtOnce"/> numbers.</param>
    /// <param name="consumed">The bytes passed. A word that touches the end of the text may go on, so is left.</param>
    /// <returns>How many numbers were read.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(ReadOnlySpan<byte> padded, byte mark, Span<double> values, out int consumed)
    {
        int count = FindWords(padded, out consumed);
        bool allShort = ConvertShort(_words, count, mark, values);
        for (int i = 0; i < count && !allShort; i++)
        {
            if (double.IsNaN(values[i]) && double.IsNaN(values[i] = ConvertLong(padded[_starts[i]..], mark)))
            {
                consumed = _starts[i];
                return i;
            }
        }

        return count;
    }

    /// <summary>A bit for each byte that ends a word, and for each of those that is not a space or a tab.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Gaps, ulong Stops) Classify(ReadOnlySpan<byte> block)
    {
        ulong gaps = 0, blanks = 0;
        Vector128<byte> space = Vector128.Create((byte)' '), tab = Vector128.Create((byte)'\t');
        for (int i = 0; i < BlockSize; i += Vector128<byte>.Count)
        {
            var bytes = Vector128.Create(block.Slice(i, Vector128<byte>.Count));
            Vector128<byte> isBlank = Vector128.Equals(bytes, space) | Vector128.Equals(bytes, tab);
            gaps |= (ulong)Vector128.LessThanOrEqual(bytes, space).ExtractMostSignificantBits() << i;
            blanks |= (ulong)isBlank.ExtractMostSignificantBits() << i;
        }

        return (gaps, gaps & ~blanks);
    }

    /// <summary>Gives NaN for a word that is not a plain number, and says whether all were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ConvertShort(ReadOnlySpan<ulong> words, int count, byte mark, Span<double> values)
    {
        ReadOnlySpan<Vector<ulong>> input = MemoryMarshal.Cast<ulong, Vector<ulong>>(words);
        Span<Vector<double>> output = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<ulong> one = Vector<ulong>.One, allValid = Vector<ulong>.AllBitsSet;
        for (int i = 0; i * Vector<ulong>.Count < count; i++)
        {
            Vector<byte> bytes = Vector.AsVectorByte(input[i]), lessZero = bytes - new Vector<byte>((byte)'0');
            Vector<ulong> isDigit = Vector.AsVectorUInt64(Vector.LessThan(lessZero, new Vector<byte>(10)));
            Vector<ulong> isMark = Matches(bytes, mark), isEmpty = Matches(bytes, 0);
            Vector<ulong> isSign = Matches(bytes, (byte)'-') & ((isEmpty << 8) | new Vector<ulong>(0xFF));

            // All bytes before the first mark; none without a mark.
            Vector<ulong> before = Vector.AndNot(Vector.AndNot(isMark - one, isMark), IsZero(isMark));
            Vector<ulong> isFirstMark = isMark & ((before << 8) | new Vector<ulong>(0xFF));
            Vector<ulong> valid = Vector.AndNot(IsZero(~(isDigit | isFirstMark | isSign | isEmpty)), IsZero(isDigit));
            allValid &= valid;

            // The digits before the mark move up into its place. The divisor is a 1 where the last of them lands.
            Vector<ulong> digits = Vector.AsVectorUInt64(lessZero) & isDigit;
            digits = ((digits & before) << 8) | Vector.AndNot(digits, before);
            Vector<ulong> divisor = (isMark & new Vector<ulong>(0x0101010101010101)) | (IsZero(isMark) & (one << 56));
            Vector<ulong> quotient = Vector.AsVectorUInt64(ValueOf(digits) / ValueOf(divisor));
            output[i] = Vector.AsVectorDouble(quotient | (~IsZero(isSign) << 63) | ~valid);
        }

        return allValid == Vector<ulong>.AllBitsSet;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> Matches(Vector<byte> bytes, byte value) =>
        Vector.AsVectorUInt64(Vector.Equals(bytes, new Vector<byte>(value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> IsZero(Vector<ulong> words) => Vector.Equals(words, Vector<ulong>.Zero);

    /// <summary>Joins eight digits into pairs, then fours, then one number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> ValueOf(Vector<ulong> digits)
    {
        // The low bits of this double count ones, which converts an integer where no instruction does.
        const double TwoToThe52 = 4503599627370496;
        Vector<ushort> pairs = (Vector.AsVectorUInt16(digits) * (ushort)((10 << 8) + 1)) >> 8;
        Vector<uint> fours = (Vector.AsVectorUInt32(pairs) * ((100u << 16) + 1)) >> 16;
        Vector<ulong> high = Vector.AsVectorUInt64(fours * 10000u) & new Vector<ulong>(uint.MaxValue);
        Vector<ulong> whole = high + (Vector.AsVectorUInt64(fours) >> 32);
        return (Vector.AsVectorDouble(whole) | new Vector<double>(TwoToThe52)) - new Vector<double>(TwoToThe52);
    }

    /// <summary>The plain number of up to 15 digits that starts the text, or else NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ConvertLong(ReadOnlySpan<byte> text, byte mark)
    {
        bool negative = text[0] == '-';
        long whole = 0;
        int digits = 0, digitsBeforeMark = -1;
        for (int i = negative ? 1 : 0; text[i] > ' '; i++)
        {
            if (char.IsAsciiDigit((char)text[i]) && ++digits <= MostDigits)
            {
                whole = (10 * whole) + (text[i] - '0');
            }
            else if (text[i] == mark && digitsBeforeMark < 0)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindWords(ReadOnlySpan<byte> padded, out int consumed)
    {
        // Few enough that little is wasted when the first word turns out not to be plain.
        const int MostBytesAtOnce = 6 * BlockSize;
        int length = Math.Min(padded.Length - TextWindow.Padding, MostBytesAtOnce), position = 0, count = 0;
        while (position < length && count + (BlockSize / 2) + Vector<ulong>.Count <= MostAtOnce)
        {
            (ulong gaps, ulong stops) = Classify(padded.Slice(position, BlockSize));
            int known = Math.Min(BlockSize, length - position), stop = BitOperations.TrailingZeroCount(stops);
            ulong starts = ~gaps & ~(~gaps << 1);
            ulong ends = gaps & (~gaps << 1) & (ulong.MaxValue >> (BlockSize - Math.Min(known, stop + 1)));
            int unfinished = KeepWords(padded.Slice(position, TextWindow.Padding), position, starts, ends, count);
            count += BitOperations.PopCount(ends);
            int passed = Math.Min(Math.Min(known, stop), unfinished);
            position += passed;
            if (passed == 0 || stop < known)
            {
                break;
            }
        }

        // The last vector is filled up with numbers, so that what it held before cannot seem a fault.
        new Vector<ulong>((ulong)'0' << 56).CopyTo(_words, count);
        consumed = position;
        return count;
    }

    /// <summary>Stores the words that end in a block, and gives the start of the one that does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int KeepWords(ReadOnlySpan<byte> block, int position, ulong starts, ulong ends, int count)
    {
        (ulong[] words, int[] wordStarts) = (_words, _starts);
        for (; ends != 0; starts &= starts - 1, ends &= ends - 1, count++)
        {
            int start = BitOperations.TrailingZeroCount(starts);
            int spare = start + sizeof(ulong) - BitOperations.TrailingZeroCount(ends);
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(block.Slice(start, sizeof(ulong))) << (8 * spare);
            words[count] = word & ~(ulong)(long)(spare >> 31);
            wordStarts[count] = position + start;
        }

        return BitOperations.TrailingZeroCount(starts);
    }
}
