using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Configuration;

namespace OptGrpc.Client.Connections;

/// <summary>Turns the client's options into one channel per address.</summary>
/// <remarks>
/// gRPC's own balancer serves a <c>dns:///</c> name. It cannot serve a list of addresses, as it gives them all one
/// scheme and one TLS host name.
/// </remarks>
internal static class ReplicaFactory
{
    private const string DnsScheme = "dns";

    public static Replica[] Create(OptGrpcClientOptions options, ClientSettings settings)
    {
        if (options.Addresses.Count == 0)
        {
            throw new ArgumentException("No server address was given.");
        }

        bool useTls = options.UseTls || options.TrustedCertificates is not null
            || options.ClientCertificate is not null;
        string? apiKey = CheckKey(options.ApiKey);
        Uri[] targets = [.. options.Addresses.Select(address => Parse(address, useTls))];
        return [.. targets.Zip(options.Addresses, (target, address) =>
        {
            Uri? proxy = WebProxyFor(target, options);
            GrpcChannel channel = OpenChannel(target, useTls, CreateHandler(target, proxy, options));
            return new Replica(address, channel.CreateCallInvoker(), apiKey, settings)
            {
                Channel = channel,
                WebProxy = proxy,
            };
        })];
    }

    private static string? CheckKey(string? apiKey)
    {
        string key = apiKey?.Trim() ?? "";
        if (key.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            throw new ArgumentException("The API key may hold printable ASCII characters only.");
        }

        return key.Length == 0 ? null : key;
    }

    private static Uri Parse(string address, bool useTls)
    {
        bool hasScheme = address.Contains("://", StringComparison.Ordinal);
        string text = hasScheme ? address : (useTls ? "https://" : "http://") + address;
        if (!Uri.TryCreate(text, UriKind.Absolute, out Uri? target) || !IsServerAddress(target))
        {
            throw new ArgumentException(
                $"'{address}' is not a server address; expected http://host:port, https://host:port " +
                "or dns:///name:port.");
        }

        if (useTls && target.Scheme == Uri.UriSchemeHttp)
        {
            throw new ArgumentException($"TLS options were given, but '{address}' is not encrypted; use https://.");
        }

        return target;
    }

    private static bool IsServerAddress(Uri target) => target.Scheme switch
    {
        "http" or "https" => target is { PathAndQuery: "/", UserInfo: "" },
        DnsScheme => target.Host.Length == 0
            && Uri.TryCreate("http:/" + target.AbsolutePath, UriKind.Absolute, out Uri? name) && IsServerAddress(name),
        _ => false,
    };

    // A proxy's loopback is not ours, and balancing needs a connection of its own to each address.
    private static Uri? WebProxyFor(Uri target, OptGrpcClientOptions options) =>
        target.IsLoopback || target.Scheme == DnsScheme || options.ConnectCallback is not null
        || HttpClient.DefaultProxy.IsBypassed(target)
            ? null
            : HttpClient.DefaultProxy.GetProxy(target);

    private static GrpcChannel OpenChannel(Uri target, bool useTls, SocketsHttpHandler handler)
    {
        var channel = new GrpcChannelOptions
        {
            HttpHandler = handler,
            DisposeHttpClient = true,
            MaxReceiveMessageSize = null,
            // The defaults, of up to two minutes, would hide a restarted replica from our own retries.
            InitialReconnectBackoff = TimeSpan.FromMilliseconds(100),
            MaxReconnectBackoff = TimeSpan.FromSeconds(1),
        };
        if (target.Scheme == DnsScheme)
        {
            channel.Credentials = useTls ? ChannelCredentials.SecureSsl : ChannelCredentials.Insecure;
            channel.ServiceConfig = new ServiceConfig { LoadBalancingConfigs = { new RoundRobinConfig() } };
            channel.ServiceProvider = new DnsRefresh();
        }

        return GrpcChannel.ForAddress(target, channel);
    }

    private static SocketsHttpHandler CreateHandler(Uri target, Uri? proxy, OptGrpcClientOptions options)
    {
        var handler = new SocketsHttpHandler
        {
            UseProxy = proxy is not null,
            UseCookies = false,
            AllowAutoRedirect = false,
            EnableMultipleHttp2Connections = true,
            InitialHttp2StreamWindowSize = 1 << 20,
        };
        if (options.ConnectCallback is { } connect)
        {
            handler.ConnectCallback = (_, cancellationToken) => connect(cancellationToken);
        }
        else
        {
            // A replica that freezes or loses power closes nothing; only unanswered pings reveal it.
            handler.ConnectTimeout = TimeSpan.FromSeconds(5);
            handler.KeepAlivePingDelay = TimeSpan.FromSeconds(15);
            handler.KeepAlivePingTimeout = TimeSpan.FromSeconds(15);
            handler.KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests;
        }

        if (proxy is { Scheme: "http" or "https" } && target.Scheme == Uri.UriSchemeHttp)
        {
            var tunnel = new ProxyTunnel(proxy, HttpClient.DefaultProxy.Credentials, target);
            handler.UseProxy = false;
            handler.ConnectCallback = (_, cancellationToken) => tunnel.OpenAsync(cancellationToken);
        }

        AddCertificates(handler.SslOptions, options);
        return handler;
    }

    private static void AddCertificates(SslClientAuthenticationOptions tls, OptGrpcClientOptions options)
    {
        if (options.ClientCertificate is { HasPrivateKey: true } certificate)
        {
            tls.ClientCertificateContext =
                SslStreamCertificateContext.Create(certificate, options.ClientCertificateChain, offline: true);
        }

        if (options.TrustedCertificates is { } authorities)
        {
            tls.CertificateChainPolicy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            tls.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
        }
    }
}
