using System.Net;
using System.Net.Sockets;

namespace MecActors.Emulator.Cluster.Network;

internal static class Ports
{
    /// <exception cref="InputException">This process cannot listen there.</exception>
    public static void RequireFree(IPEndPoint endPoint)
    {
        try
        {
            using var socket = new Socket(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(endPoint);
        }
        catch (SocketException cause)
        {
            var reason = cause.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse => "another program uses that port. End it, or choose another port",
                SocketError.AddressNotAvailable => "that is no address of this machine",
                _ => cause.Message.TrimEnd('.'),
            };
            throw new InputException($"Cannot listen on {endPoint}: {reason}.", cause);
        }
    }
}
