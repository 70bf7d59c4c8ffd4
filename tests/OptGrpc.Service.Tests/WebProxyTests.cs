using System.Net;
using System.Net.Sockets;
using System.Text;

namespace OptGrpc.Service.Tests;

/// <summary>The http_proxy variable, which is read once a process. The proxy here leads to loopback only.</summary>
public sealed class WebProxyTests
{
    private const string FarAddress = "http://solver.invalid:50051";

    [Fact]
    public async Task LoopbackCalls_IgnoreTheProxyVariables()
    {
        await using TestServer server = await TestServer.StartAsync();
        using Socket closed = ServerProcess.ReservePort(out int port);

        using var probe = ChildProcess.Dotnet(
            "OptGrpc.Server", ["--check-health", server.Address], $"http_proxy=http://127.0.0.1:{port}", "no_proxy=");

        Assert.Equal((0, "SERVING"), (await probe.ExitCodeAsync(), probe.Output));
    }

    [Theory, InlineData(200), InlineData(403)]
    public async Task CleartextBeyondLoopback_IsTunnelled_OrTheProxyIsNamed(int status)
    {
        await using TestServer server = await TestServer.StartAsync();
        using var proxy = new TcpListener(IPAddress.Loopback, 0);
        proxy.Start();

        using var probe = ChildProcess.Dotnet(
            "OptGrpc.Server",
            ["--check-health", FarAddress],
            $"http_proxy=http://user:secret@{proxy.LocalEndpoint}",
            "no_proxy=");
        using TcpClient caller = await proxy.AcceptTcpClientAsync().WaitAsync(Wait.Patience);
        string request = await ReadRequestAsync(caller.GetStream());
        await caller.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"HTTP/1.1 {status} Said\r\n\r\n"));
        using var target = new TcpClient("127.0.0.1", new Uri(server.Address).Port);
        _ = caller.GetStream().CopyToAsync(target.GetStream());
        _ = target.GetStream().CopyToAsync(caller.GetStream());

        Assert.StartsWith("CONNECT solver.invalid:50051 ", request);
        Assert.Contains("Proxy-Authorization: Basic " + Convert.ToBase64String("user:secret"u8), request);
        Assert.Equal(status == 200 ? 0 : 1, await probe.ExitCodeAsync());
        Assert.Matches(status == 200 ? "^SERVING$" : $"status 403.*the proxy {proxy.LocalEndpoint}", probe.Output);
        Assert.DoesNotContain("secret", probe.Output);
    }

    private static async Task<string> ReadRequestAsync(Stream stream)
    {
        using var reader = new StreamReader(stream, leaveOpen: true);
        var request = new StringBuilder();
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            request.AppendLine(line);
        }

        return request.ToString();
    }
}
