using System.Security.Cryptography.X509Certificates;
using Grpc.Reflection.V1Alpha;
using Microsoft.Extensions.Configuration;
using OptGrpc.Server;
using OptGrpc.Server.Access;

namespace OptGrpc.Service.Tests;

public sealed class AccessTests
{
    [Fact]
    public async Task WithKeys_OnlyHealthIsOpen_AndNoKeyIsLogged()
    {
        using ServerProcess server = await ServerProcess.StartAsync(
            ServerProcess.AnyPort,
            "OptGrpc__ApiKeys__0=secret-old",
            "OptGrpc__ApiKeys__1=secret-new",
            "Logging__Console__LogLevel__Default=Trace");

        foreach (string? key in new[] { null, "secret-wrong", "secret-ne", "secret-newer", "SECRET-NEW" })
        {
            using OptGrpcClient stranger = Connect(server, new() { ApiKey = key });
            await stranger.SolveBlendAsync(Problems.SampleBlend).FailsAsync(StatusCode.Unauthenticated, "API key");
            await stranger.SolveAllAsync(Problems.Mixed(3000)).FailsAsync(StatusCode.Unauthenticated, "API key");
            Assert.True((await stranger.CheckHealthAsync())[0].IsServing);
        }

        await AssertServedAsync(server, new() { ApiKey = "secret-old" });
        await AssertServedAsync(server, new() { ApiKey = "secret-new" });
        using var channel = ServerProcess.OpenChannel(server.Address);
        using var reflection = new ServerReflection.ServerReflectionClient(channel).ServerReflectionInfo();
        await reflection.ResponseStream.MoveNext().FailsAsync(StatusCode.Unauthenticated);
        Assert.Contains("dbug:", server.Child.Output);
        Assert.DoesNotContain("secret-", server.Child.Output);
    }

    [Fact]
    public async Task Tls_IsRefusedByAClientThatDoesNotTrustTheServer()
    {
        using Certificates ours = new(), others = new();
        using ServerProcess server = await ours.StartServerAsync();

        await AssertServedAsync(server, new() { TrustedCertificates = ours.Authority });
        await AssertServedAsync(
            server with { Address = "dns:///" + server.HostAndPort }, new() { TrustedCertificates = ours.Authority });
        await AssertRefusedAsync(server, new(), "TLS failed");
        await AssertRefusedAsync(server, new() { TrustedCertificates = others.Authority }, "TLS failed");
    }

    [Fact]
    public async Task PlainCallToATlsPort_GetsTheSameHint_HoweverTheConnectionCloses()
    {
        using var certificates = new Certificates();
        using ServerProcess server = await certificates.StartServerAsync();

        for (int i = 0; i < 10; i++)
        {
            await AssertRefusedAsync(server with { Address = server.HostAndPort }, new(), "https://");
        }
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task ClientCertificates_MustComeFromATrustedAuthority(bool byKestrelSettings)
    {
        using Certificates ours = new(), others = new();
        // Kestrel's own settings trust the system's authorities, which only Linux lets a test replace.
        using ServerProcess server = byKestrelSettings && OperatingSystem.IsLinux()
            ? await ours.StartServerAsync(
                "Kestrel__EndpointDefaults__ClientCertificateMode=RequireCertificate",
                "SSL_CERT_FILE=" + ours.AuthorityPath)
            : await ours.StartServerAsync("OptGrpc__ClientCertificateAuthority=" + ours.AuthorityPath);
        var options = new OptGrpcClientOptions { TrustedCertificates = ours.Authority };

        await AssertServedAsync(server, options with { ClientCertificate = ours.Client });
        await AssertRefusedAsync(server, options);
        await AssertRefusedAsync(server, options with { ClientCertificate = others.Client });
        await AssertRefusedAsync(server, options with { ClientCertificate = ours.Server });

        (X509Certificate2 distant, X509Certificate2Collection chain) = ours.IssueThroughIntermediate();
        await AssertRefusedAsync(server, options with { ClientCertificate = distant });
        await AssertServedAsync(server, options with { ClientCertificate = distant, ClientCertificateChain = chain });
    }

    [Theory]
    [InlineData("http://127.0.0.1:1", "", false)]
    [InlineData("http://localhost:1", "", false)]
    [InlineData("http://[::1]:1", "", false)]
    [InlineData("http://unix:/run/optgrpc.sock", "", false)]
    [InlineData("http://[::]:1", "", true)]
    [InlineData("https://0.0.0.0:1", "", true)]
    [InlineData("https://0.0.0.0:1", "Kestrel:EndpointDefaults:ClientCertificateMode=AllowCertificate", true)]
    [InlineData("https://0.0.0.0:1", "Kestrel:EndpointDefaults:ClientCertificateMode=RequireCertificate", false)]
    [InlineData("http://0.0.0.0:1", "Kestrel:EndpointDefaults:ClientCertificateMode=RequireCertificate", true)]
    [InlineData("https://0.0.0.0:1", "ClientCertificateAuthority=ca.pem", false)]
    public void ExposureWarning_IsForOpenAddressesBeyondLoopback(string url, string setting, bool warns)
    {
        IConfiguration configuration =
            new ConfigurationBuilder().AddCommandLine([setting, "OptGrpc:" + setting]).Build();
        var settings = new ServerSettings(configuration.GetSection("OptGrpc"));

        Assert.Equal(warns, ExposureWarning.OpenUrls([url], configuration, settings).Any());
    }

    private static OptGrpcClient Connect(ServerProcess server, OptGrpcClientOptions options) =>
        new(options with { Addresses = [server.Address] });

    private static async Task AssertServedAsync(ServerProcess server, OptGrpcClientOptions options)
    {
        using OptGrpcClient client = Connect(server, options);
        List<BatchResult> results = await client.SolveAllAsync([new() { Blend = Problems.SampleBlend }]);
        Assert.Equal(["920.00"], results.Select(Problems.Summary));
    }

    private static async Task AssertRefusedAsync(ServerProcess server, OptGrpcClientOptions options, string words = "")
    {
        using OptGrpcClient client = Connect(server, options);
        RpcException failure = await client.SolveAllAsync(Problems.Mixed(1)).FailsAsync(StatusCode.Unavailable, words);
        Assert.DoesNotContain("Exception", failure.Status.Detail);
    }
}
