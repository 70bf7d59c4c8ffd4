using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging;

namespace OptGrpc.Client;

/// <summary>Where an <see cref="OptGrpcClient"/> finds the service, and how it proves who it is.</summary>
public sealed record OptGrpcClientOptions
{
    /// <summary>
    /// One address per replica or proxy: <c>http://host:port</c>, <c>https://host:port</c>, <c>host:port</c>, or
    /// <c>dns:///name:port</c> for every address of a name. Default: the server's own, loopback port 50051.
    /// </summary>
    public IReadOnlyList<string> Addresses { get; init; } = ["http://127.0.0.1:50051"];

    /// <summary>Sent as <c>authorization: Bearer</c> with every call but the health check. Default: none.</summary>
    public string? ApiKey { get; init; }

    /// <summary>
    /// Whether <c>host:port</c> and <c>dns:///</c> addresses use TLS. Giving either kind of certificate implies it.
    /// </summary>
    public bool UseTls { get; init; }

    /// <summary>The authorities that may vouch for the server, in place of the system's.</summary>
    public X509Certificate2Collection? TrustedCertificates { get; init; }

    /// <summary>A certificate with its private key, for servers that ask for one.</summary>
    public X509Certificate2? ClientCertificate { get; init; }

    /// <summary>
    /// The intermediate authorities to send with <see cref="ClientCertificate"/>, which may itself be among them.
    /// </summary>
    public X509Certificate2Collection? ClientCertificateChain { get; init; }

    /// <summary>
    /// How many streams share a batch, and so how many replicas behind one proxy or name it can use. Each address
    /// gets an equal share, rounded up. Default: 4, or 1 with a <see cref="ConnectCallback"/>.
    /// </summary>
    public int? Streams { get; init; }

    /// <summary>Opens the connection in place of TCP: to a Unix socket or a named pipe, for example.</summary>
    public Func<CancellationToken, ValueTask<Stream>>? ConnectCallback { get; init; }

    /// <summary>
    /// How long a server that owes an answer may give no sign of life, before its work goes elsewhere. A server gives
    /// such signs throughout a solve of any length. Range: 1 s to a day, or infinite. Default: 8 seconds.
    /// </summary>
    public TimeSpan SilenceLimit { get; init; } = TimeSpan.FromSeconds(8);

    /// <summary>
    /// Gets long waits and silent servers as warnings, retries as information and connections as debug events, under
    /// the category <c>OptGrpc.Client</c>. Default: none.
    /// </summary>
    public ILoggerFactory? LoggerFactory { get; init; }

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Lists the addresses only, so that logging the options never reveals the key.</summary>
    public override string ToString() => string.Join(", ", Addresses);
}
