using Google.Protobuf;
using MemoryPack;

namespace MecActors.Schema.Format1;

/// <summary>Reads the blocks of a checkpoint that release 1.0.0 wrote, and gives them as the schema has them.</summary>
internal sealed class Reader1 : IBlockReader
{
    public Origin ReadOrigin(ReadOnlySpan<byte> block) => Read(block, (Origin1 old) => old.Migrate());

    public Progress ReadProgress(ReadOnlySpan<byte> block, Origin origin) =>
        Read(block, (Progress1 old) => old.Migrate(origin.Recording));

    public byte[] ReadCoordinator(ReadOnlySpan<byte> block) =>
        Read(block, (CoordinatorState1 old) => old.Migrate()).ToByteArray();

    public StateChunk ReadServers(ReadOnlySpan<byte> block) => ReadChunk(block, (ServerState1 old) => old.Migrate());

    public StateChunk ReadUes(ReadOnlySpan<byte> block) => ReadChunk(block, (UeState1 old) => old.Migrate());

    private static StateChunk ReadChunk<TOld>(ReadOnlySpan<byte> block, Func<TOld, IMessage> migrate)
        where TOld : class
    {
        return Read(block, (ActorState1[] old) => new StateChunk { Actors = { old.Select(Migrate) } });

        ActorState Migrate(ActorState1 old) => new() { Id = old.Id, State = Read(old.Bytes, migrate).ToByteString() };
    }

    // MemoryPack lets any class or array be null and any array be short, which shows only when it is migrated.
    private static TNew Read<TOld, TNew>(ReadOnlySpan<byte> bytes, Func<TOld, TNew> migrate)
        where TOld : class
    {
        try
        {
            TOld? old = null;
            return MemoryPackSerializer.Deserialize(bytes, ref old) == bytes.Length && old is not null
                ? migrate(old)
                : throw Decoding.Malformed();
        }
        catch (Exception cause) when (cause is MemoryPackSerializationException or ArgumentException
            or OverflowException or IndexOutOfRangeException or NullReferenceException)
        {
            throw Decoding.Malformed(cause);
        }
    }
}
