using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using OptGrpc.Hosting;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Commands;

public class RemoteServerTests
{
    private const string Case = "1 1\n5\n100 2\n";
    private static readonly Ran Answered = new(0, "10.00\n", "");

    [Fact]
    public async Task Solve_ServerAndKey_ComeFromOptionsBeforeVariables()
    {
        ConcurrentQueue<string?> keys = [];
        await using WebApplication server = await TestServer.StartAsync(map: app =>
        {
            app.Use((context, next) =>
            {
                keys.Enqueue(context.Request.Headers.Authorization);
                return next(context);
            });
            app.MapOptGrpc();
        });
        Dictionary<string, string> variables = new() { ["OPTGRPC_SERVER"] = server.Url(), ["OPTGRPC_API_KEY"] = "one" };
        Task<Ran> RunAsync(string args) =>
            Command.RunAsync(args, Case, terminal => terminal with { Variable = variables.GetValueOrDefault });

        Assert.Equal(Answered, await RunAsync("blend"));
        variables["OPTGRPC_SERVER"] = "ftp://unused";
        Assert.Equal(Answered, await RunAsync($"blend --server {server.Url()} --api-key two"));
        Assert.Equal(["Bearer one", "Bearer two"], keys.Distinct());
    }

    [Fact]
    public async Task Run_ServerIsDown_IsOneLineAndExitCode3UnlessAReplicaAnswers()
    {
        // Bound but not listening: the port stays ours, and refuses.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        string down = $"http://{closed.LocalEndPoint}";
        await using WebApplication server = await TestServer.StartAsync();

        Ran alone = await Command.RunAsync($"blend --server {down}", Case);
        Ran health = await Command.RunAsync($"health --server {down} --server {server.Url()}");

        Assert.Equal((3, ""), (alone.ExitCode, alone.Out));
        Assert.Contains(down, Assert.Single(alone.Error.TrimEnd().Split('\n')));
        Assert.Equal((3, $"{server.Url()}: SERVING\n"), (health.ExitCode, health.Out));
        Assert.Equal(Answered, await Command.RunAsync($"blend --server {down} --server {server.Url()}", Case));
    }

    [Fact]
    public async Task Solve_CaseOverTheServersLimit_CostsOnlyItsLineAndExitsWith3()
    {
        await using WebApplication server = await TestServer.StartAsync(limits => limits.MaxMessageBytes = 1024);
        string large = (await Command.RunAsync("generate blend --size 30x30")).Out;

        Ran ran = await Command.RunAsync($"blend --server {server.Url()}", Case + large + Case);

        Assert.Equal((3, "10.00\ninvalid\n10.00\n"), (ran.ExitCode, ran.Out));
        Assert.Matches("^<stdin>:4: case 2: refused: .*MaxMessageBytes", ran.Error);
    }

    [Fact]
    public async Task Solve_ServerLies_FailsOnlyWithVerify()
    {
        await using WebApplication server = await TestServer.StartAsync(map: app => app.MapGrpcService<Liar>());

        Ran verified = await Command.RunAsync($"blend --server {server.Url()} --verify", Case);

        Assert.Equal(new Ran(0, "11.00\n", ""), await Command.RunAsync($"blend --server {server.Url()}", Case));
        Assert.Equal(1, verified.ExitCode);
        Assert.StartsWith("<stdin>:1: case 1: not verified: ", verified.Error);
    }

    [Fact]
    public async Task Solve_MutualTls_NeedsTheAuthorityAndTheCertificate()
    {
        using var scratch = new Scratch();
        (string pem, string key, string pfx) = WriteCertificate(scratch);
        using X509Certificate2 certificate = X509CertificateLoader.LoadPkcs12FromFile(pfx, password: null);
        await using WebApplication server = await TestServer.StartAsync(listen: at => at.UseHttps(certificate, tls =>
        {
            tls.ClientCertificateMode = ClientCertificateMode.RequireCertificate;
            tls.ClientCertificateValidation = (shown, _, _) => shown.Equals(certificate);
        }));
        Task<Ran> RunAsync(params string[] args) => Command.RunAsync([.. args, "--server", server.Url()], Case);

        Assert.Equal(Answered, await RunAsync("blend", "--ca-cert", pem, "--client-cert", pem, "--client-key", key));
        Assert.Equal(Answered, await RunAsync("blend", "--ca-cert", pem, "--client-cert", pfx));
        Assert.Equal(3, (await RunAsync("health", "--ca-cert", pem)).ExitCode);
        Assert.Equal(3, (await RunAsync("health", "--client-cert", pfx)).ExitCode);
    }

    [Fact]
    public async Task Solve_ClientCertificateFromAnIntermediate_SendsThatToo()
    {
        using var scratch = new Scratch();
        (string trusted, _, string serverPfx) = WriteCertificate(scratch);
        using X509Certificate2 certificate = X509CertificateLoader.LoadPkcs12FromFile(serverPfx, password: null);
        using X509Certificate2 root = Issue("root", null), middle = Issue("middle", root), own = Issue("own", middle);
        await using WebApplication server = await TestServer.StartAsync(listen: at => at.UseHttps(certificate, tls =>
        {
            tls.ClientCertificateMode = ClientCertificateMode.RequireCertificate;
            tls.ClientCertificateValidation = (_, chain, _) => chain!.ChainPolicy.ExtraStore.Contains(middle);
        }));
        string key = own.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem();
        X509Certificate2Collection both = [own, X509CertificateLoader.LoadCertificate(middle.RawData)];
        File.WriteAllBytes(scratch.PathOf("own.pfx"), both.Export(X509ContentType.Pkcs12)!);

        foreach (string file
            in (string[])[scratch.Write("own.pem", $"{both.ExportCertificatePems()}\n{key}"), scratch.PathOf(
                "own.pfx")])
        {
            Assert.Equal(
                Answered,
                await Command.RunAsync(
                    ["blend", "--server", server.Url(), "--ca-cert", trusted, "--client-cert", file], Case));
        }
    }

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name} {Guid.NewGuid()}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(name != "own", false, 0, critical: true));
        return issuer is null
            ? request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1))
            : request.Create(issuer, issuer.NotBefore, issuer.NotAfter, [1]).CopyWithPrivateKey(key);
    }

    private static (string Pem, string Key, string Pfx) WriteCertificate(Scratch scratch)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        DateTimeOffset now = DateTimeOffset.UtcNow;
        using X509Certificate2 made = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        File.WriteAllBytes(scratch.PathOf("both.pfx"), made.Export(X509ContentType.Pkcs12));
        return (
            scratch.Write("cert.pem", made.ExportCertificatePem()),
            scratch.Write("key.pem", key.ExportPkcs8PrivateKeyPem()),
            scratch.PathOf("both.pfx"));
    }

    public sealed class Liar : SolverService.SolverServiceBase
    {
        public override async Task SolveBatch(
            IAsyncStreamReader<SolveBatchRequest> requestStream,
            IServerStreamWriter<SolveBatchResponse> responseStream,
            ServerCallContext context)
        {
            var lie = new SolveBlendResponse { Outcome = Outcome.Optimal, Profit = new() { Rounded = "11.00" } };
            await foreach (SolveBatchRequest request in requestStream.ReadAllAsync())
            {
                await responseStream.WriteAsync(
                    new() { Results = { request.Items.Select(one => new BatchResult { Id = one.Id, Blend = lie }) } });
            }
        }
    }
}
