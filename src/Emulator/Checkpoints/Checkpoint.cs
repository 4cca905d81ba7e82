using System.Buffers.Binary;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;
using MecActors.Messages;
using MemoryPack;
using static System.FormattableString;

namespace MecActors.Emulator.Checkpoints;

/// <summary>How far a run had come at a checkpoint.</summary>
/// <param name="Frame">The next frame to run.</param>
/// <param name="Totals">With all distributions drained into them.</param>
/// <param name="Mark">From <see cref="IFrameSink.Mark"/>.</param>
[MemoryPackable]
internal sealed partial record RunProgress(int Frame, RunTotals Totals, long[]? Mark);

/// <summary>
/// A checkpoint file that was read to its end and found whole. The states stay on disk until they are asked for.
/// </summary>
internal sealed class Checkpoint
{
    public const int Version = 1;

    private Checkpoint(string path, RunOrigin origin, RunProgress progress)
    {
        Path = path;
        Origin = origin;
        Progress = progress;
    }

    public string Path { get; }

    public RunOrigin Origin { get; }

    public RunProgress Progress { get; }

    public int Slot => Origin.Scenario.FirstSlotOf(Progress.Frame);

    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    /// <exception cref="InputException">It is whole, but of a version that this release does not know.</exception>
    public static Checkpoint Verify(string path)
    {
        using var stream = File.OpenRead(path);
        var file = Start(stream, path);
        var origin = Packing.Unpack<RunOrigin>(file.Read(BlockKind.Origin));
        var progress = Packing.Unpack<RunProgress>(file.Read(BlockKind.Progress));
        if (origin is not { Scenario: { Ues: not null, Servers: not null, FrameSlots: > 0 }, Recording: not null }
            || progress.Totals is null || progress.Frame < 0 || progress.Frame >= origin.Scenario.Frames)
        {
            throw new InvalidDataException("it describes no run");
        }

        for (var kind = BlockKind.Progress; kind != BlockKind.End;)
            file.Read(out kind);
        return new Checkpoint(path, origin, progress);
    }

    public byte[] ReadCoordinator() => Reread(() =>
    {
        using var stream = File.OpenRead(Path);
        var file = Start(stream, Path);
        file.Read(BlockKind.Origin);
        file.Read(BlockKind.Progress);
        return file.Read(BlockKind.Coordinator).ToArray();
    });

    public IEnumerable<StateChunk> ReadStates()
    {
        using var stream = Reread(() => File.OpenRead(Path));
        var file = Reread(() => Start(stream, Path));
        while (Reread(() => NextChunk(file)) is { } chunk)
            yield return chunk;
    }

    private static BlockFile Start(Stream stream, string path)
    {
        var file = new BlockFile(stream);
        file.ReadSignature();
        if (!BinaryPrimitives.TryReadInt32LittleEndian(file.Read(BlockKind.Version), out var version))
            throw new InvalidDataException("it has no version");
        return version == Version
            ? file
            : throw new InputException(
                Invariant($"The checkpoint {path} has format version {version}, ")
                + Invariant($"and this release reads version {Version}. Resume it with the release that wrote it."));
    }

    private static StateChunk? NextChunk(BlockFile file)
    {
        while (true)
        {
            var content = file.Read(out var kind);
            if (kind == BlockKind.End)
                return null;
            if (kind is BlockKind.Servers or BlockKind.Ues)
            {
                return new StateChunk(
                    kind == BlockKind.Ues ? ActorKind.Ue : ActorKind.Server, Packing.Unpack<SavedState[]>(content));
            }
        }
    }

    private T Reread<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new RunFailedException($"The checkpoint {Path} cannot be read: {cause.Message.TrimEnd('.')}.", cause);
        }
    }
}
