using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;

namespace OptGrpc.Server.Lifetime;

/// <summary>Kestrel's listening sockets, kept so that they can be closed before its connections are.</summary>
internal sealed class Listeners
{
    private readonly ConcurrentQueue<Socket> _sockets = new();

    public Socket Bind(EndPoint address)
    {
        Socket socket = SocketTransportOptions.CreateDefaultBoundListenSocket(address);
        _sockets.Enqueue(socket);
        return socket;
    }

    /// <param name="giveUp">Ends the wait for connections to be accepted.</param>
    public async Task CloseAsync(CancellationToken giveUp)
    {
        while (_sockets.TryDequeue(out Socket? socket))
        {
            // Closing resets the connections that await their turn, on which a caller may have sent a request already.
            while (!giveUp.IsCancellationRequested && HasBacklog(socket))
            {
                await Task.Delay(1, CancellationToken.None);
            }

            socket.Dispose();
        }
    }

    private static bool HasBacklog(Socket socket) =>
        !socket.SafeHandle.IsClosed && socket.Poll(0, SelectMode.SelectRead);
}
