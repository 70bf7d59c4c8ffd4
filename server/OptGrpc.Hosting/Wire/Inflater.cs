using System.IO.Compression;
using Grpc.Core;

namespace OptGrpc.Hosting.Wire;

/// <summary>Inflates a message in two passes: one that only counts, and one into a buffer of that size.</summary>
internal readonly struct Inflater(bool isGzip)
{
    /// <summary>The most that DEFLATE can expand: 258 bytes for two bits.</summary>
    public const int MaxRatio = 1032;

    public static Inflater For(string? encoding) => encoding switch
    {
        "gzip" => new Inflater(isGzip: true),
        "deflate" => new Inflater(isGzip: false),
        _ => throw new RpcException(
            new Status(StatusCode.Unimplemented, "a compressed message needs a grpc-encoding of gzip or deflate"),
            new Metadata { { "grpc-accept-encoding", "identity,gzip,deflate" } }),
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
    }

    private Stream Open(ArraySegment<byte> compressed)
    {
        var source = new MemoryStream(compressed.Array!, compressed.Offset, compressed.Count, writable: false);
        return isGzip
            ? new GZipStream(source, CompressionMode.Decompress)
            : new ZLibStream(source, CompressionMode.Decompress);
    }
}
