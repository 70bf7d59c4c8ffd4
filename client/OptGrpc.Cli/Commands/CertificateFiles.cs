using System.Security.Cryptography.X509Certificates;

namespace OptGrpc.Cli.Commands;

internal static class CertificateFiles
{
    public static X509Certificate2Collection LoadAuthorities(string path) =>
        LoadPem(path) is { Count: > 0 } authorities
            ? authorities
            : [X509CertificateLoader.LoadCertificateFromFile(path)];

    /// <summary>The certificate that has the key, and all that are in its file, where its intermediates are.</summary>
    public static (X509Certificate2 Own, X509Certificate2Collection Chain) LoadClient(
        string path, string? keyPath, string? password)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is ".pfx" or ".p12")
        {
            return (
                X509CertificateLoader.LoadPkcs12FromFile(path, password),
                X509CertificateLoader.LoadPkcs12CollectionFromFile(path, password));
        }

        using X509Certificate2 pem = string.IsNullOrEmpty(password)
            ? X509Certificate2.CreateFromPemFile(path, keyPath)
            : X509Certificate2.CreateFromEncryptedPemFile(path, password, keyPath);

        // Windows cannot use a key from PEM for TLS until it has been through PKCS #12.
        return (X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null), LoadPem(path));
    }

    private static X509Certificate2Collection LoadPem(string path)
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPemFile(path);
        return certificates;
    }
}
