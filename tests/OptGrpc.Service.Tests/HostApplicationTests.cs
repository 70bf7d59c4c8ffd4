using System.Net.Http.Headers;
using Google.Protobuf;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Grpc.Net.Client.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using OptGrpc.Hosting;
using ServingStatus = Grpc.Health.V1.HealthCheckResponse.Types.ServingStatus;

namespace OptGrpc.Service.Tests;

/// <summary>The service inside someone else's application.</summary>
public sealed class HostApplicationTests
{
    [Theory, InlineData(true), InlineData(false)]
    public async Task OwnHealthSetUp_IsLeftIntact_WhicheverComesFirst(bool oursFirst)
    {
        await using TestServer server = await TestServer.HostAsync(
            services => InTurn(
                () => services.AddOptGrpc(),
                () => services.AddGrpcHealthChecks(health => health.Services.Map("", check => check.Name == "web"))
                    .AddCheck("web", () => HealthCheckResult.Healthy())
                    .AddCheck("mail", () => HealthCheckResult.Unhealthy())),
            app => InTurn(
                () => app.MapOptGrpc(), () => app.MapGrpcHealthChecksService().Add(MarkItsAnswers)));
        void InTurn(Action ours, Action theirs) => (oursFirst ? ours + theirs : theirs + ours)();
        var health = new Health.HealthClient(server.Channel);

        using AsyncUnaryCall<HealthCheckResponse> check = health.CheckAsync(new());

        Assert.Equal(ServingStatus.Serving, (await check).Status);
        Assert.Equal("yes", (await check.ResponseHeadersAsync).GetValue("theirs"));
    }

    [Theory, InlineData(GrpcWebMode.GrpcWebText), InlineData(GrpcWebMode.GrpcWeb)]
    public async Task GrpcWeb_CarriesRequestsOfAnyLength_AndRefusals(GrpcWebMode mode)
    {
        await using TestServer server = await StartGrpcWebAsync();
        var handler = new GrpcWebHandler(mode, new SocketsHttpHandler { UseProxy = false });
        using var channel = GrpcChannel.ForAddress(server.Address, new()
        {
            HttpHandler = handler,
            HttpVersion = new Version(1, 1),
        });
        var stub = new SolverService.SolverServiceClient(channel);

        foreach (int length in (int[])[0, 1, 2, 300_000])
        {
            SolveBlendRequest request = Problems.SampleBlend;
            request.Blends[0].Name = new string('x', length);
            Assert.Equal("920.00", (await stub.SolveBlendAsync(request)).Profit.Rounded);
        }

        await stub.SolveGradingAsync(Problems.Grading(students: 101, seed: 1)).ResponseAsync
            .FailsAsync(StatusCode.ResourceExhausted, "MaxEntries");
    }

    [Fact]
    public async Task GrpcWebText_InSeveralPaddedPieces_IsOneRequest()
    {
        await using TestServer server = await StartGrpcWebAsync();
        byte[] request = Problems.SampleBlend.ToByteArray();
        byte[] body = [0, .. RawCalls.Length(request.Length), .. request];
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var content = new StringContent(
            string.Concat(body.Chunk(4).Select(piece => Convert.ToBase64String(piece))),
            new MediaTypeHeaderValue("application/grpc-web-text"));

        using HttpResponseMessage response =
            await http.PostAsync($"{server.Address}/optgrpc.v1.SolverService/SolveBlend", content);

        Assert.Contains("920.00", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task HostThatOmitsSettingNames_NamesNone_NotEvenThroughOurClient()
    {
        await using TestServer server = await TestServer.BehindAsync((http, next) => next(http), limits =>
        {
            (limits.MaxMessageBytes, limits.MaxEntries) = (20_000, 100);
            limits.OmitSettingNames();
        });
        using OptGrpcClient client = server.Connect();

        List<BatchResult> results = await client.SolveAllAsync(
            [new() { Grading = Problems.Grading(200, seed: 1) }, new() { Grading = Problems.Grading(2000, seed: 1) }]);

        Assert.Equal(["error 8", "error 8"], results.Select(Problems.Summary));
        Assert.All(results, result => Assert.DoesNotMatch("setting|OptGrpc|Max", result.Error.Message));
    }

    private static void MarkItsAnswers(EndpointBuilder endpoint)
    {
        RequestDelegate next = endpoint.RequestDelegate!;
        endpoint.RequestDelegate = http =>
        {
            http.Response.Headers["theirs"] = "yes";
            return next(http);
        };
    }

    private static Task<TestServer> StartGrpcWebAsync() => TestServer.HostAsync(
        services => services.AddOptGrpc(limits => limits.MaxEntries = 100),
        app =>
        {
            app.UseGrpcWeb();
            app.MapOptGrpc().EnableGrpcWeb();
        },
        HttpProtocols.Http1);
}
