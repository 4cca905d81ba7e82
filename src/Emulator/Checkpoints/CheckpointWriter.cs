using System.Buffers;
using System.Buffers.Binary;
using Google.Protobuf;
using MecActors.Emulator.Running;
using MecActors.Messages;

namespace MecActors.Emulator.Checkpoints;

/// <summary>Streams a checkpoint, in the order that <see cref="CheckpointReader"/> reads it in.</summary>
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
        Write(BlockKind.Origin, origin.ToStored());
        Write(BlockKind.Progress, progress.ToStored());
        file.Write(BlockKind.Coordinator, coordinator);
    }

    public void Add(StateChunk chunk)
    {
        var stored = new Schema.StateChunk { Actors = { chunk.States.Select(ToStored) } };
        Write(chunk.Kind == ActorKind.Ue ? BlockKind.Ues : BlockKind.Servers, stored);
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

    private static Schema.ActorState ToStored(SavedState saved) =>
        new() { Id = saved.Id, State = UnsafeByteOperations.UnsafeWrap(saved.Bytes) };

    private void Write(BlockKind kind, IMessage message)
    {
        buffer.ResetWrittenCount();
        message.WriteTo(buffer);
        file.Write(kind, buffer.WrittenSpan);
    }
}
