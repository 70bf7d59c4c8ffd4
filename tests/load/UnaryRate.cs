using System.Globalization;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Grpc.Health.V1;

namespace OptGrpc.Load;

/// <summary>The sample problems as unary calls, against the same server's health check.</summary>
internal static class UnaryRate
{
    private const int Connections = 4;
    private const int StreamsEach = 64;

    public static async Task RunAsync(TimeSpan duration)
    {
        using ServerProcess server = await ServerProcess.StartAsync();
        using OptGrpcClient client = server.Connect();
        SolveTransportResponse transport = await client.SolveTransportAsync(Problems.SampleTransport);
        SolveGradingResponse grading = await client.SolveGradingAsync(Problems.SampleGrading);
        SolveBlendResponse blend = await client.SolveBlendAsync(Problems.SampleBlend);
        var serving = new HealthCheckResponse { Status = HealthCheckResponse.Types.ServingStatus.Serving };

        await Measure.CompareAsync(
            "Calls",
            Run("grpc.health.v1.Health", "Check", new HealthCheckRequest(), serving),
            Run("optgrpc.v1.SolverService", "SolveTransport", Problems.SampleTransport, transport),
            Run("optgrpc.v1.SolverService", "SolveGrading", Problems.SampleGrading, grading),
            Run("optgrpc.v1.SolverService", "SolveBlend", Problems.SampleBlend, blend));

        (string, Func<Task<double>>) Run(string service, string rpc, IMessage request, IMessage answer) =>
            (rpc, () => H2LoadAsync($"{server.Address}/{service}/{rpc}", request, answer, duration));
    }

    private static async Task<double> H2LoadAsync(string url, IMessage request, IMessage answer, TimeSpan duration)
    {
        string body = Path.GetTempFileName();
        await File.WriteAllBytesAsync(body, Frame(request));
        using var h2load = new ChildProcess("h2load",
        [
            $"--clients={Connections}", $"--max-concurrent-streams={StreamsEach}",
            $"--duration={duration.TotalSeconds}",
            "--header=content-type: application/grpc", "--header=te: trailers", "--data=" + body, url,
        ]);
        await h2load.Process.WaitForExitAsync();
        File.Delete(body);

        // h2load counts a gRPC error as a success, but an error has no body: the bytes received give it away.
        double Number(string pattern) =>
            double.Parse(Regex.Match(h2load.Output, pattern).Groups[1].Value, CultureInfo.InvariantCulture);
        double answers = Number(@"\((\d+)\) data") / Frame(answer).Length;
        Measure.Require(
            Number(@"(\d+) failed") == 0 && Math.Abs(answers - Number(@"(\d+) succeeded")) <= Connections * StreamsEach,
            $"Not every call was answered:\n{h2load.Output}");
        return Number(@"([\d.]+) req/s");
    }

    private static byte[] Frame(IMessage message) =>
        [0, .. BitConverter.GetBytes(message.CalculateSize()).Reverse(), .. message.ToByteArray()];
}
