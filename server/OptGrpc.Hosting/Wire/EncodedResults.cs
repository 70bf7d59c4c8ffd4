using System.Buffers;
using Google.Protobuf;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Wire;

/// <summary>Results in their wire form, in pieces. Any run of pieces is a valid SolveBatchResponse.</summary>
/// <remarks>Results may wait long for their turn, and as bytes they cost the garbage collector little.</remarks>
internal sealed record EncodedResults(List<ReadOnlyMemory<byte>> Pieces, IDisposable? Memory) : IDisposable
{
    /// <summary>A piece ends with the result that brings it to this size.</summary>
    public const int PieceBytes = 32 << 10;

    private const byte ResultTag =
        (SolveBatchResponse.ResultsFieldNumber << 3) | (int)WireFormat.WireType.LengthDelimited;

    public static EncodedResults Of(IEnumerable<BatchResult> results, IDisposable? memory)
    {
        var pieces = new List<ReadOnlyMemory<byte>>(1);
        var piece = new ArrayBufferWriter<byte>();
        foreach (BatchResult result in results)
        {
            if (piece.WrittenCount >= PieceBytes)
            {
                pieces.Add(piece.WrittenMemory);
                piece = new ArrayBufferWriter<byte>();
            }

            piece.Write([ResultTag]);
            result.WriteLengthPrefixedTo(piece);
        }

        pieces.Add(piece.WrittenMemory);
        return new EncodedResults(pieces, memory);
    }

    public void Dispose() => Memory?.Dispose();
}
