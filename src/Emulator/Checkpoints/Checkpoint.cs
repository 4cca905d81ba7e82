using MecActors.Emulator.Running;

namespace MecActors.Emulator.Checkpoints;

/// <summary>
/// A checkpoint file that was read to its end and found whole. The states stay on disk until they are asked for.
/// </summary>
internal sealed class Checkpoint
{
    /// <summary>The format that is written. A member that is added to the schema does not change it.</summary>
    public const int Version = 2;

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

    /// <summary>Decodes every state once, so that a run is refused before it has changed anything.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    /// <exception cref="InputException">It is whole, but only a later build can resume it.</exception>
    public static Checkpoint Verify(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            var reader = new CheckpointReader(stream, path);
            var (origin, progress) = reader.ReadHead();
            var validator = new StateValidator(origin.Scenario, progress);
            validator.CheckCoordinator(reader.ReadCoordinator());
            while (reader.ReadChunk() is { } chunk)
                validator.Check(chunk);
            validator.CheckNoneIsMissing();
            return new Checkpoint(path, origin, progress);
        }
        catch (Schema.UnknownMemberException unknown)
        {
            throw new InputException(
                $"The checkpoint {path} comes from a later build: it has {unknown.Message}, without which the results "
                + "could be wrong. Resume it with the build that wrote it, or a later one.",
                unknown);
        }
        catch (OutOfMemoryException cause)
        {
            throw new RunFailedException(
                $"The checkpoint {path} does not fit in this process's memory. Resume it with as much as the run had.",
                cause);
        }
    }

    public byte[] ReadCoordinator() => Reread(() =>
    {
        using var stream = File.OpenRead(Path);
        return AfterHead(stream).ReadCoordinator();
    });

    public IEnumerable<StateChunk> ReadStates()
    {
        using var stream = Reread(() => File.OpenRead(Path));
        var reader = Reread(() => AfterCoordinator(stream));
        while (Reread(reader.ReadChunk) is { } chunk)
            yield return chunk;
    }

    private CheckpointReader AfterHead(Stream stream)
    {
        var reader = new CheckpointReader(stream, Path);
        reader.SkipHead();
        return reader;
    }

    private CheckpointReader AfterCoordinator(Stream stream)
    {
        var reader = AfterHead(stream);
        reader.SkipCoordinator();
        return reader;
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
