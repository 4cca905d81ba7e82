using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace MecActors.Emulator.Cluster.Network;

internal static class CertificateAuthority
{
    public const int ValidYears = 2;

    private const string AuthorityName = "MecActors CA";
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";
    private const string ClientAuthentication = "1.3.6.1.5.5.7.3.2";

    /// <summary>Makes an authority and one certificate for all members. The authority's key is not kept.</summary>
    /// <exception cref="InputException">The folder holds credentials from elsewhere. Nothing has changed.</exception>
    public static void Issue(string folder, DateTimeOffset now)
    {
        if (Credentials.Files.FirstOrDefault(name => !MayReplace(folder, name)) is { } foreign)
        {
            throw new InputException(
                $"{Path.Join(folder, foreign)} was not made by mec, or is damaged. "
                + "Move or delete it, or choose another folder.");
        }

        // The day before covers clocks that are set differently.
        var from = now.AddDays(-1);
        var until = now.AddYears(ValidYears);
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var authorityRequest = Request(
            $"{AuthorityName} {RandomNumberGenerator.GetHexString(8)}", authorityKey, X509KeyUsageFlags.KeyCertSign);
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

        // Only its certificate shows that a key is ours, so the key is the first to go and the last to come.
        File.Delete(Path.Join(folder, Credentials.KeyFile));
        File.WriteAllText(Path.Join(folder, Credentials.CertificateFile), member.ExportCertificatePem() + "\n");
        File.WriteAllText(Path.Join(folder, Credentials.AuthorityFile), authority.ExportCertificatePem() + "\n");
        WriteSecret(Path.Join(folder, Credentials.KeyFile), key.ExportPkcs8PrivateKeyPem());
    }

    private static bool MayReplace(string folder, string name)
    {
        var file = new FileInfo(Path.Join(folder, name));
        if (file.LinkTarget is not null)
            return false;
        if (file is not { Exists: true, Length: > 0 })
            return true;

        try
        {
            using var certificate = name == Credentials.KeyFile
                ? X509Certificate2.CreateFromPemFile(Path.Join(folder, Credentials.CertificateFile), file.FullName)
                : X509CertificateLoader.LoadCertificateFromFile(file.FullName);
            return certificate.Issuer.StartsWith($"CN={AuthorityName} ", StringComparison.Ordinal);
        }
        catch (Exception cause) when (cause is CryptographicException or ArgumentException or FileNotFoundException)
        {
            return false;
        }
    }

    private static CertificateRequest Request(string name, ECDsa key, X509KeyUsageFlags usage)
    {
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509KeyUsageExtension(usage, critical: true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        return request;
    }

    private static void WriteSecret(string path, string text)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using var writer = new StreamWriter(path, options);
        writer.Write(text + "\n");
    }
}
