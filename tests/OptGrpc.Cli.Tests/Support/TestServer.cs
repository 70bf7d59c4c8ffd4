using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using OptGrpc.Hosting;

namespace OptGrpc.Cli.Tests.Support;

/// <summary>Starts the real service on a free loopback port.</summary>
internal static class TestServer
{
    public static async Task<WebApplication> StartAsync(
        Action<OptGrpcOptions>? limits = null, Action<ListenOptions>? listen = null, Action<WebApplication>? map = null)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listener =>
        {
            listener.Protocols = HttpProtocols.Http2;
            listen?.Invoke(listener);
        }));
        builder.Services.AddOptGrpc(limits);
        WebApplication server = builder.Build();
        (map ?? (endpoints => endpoints.MapOptGrpc()))(server);
        await server.StartAsync();
        return server;
    }

    public static string Url(this WebApplication server) => server.Urls.Single();
}
