using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace OptGrpc.Load;

/// <summary>The yardstick for streams: plain gRPC for .NET, answering each message without doing anything.</summary>
internal sealed class EmptyService : SolverService.SolverServiceBase
{
    public const string Command = "empty-server";

    private static readonly SolveBatchResponse Response = new() { Results = { new BatchResult() } };

    public static Task ServeAsync()
    {
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        builder.WebHost.UseUrls(ServerProcess.AnyPort).ConfigureKestrel(kestrel =>
            kestrel.ConfigureEndpointDefaults(endpoint => endpoint.Protocols = HttpProtocols.Http2));
        builder.Services.AddGrpc();
        WebApplication app = builder.Build();
        app.MapGrpcService<EmptyService>();
        return app.RunAsync();
    }

    public override async Task SolveBatch(
        IAsyncStreamReader<SolveBatchRequest> requestStream,
        IServerStreamWriter<SolveBatchResponse> responseStream,
        ServerCallContext context)
    {
        while (await requestStream.MoveNext())
        {
            await responseStream.WriteAsync(Response);
        }
    }
}
