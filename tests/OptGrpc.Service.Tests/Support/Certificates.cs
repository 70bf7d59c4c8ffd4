using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace OptGrpc.Service.Tests.Support;

/// <summary>A throwaway authority, with a client certificate and a server certificate for loopback.</summary>
internal sealed class Certificates : IDisposable
{
    private const string ClientAuthentication = "1.3.6.1.5.5.7.3.2";

    private readonly DirectoryInfo _directory = Directory.CreateTempSubdirectory("optgrpc-tls");
    private readonly X509Certificate2 _authority;

    public Certificates()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=" + _directory.Name, key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        _authority = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
        Client = Issue(_authority, "client", Usage(ClientAuthentication));
        Server = Issue(_authority, "server", Usage("1.3.6.1.5.5.7.3.1"));
        File.WriteAllText(AuthorityPath, _authority.ExportCertificatePem());
        File.WriteAllText(PathOf("server.pem"), Server.ExportCertificatePem());
        File.WriteAllText(PathOf("server.key"), Server.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
    }

    public X509Certificate2 Client { get; }

    public X509Certificate2 Server { get; }

    public X509Certificate2Collection Authority => [_authority];

    public string AuthorityPath => PathOf("authority.pem");

    public Task<ServerProcess> StartServerAsync(params string[] environment) => ServerProcess.StartAsync(
        "https://127.0.0.1:0",
        [
            "Kestrel__Certificates__Default__Path=" + PathOf("server.pem"),
            "Kestrel__Certificates__Default__KeyPath=" + PathOf("server.key"),
            .. environment,
        ]);

    /// <summary>A client certificate from an intermediate authority, and the chain that its file would hold.</summary>
    public (X509Certificate2 Client, X509Certificate2Collection Chain) IssueThroughIntermediate()
    {
        var mayIssue = X509BasicConstraintsExtension.CreateForCertificateAuthority();
        X509Certificate2 intermediate = Issue(_authority, "intermediate " + _directory.Name, mayIssue);
        X509Certificate2 client = Issue(intermediate, "distant client", Usage(ClientAuthentication));
        return (client, [client, X509CertificateLoader.LoadCertificate(intermediate.RawData)]);
    }

    public void Dispose() => _directory.Delete(recursive: true);

    private string PathOf(string name) => Path.Combine(_directory.FullName, name);

    private static X509EnhancedKeyUsageExtension Usage(string oid) => new([new Oid(oid)], critical: false);

    private static X509Certificate2 Issue(X509Certificate2 issuer, string name, X509Extension purpose)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=" + name, key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(purpose);
        using X509Certificate2 issued = request.Create(issuer, issuer.NotBefore, issuer.NotAfter, [1, (byte)name[0]]);
        // Through PKCS #12, because Windows cannot use a key for TLS that exists only in memory.
        return X509CertificateLoader.LoadPkcs12(
            issued.CopyWithPrivateKey(key).Export(X509ContentType.Pkcs12), null, X509KeyStorageFlags.Exportable);
    }
}
