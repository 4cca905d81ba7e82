using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace MecActors.Emulator.Cluster.Network;

/// <summary>A process's certificate with its key, and the one authority whose certificates it accepts.</summary>
internal sealed record Credentials(X509Certificate2 Authority, X509Certificate2 Own)
{
    public const string AuthorityFile = "ca.crt";
    public const string CertificateFile = "member.crt";
    public const string KeyFile = "member.key";

    public static IReadOnlyList<string> Files { get; } = [AuthorityFile, CertificateFile, KeyFile];

    /// <exception cref="InputException">The folder holds no usable credentials.</exception>
    public static Credentials Load(string folder)
    {
        var advice = $"Make them with 'mec certs {folder} --force', and copy that folder to every machine.";
        if (Files.FirstOrDefault(name => !File.Exists(Path.Join(folder, name))) is { } missing)
            throw new InputException($"The certificates in {folder} cannot be used: {missing} is missing. {advice}");

        Credentials credentials;
        try
        {
            // Windows cannot use a key for TLS that was read from PEM, until it has been through PKCS #12.
            using var own = X509Certificate2.CreateFromPemFile(
                Path.Join(folder, CertificateFile), Path.Join(folder, KeyFile));
            credentials = new Credentials(
                X509CertificateLoader.LoadCertificateFromFile(Path.Join(folder, AuthorityFile)),
                X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), password: null));
        }
        catch (Exception cause)
            when (cause is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"The certificates in {folder} cannot be read: {cause.Message}", cause);
        }

        if (credentials.Trusts(credentials.Own))
            return credentials;
        var fault = credentials.Own.NotAfter < DateTime.Now
            ? "has expired"
            : $"is not yet valid, or not signed by its {AuthorityFile}";
        throw new InputException(
            $"{Path.Join(folder, CertificateFile)} {fault}. Make new ones with 'mec certs {folder} --force'.");
    }

    /// <summary>Neither the system's own authorities nor host names play a part.</summary>
    public bool Trusts(X509Certificate2? certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(Authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return certificate is not null && chain.Build(certificate);
    }
}
