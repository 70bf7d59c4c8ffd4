using System.Diagnostics;
using System.Text.RegularExpressions;
using Grpc.Net.Client;
using OptGrpc.V1;

namespace OptGrpc.Benchmarks;

/// <summary>The published server on a free loopback port, with room for large messages.</summary>
internal sealed partial class LocalServer : IDisposable
{
    private readonly Process _process;
    private readonly GrpcChannel _channel;

    public LocalServer(string folder)
    {
        string[] arguments =
        [
            Path.Combine(folder, "server", "OptGrpc.Server.dll"),
            "--urls=http://127.0.0.1:0",
            "--OptGrpc:MaxMessageBytes=200000000",
            "--OptGrpc:MaxEntries=2000000",
        ];
        _process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        Match address;
        do
        {
            address = ListeningAddress().Match(
                _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The server did not start."));
        }
        while (!address.Success);

        // A full pipe would stop the server.
        _ = _process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        Address = address.Value;
        _channel = GrpcChannel.ForAddress(
            Address,
            new() { MaxReceiveMessageSize = null, HttpHandler = new SocketsHttpHandler { UseProxy = false } });
    }

    public string Address { get; }

    public SolverService.SolverServiceClient Client => new(_channel);

    public TimeSpan ProcessorTime()
    {
        _process.Refresh();
        return _process.TotalProcessorTime;
    }

    public void Dispose()
    {
        _channel.Dispose();
        _process.Kill();
        _process.Dispose();
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:[1-9]\d*")]
    private static partial Regex ListeningAddress();
}
