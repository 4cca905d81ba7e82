using System.CommandLine;
using MecActors.Emulator.Cluster.Network;

namespace MecActors.Cli.Options;

/// <summary><c>--listen</c>, <c>--tls</c> and <c>--insecure</c>.</summary>
internal sealed class NetworkOptions
{
    private readonly Option<HostPort?> listen;
    private readonly Option<string?> tls = new("--tls")
    {
        Description = "Use mutual TLS, with a folder from 'mec certs'.",
        HelpName = "DIR",
    };
    private readonly Option<bool> insecure = new("--insecure")
    {
        Description = "Allow addresses beyond loopback without TLS.",
    };

    public NetworkOptions(Command command, string listenDescription)
    {
        listen = Address("--listen", listenDescription);
        foreach (var option in new Option[] { listen, tls, insecure })
            command.Add(option);
    }

    public static Option<HostPort?> Address(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "HOST:PORT",
        CustomParser = result =>
        {
            var address = HostPort.Parse(result.Tokens[^1].Value);
            if (address is null)
            {
                result.AddError(
                    $"{name} takes a host name or IPv4 address and a port, such as 127.0.0.1:7000, "
                    + $"not '{result.Tokens[^1].Value}'.");
            }

            return address;
        },
    };

    public HostPort? Listen(ParseResult parsed) => parsed.GetValue(listen);

    public Security Security(ParseResult parsed) => (parsed.GetValue(tls), parsed.GetValue(insecure)) switch
    {
        (null, var isInsecure) => new Security(null, isInsecure),
        (var folder, false) => new Security(Credentials.Load(folder), IsInsecure: false),
        _ => throw new InputException("--insecure means without TLS. Give either it or --tls."),
    };
}
