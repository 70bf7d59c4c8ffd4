using System.Net.Sockets;

namespace OptGrpc.Service.Tests.Support;

/// <summary>nginx with the configuration that docker-compose.yml mounts. Only the addresses are changed.</summary>
internal sealed record Nginx(ChildProcess Child, DirectoryInfo Home, string Address) : IDisposable
{
    public static async Task<Nginx> StartAsync(string first, string second)
    {
        ServerProcess.ReservePort(out int port).Dispose();
        string site = Repository.Read("server/OptGrpc.Server/deploy/nginx.conf");
        site = Replace(site, "replica1:50051", new Uri(first).Authority);
        site = Replace(site, "replica2:50051", new Uri(second).Authority);
        site = Replace(site, "listen 50051", $"listen 127.0.0.1:{port}");

        DirectoryInfo home = Directory.CreateTempSubdirectory("optgrpc-nginx");
        string[] temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        File.WriteAllText(Path.Combine(home.FullName, "nginx.conf"), $$"""
            daemon off;
            pid nginx.pid;
            events {}
            http {
                access_log off;
                {{string.Concat(temporary.Select(name => $"{name}_temp_path {name};"))}}
                {{site}}
            }
            """);
        var child = new ChildProcess(
            NeedsAttribute.Find("nginx")!, ["-p", home.FullName, "-c", "nginx.conf", "-e", "stderr"]);
        await Wait.UntilAsync(() => child.Process.HasExited || Accepts(port));
        Assert.False(child.Process.HasExited, child.Output);
        return new Nginx(child, home, $"http://127.0.0.1:{port}");
    }

    public void Dispose()
    {
        Child.Dispose();
        Home.Delete(recursive: true);
    }

    private static string Replace(string text, string from, string to)
    {
        Assert.Contains(from, text);
        return text.Replace(from, to, StringComparison.Ordinal);
    }

    private static bool Accepts(int port)
    {
        try
        {
            new TcpClient("127.0.0.1", port).Dispose();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
