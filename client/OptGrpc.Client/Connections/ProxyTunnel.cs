using System.Net;
using System.Text;

namespace OptGrpc.Client.Connections;

/// <summary>Reaches a cleartext address through a web proxy, with CONNECT.</summary>
/// <remarks>.NET tunnels only TLS. It would send cleartext to the proxy as HTTP/1.1, which gRPC cannot use.</remarks>
internal sealed class ProxyTunnel(Uri proxy, ICredentials? credentials, Uri target)
{
    private static readonly HttpMessageInvoker Http =
        new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, AllowAutoRedirect = false });

    public async ValueTask<Stream> OpenAsync(CancellationToken cancellationToken)
    {
        using var request = new HttpRequestMessage(HttpMethod.Connect, proxy);
        request.Headers.Host = $"{target.Host}:{target.Port}";
        if (credentials?.GetCredential(proxy, "Basic") is { UserName.Length: > 0 } login)
        {
            byte[] secret = Encoding.UTF8.GetBytes($"{login.UserName}:{login.Password}");
            request.Headers.ProxyAuthorization = new("Basic", Convert.ToBase64String(secret));
        }

        HttpResponseMessage response = await Http.SendAsync(request, cancellationToken).ConfigureAwait(false);
        if (response.StatusCode != HttpStatusCode.OK)
        {
            response.Dispose();
            throw new HttpRequestException(
                HttpRequestError.ProxyTunnelError,
                $"the proxy refused a tunnel with status {(int)response.StatusCode}; no_proxy can exempt the server");
        }

        return await response.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
    }
}
