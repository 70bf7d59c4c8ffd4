using OptGrpc.Client;

namespace OptGrpc.Server;

internal static class Program
{
    private const string Help = """
        The OptGrpc solver service. Settings come from arguments, the environment and appsettings.json.

          --urls URL              where to listen; default http://127.0.0.1:50051
          --OptGrpc:NAME VALUE    a limit or other setting; in the environment, OptGrpc__NAME=VALUE
          --check-health URL      start nothing; exit with 0 if the server at URL is serving

        docs/operations.md lists every setting.
        """;

    private static async Task<int> Main(string[] args)
    {
        switch (args)
        {
            case ["--help" or "-h"]:
                Console.WriteLine(Help);
                return 0;
            case ["--check-health", .. string[] urls]:
                return await CheckHealthAsync(urls);
            default:
                return await ServeAsync(args);
        }
    }

    private static async Task<int> ServeAsync(string[] args)
    {
        WebApplication app;
        try
        {
            Arguments.Check(args);
            app = ServerApplication.Build(args);
            await app.StartAsync();
        }
        catch (OperationCanceledException)
        {
            // Told to stop while still starting.
            return 0;
        }
        catch (Exception failure)
        {
            // Whatever stops the server from starting is a matter of settings, for which a stack trace is no help.
            await Console.Error.WriteLineAsync("OptGrpc cannot start: " + failure.Message.ReplaceLineEndings(" "));
            return 2;
        }

        await using (app)
        {
            await app.WaitForShutdownAsync();
        }

        return 0;
    }

    // For container health checks: the image holds no other program that speaks gRPC.
    private static async Task<int> CheckHealthAsync(string[] urls)
    {
        try
        {
            using var client = new OptGrpcClient(new OptGrpcClientOptions { Addresses = urls });
            IReadOnlyList<ServerHealth> replies = await client.CheckHealthAsync();
            Console.WriteLine(string.Join(Environment.NewLine, replies.Select(reply => reply.Status)));
            return replies.All(reply => reply.IsServing) ? 0 : 1;
        }
        catch (ArgumentException malformed)
        {
            await Console.Error.WriteLineAsync(malformed.Message);
            return 1;
        }
    }
}
