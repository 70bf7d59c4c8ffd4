using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using OptGrpc.Cli.Embedded;
using OptGrpc.Client;

namespace OptGrpc.Cli.Commands;

/// <summary>The options that say which server to call and how, each with a variable that stands in for it.</summary>
internal sealed class ConnectionOptions(Terminal terminal)
{
    private readonly Option<string[]> _servers = Create<string[]>(
        "--server", "URL", "http://host:port, https://host:port or dns:///name:port; repeat it for several replicas. "
            + "Without it the command solves by itself");

    private readonly Option<string> _apiKey = Create<string>("--api-key", "KEY", "The server's API key");

    private readonly Option<bool> _tls = new("--tls") { Description = "Use TLS for a dns:/// or host:port address" };

    private readonly Option<string> _authority =
        Create<string>("--ca-cert", "FILE", "Trust these PEM certificates in place of the system's");

    private readonly Option<string> _certificate =
        Create<string>("--client-cert", "FILE", "Show the server this certificate, in PEM or .pfx");

    private readonly Option<string> _key =
        Create<string>("--client-key", "FILE", "Its PEM private key, when that is in a file of its own");

    private readonly Option<int?> _streams = NewOption.WholeNumber(
        "--streams", least: 1, "Streams that share a batch: the most replicas it uses behind one name [default: 4]");

    public IEnumerable<Option> All => [_servers, _apiKey, _tls, _authority, _certificate, _key, _streams];

    /// <summary>Runs some work with a client of the given servers, or else of an embedded one.</summary>
    public async Task<ExitCode> WithClientAsync(ParseResult parsed, Func<OptGrpcClient, Task<ExitCode>> work)
    {
        string[] servers = parsed.GetValue(_servers) is [_, ..] given
            ? given
            : terminal.Variable(VariableOf(_servers.Name))
                ?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [];
        await using EmbeddedServer? embedded = servers.Length == 0 ? new EmbeddedServer() : null;
        using OptGrpcClient client = CreateClient(embedded?.ClientOptions ?? Remote(parsed, servers));
        return await work(client);
    }

    private static Option<T> Create<T>(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = $"{description} [env: {VariableOf(name)}]" };

    private static string VariableOf(string option) => "OPTGRPC_" + option[2..].Replace('-', '_').ToUpperInvariant();

    private static OptGrpcClient CreateClient(OptGrpcClientOptions options)
    {
        try
        {
            return new OptGrpcClient(options);
        }
        catch (ArgumentException error)
        {
            throw new UsageException(error.Message);
        }
    }

    private static X509Certificate2Collection LoadAuthorities(string path)
    {
        var authorities = new X509Certificate2Collection();
        authorities.ImportFromPemFile(path);
        return authorities.Count > 0 ? authorities : [X509CertificateLoader.LoadCertificateFromFile(path)];
    }

    private OptGrpcClientOptions Remote(ParseResult parsed, string[] servers) => new()
    {
        Addresses = servers,
        ApiKey = ValueOf(parsed, _apiKey),
        UseTls = parsed.GetValue(_tls),
        Streams = parsed.GetValue(_streams),
        TrustedCertificates = Load(parsed, _authority, LoadAuthorities),
        ClientCertificate = Load(parsed, _certificate, path => LoadCertificate(path, ValueOf(parsed, _key))),
    };

    private X509Certificate2 LoadCertificate(string path, string? keyPath)
    {
        string? password = terminal.Variable("OPTGRPC_CLIENT_CERT_PASSWORD");
        if (Path.GetExtension(path).ToLowerInvariant() is ".pfx" or ".p12")
        {
            return X509CertificateLoader.LoadPkcs12FromFile(path, password);
        }

        using X509Certificate2 pem = string.IsNullOrEmpty(password)
            ? X509Certificate2.CreateFromPemFile(path, keyPath)
            : X509Certificate2.CreateFromEncryptedPemFile(path, password, keyPath);

        // Windows cannot use a key from PEM for TLS until it has been through PKCS #12.
        return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null);
    }

    private string? ValueOf(ParseResult parsed, Option<string> option) =>
        (parsed.GetValue(option) ?? terminal.Variable(VariableOf(option.Name))) is { Length: > 0 } value ? value : null;

    private T? Load<T>(ParseResult parsed, Option<string> option, Func<string, T> load)
        where T : class
    {
        string? path = ValueOf(parsed, option);
        try
        {
            return path is null ? null : load(path);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new UsageException($"{option.Name} {path} cannot be used: {error.Message}");
        }
    }
}
