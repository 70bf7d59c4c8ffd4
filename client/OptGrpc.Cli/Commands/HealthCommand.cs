using System.CommandLine;
using OptGrpc.Client;

namespace OptGrpc.Cli.Commands;

internal sealed class HealthCommand : Command
{
    public HealthCommand(ConnectionOptions connection, Terminal terminal)
        : base("health", "Ask each server whether it is serving")
    {
        foreach (Option option in connection.All)
        {
            Add(option);
        }

        SetAction(async (parsed, stop) => (int)await connection.WithClientAsync(parsed, async client =>
        {
            IReadOnlyList<ServerHealth> servers = await client.CheckHealthAsync(stop);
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
        }));
    }
}
