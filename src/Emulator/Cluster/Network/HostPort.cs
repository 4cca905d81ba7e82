using System.Globalization;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Akka.Cluster;

namespace MecActors.Emulator.Cluster.Network;

/// <summary>
/// An address as a user has typed it. Akka takes only messages that spell its address as it does itself, so every name
/// is turned into an IPv4 address first; then <c>localhost</c> and <c>127.0.0.1</c>, or a container's name and its
/// address, are one.
/// </summary>
internal sealed record HostPort(string Host, int Port)
{
    /// <summary>Null unless the text is <c>HOST:PORT</c>.</summary>
    public static HostPort? Parse(string text) =>
        text.Trim().Split(':') is [var host, var port]
        && Uri.CheckHostName(host) is UriHostNameType.Dns or UriHostNameType.IPv4
        && ushort.TryParse(port, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? new HostPort(host, number)
            : null;

    public static HostPort Of(UniqueAddress node) => new(node.Address.Host!, node.Address.Port!.Value);

    /// <exception cref="SocketException">The name is unknown.</exception>
    public IPEndPoint Resolve() => new(
        IPAddress.TryParse(Host, out var address)
            ? address
            : Dns.GetHostAddresses(Host, AddressFamily.InterNetwork).FirstOrDefault()
                ?? throw new SocketException((int)SocketError.HostNotFound),
        Port);

    /// <summary>Here 0.0.0.0 stands for <paramref name="facing"/>, or else for this machine's only address.</summary>
    /// <exception cref="InputException">The address is unknown, ambiguous or not permitted.</exception>
    public IPEndPoint ToListenOn(Security security, IPAddress? facing = null)
    {
        IPEndPoint endPoint;
        try
        {
            endPoint = Resolve();
        }
        catch (SocketException cause)
        {
            throw new InputException($"--listen {this}: the name has no IPv4 address ({cause.Message}).", cause);
        }

        security.Permit(endPoint.Address, $"--listen {this}");
        return endPoint.Address.Equals(IPAddress.Any) ? new IPEndPoint(facing ?? SoleOutwardAddress(), Port) : endPoint;
    }

    public override string ToString() => FormattableString.Invariant($"{Host}:{Port}");

    private IPAddress SoleOutwardAddress()
    {
        IPAddress[] addresses =
        [
            .. NetworkInterface.GetAllNetworkInterfaces()
                .Where(network => network.OperationalStatus != OperationalStatus.Down)
                .SelectMany(network => network.GetIPProperties().UnicastAddresses, (_, unicast) => unicast.Address)
                .Where(address =>
                    address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address)),
        ];
        return addresses.Length <= 1
            ? addresses.FirstOrDefault(IPAddress.Loopback)
            : throw new InputException(
                $"--listen {this}: this machine has several addresses ({string.Join<IPAddress>(", ", addresses)}). "
                + "Name the one that the nodes can reach.");
    }
}
