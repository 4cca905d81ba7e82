using MecActors.Emulator.Wire;
using MemoryPack;

namespace MecActors.Emulator.Tests.Wire;

/// <summary>Releases must understand each other far enough for a refusal. The bytes are those of 1.0.0.</summary>
public sealed class HandshakeTests
{
    private const string Head = "0100050000000000000006000000000000000000000000000000";
    private const string Texts = "F7FFFFFF08000000312E302E302B3061FEFFFFFF0100000062FEFFFFFF0100000063";
    private const string Numbers = "02000000030000000400000000000000";

    private static readonly Hello Hello = new("1.0.0+0a", "b", "c", Threads: 2, Cores: 3, MemoryBytes: 4);

    [Fact]
    public void A_released_nodes_hello_is_read()
    {
        var bytes = Convert.FromHexString($"{Head}000710090901040408{Texts}01{Numbers}652C9FA7A02957B1");

        Assert.Equal(Hello, Packing.Unpack<IHandshake>(Packet.Unpack(bytes)!.Value.Body.Span));
    }

    [Fact]
    public void A_hello_differs_from_a_released_one_only_by_an_empty_role()
    {
        var bytes = MemoryPackSerializer.Serialize<IHandshake>(Hello);

        Assert.Equal($"000710090900040408{Texts}{Numbers}", Convert.ToHexString(bytes));
    }

    [Fact]
    public void A_refusal_is_written_as_released_nodes_read_it()
    {
        var body = MemoryPackSerializer.Serialize<IHandshake>(new Shutdown(ShutdownCause.Refused, "why"));

        var packet = new Packet(PacketKind.Handshake, Number: 0, body) { From = 5, To = 6 };

        Assert.Equal($"{Head}020203FCFFFFFF03000000776879CC1E31DC624EFAA1", Convert.ToHexString(packet.Pack()));
    }
}
