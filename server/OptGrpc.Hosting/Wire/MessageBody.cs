using System.Buffers;
using System.IO.Pipelines;

namespace OptGrpc.Hosting.Wire;

/// <summary>The bytes of a request, for taking in any amounts.</summary>
/// <remarks>
/// The pipe that decodes gRPC-Web's text mode allows little: it can be advanced only to the end of what it gave, has
/// no TryRead, and says that it is complete while it still holds data. So each read is kept here until it is used up.
/// </remarks>
internal sealed class MessageBody(PipeReader pipe) : IDisposable
{
    private ReadOnlySequence<byte> _unread;

    public bool IsEmpty => _unread.IsEmpty;

    /// <summary>Waits until there is something to take; false at the end of the request.</summary>
    public async ValueTask<bool> WaitForBytesAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        while (_unread.IsEmpty)
        {
            ReadResult read = await pipe.ReadAsync(cancellationToken);
            _unread = read.Buffer;
            if (_unread.IsEmpty)
            {
                pipe.AdvanceTo(_unread.End);
                if (read.IsCompleted)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Copies as much as has arrived and fits, and says how much that was.</summary>
    public int Take(Span<byte> destination)
    {
        int count = (int)Math.Min(_unread.Length, destination.Length);
        _unread.Slice(0, count).CopyTo(destination);
        Skip(count);
        return count;
    }

    /// <summary>Ends the read that is being kept, so that the web server can discard the rest of the request.</summary>
    public void Dispose() => Skip(_unread.Length);

    private void Skip(long count)
    {
        if (count < _unread.Length)
        {
            _unread = _unread.Slice(count);
        }
        else if (count > 0)
        {
            SequencePosition end = _unread.End;
            _unread = default;
            pipe.AdvanceTo(end);
        }
    }
}
