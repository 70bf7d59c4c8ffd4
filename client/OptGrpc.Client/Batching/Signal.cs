using System.Threading.Channels;

namespace OptGrpc.Client.Batching;

/// <summary>Tells one waiter to look again. A signal given while nobody waits is kept for the next wait.</summary>
internal sealed class Signal
{
    private readonly Channel<bool> _channel = Channel.CreateBounded<bool>(1);

    public void Set() => _channel.Writer.TryWrite(true);

    public ValueTask<bool> WaitAsync(CancellationToken cancellationToken) =>
        _channel.Reader.ReadAsync(cancellationToken);
}
