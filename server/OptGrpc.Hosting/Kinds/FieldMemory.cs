using System.Buffers;
using Google.Protobuf;
using Google.Protobuf.Collections;

namespace OptGrpc.Hosting.Kinds;

/// <summary>Lends the numbers of a repeated field to a solver without copying them.</summary>
internal sealed class FieldMemory<T>(RepeatedField<T> field) : MemoryManager<T>
    where T : unmanaged
{
    public override Span<T> GetSpan() => UnsafeCollectionOperations.AsSpan(field);

    public override MemoryHandle Pin(int elementIndex = 0) => throw new NotSupportedException();

    public override void Unpin() => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
    }
}
