using System.Buffers;
using System.Buffers.Binary;
using MecActors.Emulator.Running;
using MemoryPack;

namespace MecActors.Emulator.Checkpoints;

/// <summary>Streams a checkpoint, in the order that <see cref="Checkpoint"/> reads it in.</summary>
internal sealed class CheckpointWriter(Stream stream)
{
    private readonly BlockFile file = new(stream);
    private readonly ArrayBufferWriter<byte> buffer = new();
    private (int Ues, int Servers) expected;
    private (int Ues, int Servers) written;

    public void Begin(RunOrigin origin, RunProgress progress, byte[] coordinator)
    {
        expected = (origin.Scenario.Ues.Length, origin.Scenario.Servers.Length);
        Span<byte> version = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(version, Checkpoint.Version);
        file.WriteSignature();
        file.Write(BlockKind.Version, version);
        Write(BlockKind.Origin, origin);
        Write(BlockKind.Progress, progress);
        file.Write(BlockKind.Coordinator, coordinator);
    }

    public void Add(StateChunk chunk)
    {
        Write(chunk.Kind == ActorKind.Ue ? BlockKind.Ues : BlockKind.Servers, chunk.States);
        if (chunk.Kind == ActorKind.Ue)
            written.Ues += chunk.States.Length;
        else
            written.Servers += chunk.States.Length;
    }

    public void End()
    {
        if (written != expected)
        {
            throw Invariant.Broken(
                $"a checkpoint has the states of {written.Ues} of {expected.Ues} UEs and {written.Servers} of",
                $"{expected.Servers} servers");
        }

        file.Write(BlockKind.End, []);
    }

    private void Write<T>(BlockKind kind, T value)
    {
        buffer.ResetWrittenCount();
        MemoryPackSerializer.Serialize(buffer, value);
        file.Write(kind, buffer.WrittenSpan);
    }
}
