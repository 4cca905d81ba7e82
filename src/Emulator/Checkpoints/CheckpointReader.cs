using System.Buffers.Binary;
using MecActors.Emulator.Running;
using MecActors.Messages;

namespace MecActors.Emulator.Checkpoints;

/// <summary>Reads a checkpoint of any released format, in the order that its blocks are written in.</summary>
internal sealed class CheckpointReader
{
    private readonly BlockFile file;
    private readonly Schema.IBlockReader blocks;

    /// <exception cref="InputException">The file is of a version that this release does not know.</exception>
    public CheckpointReader(Stream stream, string path)
    {
        file = new BlockFile(stream);
        file.ReadSignature();
        if (!BinaryPrimitives.TryReadInt32LittleEndian(file.Read(BlockKind.Version), out var version))
            throw new InvalidDataException("it has no version");

        blocks = version switch
        {
            1 => new Schema.Format1.Reader1(),
            Checkpoint.Version => new Schema.Reader2(),
            _ => throw new InputException(
                $"The checkpoint {path} has format version {version}, and this release reads versions "
                + $"1 to {Checkpoint.Version}. Resume it with the release that wrote it."),
        };
    }

    public (RunOrigin Origin, RunProgress Progress) ReadHead()
    {
        var origin = blocks.ReadOrigin(file.Read(BlockKind.Origin));
        var progress = blocks.ReadProgress(file.Read(BlockKind.Progress), origin);
        return (RunOrigin.From(origin), RunProgress.From(progress));
    }

    public void SkipHead()
    {
        file.Read(BlockKind.Origin);
        file.Read(BlockKind.Progress);
    }

    public byte[] ReadCoordinator() => blocks.ReadCoordinator(file.Read(BlockKind.Coordinator));

    public void SkipCoordinator() => file.Read(BlockKind.Coordinator);

    /// <summary>Null after the last.</summary>
    public StateChunk? ReadChunk()
    {
        var content = file.Read(out var kind);
        return kind switch
        {
            BlockKind.Servers => ToLive(ActorKind.Server, blocks.ReadServers(content)),
            BlockKind.Ues => ToLive(ActorKind.Ue, blocks.ReadUes(content)),
            BlockKind.End => null,
            _ when Enum.IsDefined(kind) => throw new InvalidDataException("its blocks are out of order"),
            _ => throw new Schema.UnknownMemberException("an unknown kind of block"),
        };
    }

    private static StateChunk ToLive(ActorKind kind, Schema.StateChunk stored) =>
        new(kind, [.. stored.Actors.Select(actor => new SavedState(actor.Id, actor.State.ToByteArray()))]);
}
