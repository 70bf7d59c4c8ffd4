using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.IO.Pipelines;
using System.Net;
using System.Threading.Channels;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;

namespace OptGrpc.Cli.Embedded;

/// <summary>Connects Kestrel to a client in the same process through a pair of pipes, in place of a socket.</summary>
/// <remarks>The same HTTP/2 bytes flow, without a system call and two thread switches for every frame.</remarks>
internal sealed class MemoryTransport : IConnectionListenerFactory, IConnectionListener, IMemoryPoolFeature
{
    private readonly Channel<ConnectionContext> _connections = Channel.CreateUnbounded<ConnectionContext>();

    /// <summary>Only a name: nothing is bound to it.</summary>
    public EndPoint EndPoint { get; } = new DnsEndPoint("embedded", 0);

    public MemoryPool<byte> MemoryPool { get; } = new BlockPool();

    public Stream Connect()
    {
        var options = new PipeOptions(
            MemoryPool,
            pauseWriterThreshold: 1 << 20,
            resumeWriterThreshold: 1 << 19,
            useSynchronizationContext: false);
        Pipe up = new(options), down = new(options);
        var connection = new Connection { Transport = new Ends(up.Reader, down.Writer) };
        connection.Features.Set<IMemoryPoolFeature>(this);
        _connections.Writer.TryWrite(connection);
        return new DuplexStream(down.Reader.AsStream(), up.Writer.AsStream());
    }

    public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken) =>
        new(this);

    public async ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken) =>
        await _connections.Reader.WaitToReadAsync(cancellationToken)
            ? await _connections.Reader.ReadAsync(cancellationToken)
            : null;

    public ValueTask UnbindAsync(CancellationToken cancellationToken) => DisposeAsync();

    public ValueTask DisposeAsync()
    {
        _connections.Writer.TryComplete();
        return default;
    }

    private sealed record Ends(PipeReader Input, PipeWriter Output) : IDuplexPipe;

    private sealed class Connection() : DefaultConnectionContext("embedded")
    {
        // The base class disposes of a token source that an abort may be about to cancel, which would end the process.
        [SuppressMessage("Usage", "CA2215", Justification = "See above; the source holds no resources.")]
        public override async ValueTask DisposeAsync()
        {
            await Transport.Output.CompleteAsync();
            await Transport.Input.CompleteAsync();
        }
    }

    /// <summary>Blocks sixteen times Kestrel's own, so that a problem is copied in few pieces.</summary>
    private sealed class BlockPool : MemoryPool<byte>
    {
        private readonly ConcurrentQueue<Block> _free = new();

        public override int MaxBufferSize => 64 << 10;

        public override IMemoryOwner<byte> Rent(int minBufferSize = -1) =>
            _free.TryDequeue(out Block? block) ? block : new Block(_free, new byte[MaxBufferSize]);

        protected override void Dispose(bool disposing)
        {
        }

        private sealed record Block(ConcurrentQueue<Block> Free, Memory<byte> Memory) : IMemoryOwner<byte>
        {
            public void Dispose() => Free.Enqueue(this);
        }
    }

    private sealed class DuplexStream(Stream input, Stream output) : Stream
    {
        public override bool CanRead => true;

        public override bool CanWrite => true;

        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => Length; set => throw new NotSupportedException(); }

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken) =>
            input.ReadAsync(buffer, cancellationToken);

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken) =>
            output.WriteAsync(buffer, cancellationToken);

        public override int Read(byte[] buffer, int offset, int count) => input.Read(buffer, offset, count);

        public override void Write(byte[] buffer, int offset, int count) => output.Write(buffer, offset, count);

        public override void Flush() => output.Flush();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            input.Dispose();
            output.Dispose();
            base.Dispose(disposing);
        }
    }
}
