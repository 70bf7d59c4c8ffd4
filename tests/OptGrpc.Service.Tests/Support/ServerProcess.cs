using System.Net;
using System.Net.Sockets;
using Grpc.Net.Client;

namespace OptGrpc.Service.Tests.Support;

/// <summary>The real server program, on a loopback port.</summary>
internal sealed record ServerProcess(ChildProcess Child, string Address) : IDisposable
{
    public const string AnyPort = "http://127.0.0.1:0";
    public const string HeapOfOneGibibyte = "DOTNET_GCHeapHardLimit=0x40000000";

    public string HostAndPort => new Uri(Address).Authority;

    public static async Task<ServerProcess> StartAsync(string url = AnyPort, params string[] environment)
    {
        ChildProcess child = ChildProcess.Dotnet("OptGrpc.Server", ["--urls", url], environment);
        try
        {
            return new ServerProcess(child, await child.ListeningAddressAsync());
        }
        catch
        {
            child.Dispose();
            throw;
        }
    }

    /// <summary>Holds a loopback port without listening on it, so that connections to it are refused.</summary>
    public static Socket ReservePort(out int port)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        port = ((IPEndPoint)socket.LocalEndPoint!).Port;
        return socket;
    }

    public static GrpcChannel OpenChannel(string address) => GrpcChannel.ForAddress(
        address, new GrpcChannelOptions { HttpHandler = new SocketsHttpHandler { UseProxy = false } });

    public OptGrpcClient Connect() => new(new OptGrpcClientOptions { Addresses = [Address] });

    public void Dispose() => Child.Dispose();
}
