using System.Net;

namespace MecActors.Emulator.Cluster.Network;

/// <summary>Beyond loopback, a process needs credentials or the user's word that it may do without.</summary>
internal sealed record Security(Credentials? Credentials, bool IsInsecure)
{
    /// <exception cref="InputException">The address is not permitted.</exception>
    public void Permit(IPAddress address, string option)
    {
        if (Credentials is null && !IsInsecure && !IPAddress.IsLoopback(address))
        {
            throw new InputException(
                $"{option} is beyond loopback, where anyone on the network could join the run or read it. "
                + "Add --tls DIR with a folder from 'mec certs', or --insecure on a network that you trust.");
        }
    }
}
