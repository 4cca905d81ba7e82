using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace MecActors.Emulator.Cluster.Network;

internal static class CertificateAuthority
{
    public const int ValidYears = 2;

    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";
    private const string ClientAuthentication = "1.3.6.1.5.5.7.3.2";

    /// <summary>Makes an authority and one certificate for all members. The authority's key is not kept.</summary>
    public static void Issue(string folder, DateTimeOffset now)
    {
        // The day before covers clocks that are set differently.
        var from = now.AddDays(-1);
        var until = now.AddYears(ValidYears);
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var authorityRequest = Request(
            $"MecActors CA {RandomNumberGenerator.GetHexString(8)}", authorityKey, X509KeyUsageFlags.KeyCertSign);
        authorityRequest.CertificateExtensions.Add(
            X509BasicConstraintsExtension.CreateForCertificateAuthority(pathLengthConstraint: 0));
        using var authority = authorityRequest.CreateSelfSigned(from, until);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = Request("MecActors member", key, X509KeyUsageFlags.DigitalSignature);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity());
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension(
            [new Oid(ServerAuthentication), new Oid(ClientAuthentication)], critical: false));
        request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(
            authority, includeKeyIdentifier: true, includeIssuerAndSerial: false));
        using var member = request.Create(authority, from, until, RandomNumberGenerator.GetBytes(16));

        Directory.CreateDirectory(folder);
        WriteSecret(Path.Join(folder, Credentials.KeyFile), key.ExportPkcs8PrivateKeyPem());
        File.WriteAllText(Path.Join(folder, Credentials.CertificateFile), member.ExportCertificatePem() + "\n");
        File.WriteAllText(Path.Join(folder, Credentials.AuthorityFile), authority.ExportCertificatePem() + "\n");
    }

    private static CertificateRequest Request(string name, ECDsa key, X509KeyUsageFlags usage)
    {
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509KeyUsageExtension(usage, critical: true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        return request;
    }

    // The mode applies only to a new file, so an old one goes first.
    private static void WriteSecret(string path, string text)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.Delete(path);
        using var writer = new StreamWriter(path, options);
        writer.Write(text + "\n");
    }
}
