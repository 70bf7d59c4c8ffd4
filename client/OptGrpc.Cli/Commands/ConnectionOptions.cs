using System.CommandLine;
using System.Security.Cryptography;
using OptGrpc.Cli.Embedded;
using OptGrpc.Cli.Running;
using OptGrpc.Client;

namespace OptGrpc.Cli.Commands;

/// <summary>The options that say which server to call and how, each with a variable that stands in for it.</summary>
internal sealed class ConnectionOptions(Terminal terminal)
{
    private const double LongestTimeout = 4_000_000;
    private const string Server = "--server";

    private readonly Option<string[]> _servers = Create<string[]>(
        Server, "URL", "http://host:port, https://host:port or dns:///name:port; repeat it for several replicas. "
            + "Without it the command solves by itself");

    private readonly Option<string> _apiKey = Create<string>("--api-key", "KEY", "The server's API key");

    private readonly Option<bool> _tls = new("--tls") { Description = "Use TLS for a dns:/// or host:port address" };

    private readonly Option<string> _authority =
        Create<string>("--ca-cert", "FILE", "Trust these PEM certificates in place of the system's");

    private readonly Option<string> _certificate =
        Create<string>("--client-cert", "FILE", "Show the server this certificate, in PEM or .pfx");

    private readonly Option<string> _key =
        Create<string>("--client-key", "FILE", "Its PEM private key, when that is in a file of its own");

    private readonly ValueOption<int?> _streams = NewOption.WholeNumber(
        "--streams", least: 1, "Streams that share a batch: the most replicas it uses behind one name [default: 4]");

    private readonly ValueOption<double?> _timeout = NewOption.Parsed(
        "--timeout",
        "SECONDS",
        "Give up after this long, with exit code 3 [default: never]",
        $"seconds above 0, up to {LongestTimeout:N0}",
        text => NewOption.Number(text) is > 0 and <= LongestTimeout and var seconds ? seconds : (double?)null);

    private readonly Option<bool> _verbose =
        NewOption.Flag("--verbose", "Report connections and retries on standard error");

    public IEnumerable<Option> All =>
        [_servers, _apiKey, _tls, _authority, _certificate, _key, _streams, _timeout, _verbose];

    /// <summary>A quick look, for use before the arguments are parsed.</summary>
    public static bool MayNameServer(string[] args) =>
        Array.Exists(args, arg => arg.StartsWith(Server, StringComparison.Ordinal))
        || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(VariableOf(Server)));

    /// <summary>Runs some work with the given servers, or else with the embedded service.</summary>
    public ExitCode WithService(
        ParseResult parsed, Func<ISolverService, CancellationToken, ExitCode> work, CancellationToken stop)
    {
        string[] servers = parsed.GetValue(_servers) is [_, ..] given
            ? given
            : terminal.Variable(VariableOf(Server))?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [];
        using ISolverService service = servers.Length == 0 ? new EmbeddedService() : Connect(parsed, servers);
        return parsed.ValueOf(_timeout) is { } seconds
            ? WithinAsync(seconds, token => work(service, token), stop).GetAwaiter().GetResult()
            : work(service, stop);
    }

    // The work gets a thread of its own, since a read from a terminal or a long check cannot be cancelled.
    private async Task<ExitCode> WithinAsync(
        double seconds, Func<CancellationToken, ExitCode> work, CancellationToken stop)
    {
        TimeSpan timeToTidyUp = TimeSpan.FromMilliseconds(500);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        CancellationToken token = limit.Token;
        Task timeUp = Task.Delay(TimeSpan.FromSeconds(seconds), terminal.Clock, token);
        Task<ExitCode> run = Task.Factory.StartNew(
            () => work(token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (await Task.WhenAny(run, timeUp) != run && !stop.IsCancellationRequested)
        {
            await limit.CancelAsync();
            await Task.WhenAny(run, Task.Delay(timeToTidyUp, stop));
            throw new TimeoutException($"gave up after {seconds} s, as --timeout says");
        }

        return await run;
    }

    private static Option<T> Create<T>(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = $"{description} [env: {VariableOf(name)}]" };

    private static string VariableOf(string option) => "OPTGRPC_" + option[2..].Replace('-', '_').ToUpperInvariant();

    private RemoteService Connect(ParseResult parsed, string[] servers)
    {
        try
        {
            return new RemoteService(Remote(parsed, servers));
        }
        catch (ArgumentException error)
        {
            throw new UsageException(error.Message);
        }
    }

    private OptGrpcClientOptions Remote(ParseResult parsed, string[] servers)
    {
        var client = Load(parsed, _certificate, path =>
            CertificateFiles.LoadClient(
                path, TextOf(parsed, _key), terminal.Variable("OPTGRPC_CLIENT_CERT_PASSWORD")));
        return new()
        {
            Addresses = servers,
            ApiKey = TextOf(parsed, _apiKey),
            UseTls = parsed.GetValue(_tls),
            Streams = parsed.ValueOf(_streams),
            TrustedCertificates = Load(parsed, _authority, CertificateFiles.LoadAuthorities),
            ClientCertificate = client.Own,
            ClientCertificateChain = client.Chain,
            LoggerFactory = new ClientLog(terminal, parsed.GetValue(_verbose)),
        };
    }

    private string? TextOf(ParseResult parsed, Option<string> option) =>
        (parsed.GetValue(option) ?? terminal.Variable(VariableOf(option.Name))) is { Length: > 0 } value ? value : null;

    private T? Load<T>(ParseResult parsed, Option<string> option, Func<string, T> load)
    {
        string? path = TextOf(parsed, option);
        try
        {
            return path is null ? default : load(path);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new UsageException($"{option.Name} {path} cannot be used: {error.Message}");
        }
    }
}
