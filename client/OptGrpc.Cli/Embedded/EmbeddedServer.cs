using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OptGrpc.Client;
using OptGrpc.Hosting;

namespace OptGrpc.Cli.Embedded;

/// <summary>The solver service inside this process, for a command that was given no server.</summary>
/// <remarks>
/// It opens no port and no file, so no other process can reach it and a killed command leaves nothing behind.
/// The host is built empty: it reads no settings file and no environment variable.
/// </remarks>
internal sealed class EmbeddedServer : IAsyncDisposable
{
    private readonly MemoryTransport _transport = new();
    private readonly Task<WebApplication> _host;

    public EmbeddedServer() => _host = Task.Run(StartAsync);

    /// <summary>Usable at once, so that the first case is read while the server starts.</summary>
    public OptGrpcClientOptions ClientOptions =>
        new() { Addresses = ["embedded"], ConnectCallback = ConnectAsync, SilenceLimit = Timeout.InfiniteTimeSpan };

    public async ValueTask DisposeAsync()
    {
        await ((Task)_host).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (_host.IsCompletedSuccessfully)
        {
            // Nobody is left to answer, so there is nothing to drain.
            await _host.Result.DisposeAsync();
        }
    }

    private async Task<WebApplication> StartAsync()
    {
        WebApplicationBuilder builder =
            WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
            kestrel.TuneForOptGrpc().Listen(_transport.EndPoint, port => port.Protocols = HttpProtocols.Http2));
        builder.Services.AddSingleton<IConnectionListenerFactory>(_transport);
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>().AddOptGrpc(options =>
        {
            options.FitToMachine();
            options.OmitSettingNames();
        });
        WebApplication host = builder.Build();
        host.MapOptGrpc();
        await host.StartAsync();
        return host;
    }

    private async ValueTask<Stream> ConnectAsync(CancellationToken cancellationToken)
    {
        await _host.WaitAsync(cancellationToken);
        return _transport.Connect();
    }

    /// <summary>Leaves Ctrl-C to the command. The default lifetime would take it for itself.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
