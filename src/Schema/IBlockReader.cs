namespace MecActors.Schema;

/// <summary>
/// Reads the blocks of one format of checkpoint into the present schema. The actors' states stay encoded, since each
/// actor decodes its own. A block that is no such block gives an <see cref="InvalidDataException"/>.
/// </summary>
internal interface IBlockReader
{
    Origin ReadOrigin(ReadOnlySpan<byte> block);

    Progress ReadProgress(ReadOnlySpan<byte> block, Origin origin);

    /// <summary>An encoded <see cref="CoordinatorState"/>.</summary>
    byte[] ReadCoordinator(ReadOnlySpan<byte> block);

    StateChunk ReadServers(ReadOnlySpan<byte> block);

    StateChunk ReadUes(ReadOnlySpan<byte> block);
}
