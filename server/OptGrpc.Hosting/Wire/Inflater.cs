using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using Grpc.Core;

namespace OptGrpc.Hosting.Wire;

/// <summary>Inflates a message in two passes: one that only counts, and one into a buffer of that size.</summary>
internal readonly struct Inflater(bool isGzip)
{
    /// <summary>The most that DEFLATE can expand: 258 bytes for two bits.</summary>
    public const int MaxRatio = 1032;

    public const string Encodings = "identity,gzip,deflate";

    // A header, an empty block and a trailer.
    private const int ShortestGzip = 20, ShortestZlib = 8;

    public static Inflater For(string? encoding) => encoding switch
    {
        "gzip" => new Inflater(isGzip: true),
        "deflate" => new Inflater(isGzip: false),
        null or "" or "identity" => throw Errors.BrokenCall("a compressed message needs a grpc-encoding"),
        _ => throw new RpcException(
            new Status(StatusCode.Unimplemented, "a compressed message needs a grpc-encoding of gzip or deflate")),
    };

    /// <summary>Gives the inflated size, or null as soon as it passes <paramref name="limit"/>.</summary>
    public int? Measure(ArraySegment<byte> compressed, int limit)
    {
        Span<byte> scratch = stackalloc byte[16 << 10];
        using Stream stream = Open(compressed);
        long size = 0;
        try
        {
            while (size <= limit && stream.Read(scratch) is > 0 and int read)
            {
                size += read;
            }
        }
        catch (InvalidDataException)
        {
            throw Errors.BrokenCall("the compressed message is corrupt");
        }

        return size <= limit ? (int)size : null;
    }

    public void Inflate(ArraySegment<byte> compressed, Span<byte> inflated)
    {
        using Stream stream = Open(compressed);
        stream.ReadExactly(inflated);

        // .NET ends a cut-off stream without complaint, and the start of a problem can parse as a smaller problem.
        // A whole stream ends with its checksum.
        bool isWhole = compressed.Count >= (isGzip ? ShortestGzip : ShortestZlib) && (isGzip
            ? BinaryPrimitives.ReadUInt64LittleEndian(compressed[^sizeof(ulong)..]) == GzipTrailer(inflated)
            : BinaryPrimitives.ReadUInt32BigEndian(compressed[^sizeof(uint)..]) == Adler32(inflated));
        if (!isWhole && compressed.Count > 0)
        {
            throw Errors.BrokenCall("the compressed message is cut short, or in several parts");
        }
    }

    private static ulong GzipTrailer(ReadOnlySpan<byte> bytes) =>
        ((ulong)bytes.Length << 32) | Crc32.HashToUInt32(bytes);

    private static uint Adler32(ReadOnlySpan<byte> bytes)
    {
        const uint Modulus = 65521;
        const int BytesPerReduction = 1 << 20;
        ulong sum = 1, sumOfSums = 0;
        for (int start = 0; start < bytes.Length; start += Math.Min(BytesPerReduction, bytes.Length - start))
        {
            foreach (byte value in bytes.Slice(start, Math.Min(BytesPerReduction, bytes.Length - start)))
            {
                sumOfSums += sum += value;
            }

            (sum, sumOfSums) = (sum % Modulus, sumOfSums % Modulus);
        }

        return (uint)((sumOfSums << 16) | sum);
    }

    private Stream Open(ArraySegment<byte> compressed)
    {
        var source = new MemoryStream(compressed.Array!, compressed.Offset, compressed.Count, writable: false);
        return isGzip
            ? new GZipStream(source, CompressionMode.Decompress)
            : new ZLibStream(source, CompressionMode.Decompress);
    }
}
