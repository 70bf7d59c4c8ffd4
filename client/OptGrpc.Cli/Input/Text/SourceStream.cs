namespace OptGrpc.Cli.Input.Text;

/// <summary>A file or pipe whose first bytes can be looked at beforehand, and which reports each read.</summary>
internal sealed class SourceStream : Stream
{
    private const int LongestSignature = 4;

    private readonly Stream _inner;
    private readonly Action<int> _afterRead;
    private readonly byte[] _head = new byte[32 * 1024];
    private readonly int _headLength;
    private int _headServed;
    private bool _ended;

    public SourceStream(Stream inner, Action<int> afterRead)
    {
        (_inner, _afterRead) = (inner, afterRead);
        _headLength = inner.ReadAtLeast(_head, LongestSignature, throwOnEndOfStream: false);
        _ended = _headLength < LongestSignature;
        afterRead(_headLength);
    }

    /// <summary>As much as came with the first read.</summary>
    public ReadOnlySpan<byte> Head => _head.AsSpan(0, _headLength);

    /// <summary>Whether a read can wait on another program or a person.</summary>
    public bool MayWait => !_inner.CanSeek;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        if (_headServed < _headLength)
        {
            int served = Math.Min(buffer.Length, _headLength - _headServed);
            _head.AsSpan(_headServed, served).CopyTo(buffer);
            _headServed += served;
            return served;
        }

        // A terminal reports the end once, and would then wait for more.
        if (_ended)
        {
            return 0;
        }

        int count = _inner.Read(buffer);
        _afterRead(count);
        _ended = count == 0;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
