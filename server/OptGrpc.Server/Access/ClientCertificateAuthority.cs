using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace OptGrpc.Server.Access;

/// <summary>Trusts a private authority for client certificates, which Kestrel's settings cannot express.</summary>
internal sealed class ClientCertificateAuthority
{
    private const string ClientAuthentication = "1.3.6.1.5.5.7.3.2";

    private readonly X509ChainPolicy _policy = new()
    {
        TrustMode = X509ChainTrustMode.CustomRootTrust,
        RevocationMode = X509RevocationMode.NoCheck,
        // A caller's certificate must not be able to make the server fetch an address of the caller's choosing.
        DisableCertificateDownloads = true,
        ApplicationPolicy = { new Oid(ClientAuthentication) },
    };

    public ClientCertificateAuthority(string pemPath)
    {
        _policy.CustomTrustStore.ImportFromPemFile(pemPath);
        if (_policy.CustomTrustStore.Count == 0)
        {
            throw new InvalidDataException($"{pemPath} holds no PEM certificate");
        }
    }

    public void Require(HttpsConnectionAdapterOptions https)
    {
        https.ClientCertificateMode = ClientCertificateMode.RequireCertificate;
        https.OnAuthenticate = (_, tls) => tls.CertificateChainPolicy = _policy.Clone();
    }
}
