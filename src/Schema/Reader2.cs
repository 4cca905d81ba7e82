namespace MecActors.Schema;

/// <summary>Reads the blocks of a checkpoint of format 2, which are messages of the schema.</summary>
internal sealed class Reader2 : IBlockReader
{
    public Origin ReadOrigin(ReadOnlySpan<byte> block) => Decoding.Read(Origin.Parser, block);

    public Progress ReadProgress(ReadOnlySpan<byte> block, Origin origin) => Decoding.Read(Progress.Parser, block);

    public byte[] ReadCoordinator(ReadOnlySpan<byte> block) => block.ToArray();

    public StateChunk ReadServers(ReadOnlySpan<byte> block) => Decoding.Read(StateChunk.Parser, block);

    public StateChunk ReadUes(ReadOnlySpan<byte> block) => Decoding.Read(StateChunk.Parser, block);
}
