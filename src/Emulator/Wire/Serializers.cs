using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace MecActors.Emulator.Wire;

/// <summary>A packed <see cref="Packet"/> as an Akka message: the only type of ours that Akka may send.</summary>
internal sealed record PackedPacket(byte[] Bytes);

internal sealed class PacketSerializer(ExtendedActorSystem system) : Serializer(system)
{
    public override int Identifier => 7001;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => ((PackedPacket)obj).Bytes;

    public override object FromBinary(byte[] bytes, Type type) => new PackedPacket(bytes);
}

/// <summary>Replaces Akka's JSON serializer, which would build any type that a sender names.</summary>
internal sealed class RefusingSerializer : SerializerWithStringManifest
{
    // Akka passes the JSON serializer's settings to whatever has its name.
    public RefusingSerializer(ExtendedActorSystem system, Config _)
        : base(system)
    {
    }

    public override int Identifier => 1;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) =>
        throw new SerializationException($"A {obj.GetType().Name} is not among the messages that may be sent.");

    public override object FromBinary(byte[] bytes, string manifest) =>
        throw new SerializationException("JSON messages are refused.");
}
