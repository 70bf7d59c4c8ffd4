using System.Net;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace OptGrpc.Server.Access;

/// <summary>Warns of each address on which a server without keys is open to other machines.</summary>
internal static partial class ExposureWarning
{
    public static void Check(WebApplication app, ServerSettings settings)
    {
        foreach (string url in OpenUrls(app.Urls, app.Configuration, settings))
        {
            LogOpen(app.Logger, url);
        }
    }

    public static IEnumerable<string> OpenUrls(
        IEnumerable<string> urls, IConfiguration configuration, ServerSettings settings) =>
        urls.Where(url => BindingAddress.Parse(url) is var address
            && !IsLocal(address)
            && !(address.Scheme == Uri.UriSchemeHttps && RequiresCertificate(address, configuration, settings)));

    private static bool IsLocal(BindingAddress address) =>
        address.IsUnixPipe || address.IsNamedPipe || address.Host == "localhost"
        || (IPAddress.TryParse(address.Host, out IPAddress? ip) && IPAddress.IsLoopback(ip));

    private static bool RequiresCertificate(
        BindingAddress address, IConfiguration configuration, ServerSettings settings)
    {
        const string Mode = nameof(ClientCertificateMode);
        ClientCertificateMode? own = configuration.GetSection("Kestrel:Endpoints").GetChildren()
            .FirstOrDefault(endpoint => BindingAddress.Parse(endpoint["Url"]!).Port == address.Port)
            ?.GetValue<ClientCertificateMode?>(Mode);
        ClientCertificateMode? shared =
            configuration.GetValue<ClientCertificateMode?>("Kestrel:EndpointDefaults:" + Mode);
        return (own ?? shared) is { } mode
            ? mode == ClientCertificateMode.RequireCertificate
            : settings.ClientCertificateAuthority is not null;
    }

    [LoggerMessage(10, LogLevel.Warning, "Anyone who can reach {Url} can use this server: " +
        "set OptGrpc:ApiKeys, or require client certificates")]
    private static partial void LogOpen(ILogger logger, string url);
}
