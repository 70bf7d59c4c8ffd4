using OptGrpc.Client;

namespace OptGrpc.Cli.Commands;

internal sealed class HealthCommand : CommandWithExamples
{
    private const string Usage = """
        Examples:
          optgrpc health --server http://127.0.0.1:50051
        """;

    public HealthCommand(ConnectionOptions connection, Terminal terminal, CancellationToken stop)
        : base("health", "Ask each server whether it is serving", Usage)
    {
        AddAll(connection.All);
        SetAction(parsed => (int)connection.WithService(parsed, (service, token) =>
        {
            IReadOnlyList<ServerHealth> servers = service.CheckHealthAsync(token).GetAwaiter().GetResult();
            foreach (ServerHealth server in servers)
            {
                string line = Wording.Printable($"{server.Address}: {server.Status}");
                if (server.IsServing)
                {
                    terminal.Out.Write(Terminal.Utf8.GetBytes(line + "\n"));
                }
                else
                {
                    terminal.Error.WriteLine($"optgrpc: {line}");
                }
            }

            return servers.All(server => server.IsServing) ? ExitCode.Solved : ExitCode.ServiceFailed;
        }, stop));
    }
}
