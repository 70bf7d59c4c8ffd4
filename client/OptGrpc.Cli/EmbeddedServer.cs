using System.Buffers;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OptGrpc.Client;
using OptGrpc.Hosting;

namespace OptGrpc.Cli;

/// <summary>The solver service inside this process, for a command that was given no server.</summary>
/// <remarks>
/// It listens on a Unix socket. On Linux that has no file, so not even a killed command leaves one behind, and
/// callers other than this process are turned away. Elsewhere it lies in a folder that only this user can enter.
/// The host is built empty: it reads no settings file and no environment variable.
/// </remarks>
internal sealed class EmbeddedServer : IAsyncDisposable
{
    private readonly DirectoryInfo? _folder =
        OperatingSystem.IsLinux() ? null : Directory.CreateTempSubdirectory("optgrpc");
    private readonly UnixDomainSocketEndPoint _address;
    private readonly Task<WebApplication> _host;

    public EmbeddedServer()
    {
        _address = new(_folder is null ? $"\0optgrpc-{Guid.NewGuid():N}" : Path.Join(_folder.FullName, "socket"));
        _host = Task.Run(StartAsync);
    }

    /// <summary>Usable at once, so that the first case is read while the server starts.</summary>
    public OptGrpcClientOptions ClientOptions => new() { Addresses = ["embedded"], ConnectCallback = ConnectAsync };

    public async ValueTask DisposeAsync()
    {
        await ((Task)_host).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (_host.IsCompletedSuccessfully)
        {
            // Nobody is left to answer, so there is nothing to drain.
            await _host.Result.DisposeAsync();
        }

        _folder?.Delete(recursive: true);
    }

    private static bool IsFromThisProcess(ConnectionContext connection)
    {
        const int SocketLevel = 1, PeerCredentials = 17;
        Span<byte> processUserAndGroup = stackalloc byte[3 * sizeof(int)];
        connection.Features.Get<IConnectionSocketFeature>()!.Socket
            .GetRawSocketOption(SocketLevel, PeerCredentials, processUserAndGroup);
        return BitConverter.ToInt32(processUserAndGroup) == Environment.ProcessId;
    }

    private async Task<WebApplication> StartAsync()
    {
        WebApplicationBuilder builder =
            WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.TuneForOptGrpc().Listen(_address, port =>
        {
            port.Protocols = HttpProtocols.Http2;
            port.Use(next => connection =>
                _folder is not null || IsFromThisProcess(connection) ? next(connection) : Task.CompletedTask);
        }));
        builder.WebHost.UseSockets(sockets => sockets.WaitForDataBeforeAllocatingBuffer = false);
        builder.Services.AddSingleton<IMemoryPoolFactory<byte>, LargeBlocks>();
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>().AddOptGrpc(options => options.FitToMachine());
        WebApplication host = builder.Build();
        host.MapOptGrpc();
        await host.StartAsync();
        return host;
    }

    private async ValueTask<Stream> ConnectAsync(CancellationToken cancellationToken)
    {
        await _host.WaitAsync(cancellationToken);
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        await socket.ConnectAsync(_address, cancellationToken);
        return new NetworkStream(socket, ownsSocket: true);
    }

    /// <summary>Kestrel's own blocks suit many small calls; with them a long batch is read 4 KiB at a time.</summary>
    private sealed class LargeBlocks : MemoryPool<byte>, IMemoryPoolFactory<byte>
    {
        private const int BlockBytes = 128 << 10;

        public override int MaxBufferSize => BlockBytes;

        public MemoryPool<byte> Create(MemoryPoolOptions? options = null) => this;

        public override IMemoryOwner<byte> Rent(int minBufferSize = -1) => Shared.Rent(BlockBytes);

        protected override void Dispose(bool disposing)
        {
        }
    }

    /// <summary>Leaves Ctrl-C to the command. The default lifetime would take it for itself.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
