using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Emulator.Cluster.Network;

namespace MecActors.Cli.Commands;

internal sealed class CertsCommand : MecCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string> folder = new("DIR")
    {
        Description = "The folder for them. Certificates that it holds already are kept.",
    };
    private readonly Option<bool> force = new("--force")
    {
        Description = "Replace the certificates that the folder holds.",
    };

    public CertsCommand(Terminal terminal)
        : base("certs", "Make a CA and a certificate for --tls on a coordinator and its nodes.")
    {
        this.terminal = terminal;
        folder.RefuseUnknownOptions();
        Add(folder);
        Add(force);
    }

    public override IReadOnlyList<Example> Examples =>
        [new("mec certs certs", "Make the folder, to be copied to every machine")];

    protected override Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(folder);
        var keeps = !parsed.GetValue(force) && Credentials.Files.Any(name => File.Exists(Path.Join(path, name)));
        try
        {
            if (!keeps)
                CertificateAuthority.Issue(path, DateTimeOffset.UtcNow);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"The certificates cannot be written to '{path}': {cause.Message}", cause);
        }

        var until = Credentials.Load(path).Own.NotAfter;
        terminal.Note(FormattableString.Invariant(
            $"{(keeps ? "Kept the" : "Made")} certificates in {path}, valid until {until:yyyy-MM-dd}."));
        terminal.Note("Copy the folder to every machine and pass it as --tls. Whoever can read it can join your runs.");
        return Task.FromResult(ExitCode.Done);
    }
}
