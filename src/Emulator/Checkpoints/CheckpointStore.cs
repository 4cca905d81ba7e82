using Serilog;

namespace MecActors.Emulator.Checkpoints;

/// <summary>
/// A run's checkpoints in one folder: the latest, and the one before it in case the latest is damaged.
/// </summary>
internal sealed class CheckpointStore(string folder)
{
    private const string Pattern = "slot-??????????.ckpt";

    /// <summary>The newest file that this process wrote or found whole.</summary>
    private string? trusted;

    public bool IsEmpty => NewestFirst().Length == 0;

    private string Draft => Path.Join(folder, "draft.part");

    /// <summary>
    /// The newest checkpoint that is whole, with a warning for each that is not; null if there is none.
    /// </summary>
    public Checkpoint? FindLatest(ILogger log)
    {
        foreach (var path in NewestFirst())
        {
            try
            {
                var checkpoint = Checkpoint.Verify(path);
                trusted = path;
                return checkpoint;
            }
            catch (Exception cause) when (cause is InvalidDataException or IOException or UnauthorizedAccessException)
            {
                log.Warning(
                    "The checkpoint {Path:l} is damaged and is passed over: {Reason:l}.",
                    path,
                    cause.Message.TrimEnd('.'));
            }
        }

        return null;
    }

    /// <summary>As <see cref="FindLatest"/>, but null while all that the folder may hold is another run's.</summary>
    public Checkpoint? FindOwnLatest(ILogger log) => trusted is null ? null : FindLatest(log);

    /// <summary>
    /// Writes a draft, and gives it its name only once it is on the disk. Whatever goes wrong, the earlier ones stay.
    /// </summary>
    public async Task SaveAsync(int slot, Func<CheckpointWriter, Task> write)
    {
        var path = Path.Join(folder, FormattableString.Invariant($"slot-{slot:D10}.ckpt"));
        try
        {
            Directory.CreateDirectory(folder);
            await WriteDraftAsync(write);
            File.Move(Draft, path, overwrite: true);
            FolderSync.Flush(folder);
            if (path != trusted)
                Array.ForEach([.. NewestFirst().Where(other => other != path && other != trusted)], File.Delete);
            trusted = path;
        }
        catch (Exception cause) when (WriteFailure.Is(cause))
        {
            var rest = trusted is null ? "" : $" {trusted} is unharmed, and --resume continues from it.";
            throw new RunFailedException(
                $"A checkpoint cannot be written to {folder}: {WriteFailure.ReasonOf(cause).TrimEnd('.')}.{rest}",
                cause);
        }
    }

    /// <summary>Removes the checkpoints, and the folder unless it holds other files.</summary>
    public void Clear()
    {
        trusted = null;
        if (!Directory.Exists(folder))
            return;

        Array.ForEach([.. NewestFirst(), Draft], File.Delete);
        FolderSync.Flush(folder);
        if (new DirectoryInfo(folder).LinkTarget is null && !Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }

    private async Task WriteDraftAsync(Func<CheckpointWriter, Task> write)
    {
        try
        {
            using var stream = File.Create(Draft);
            var writer = new CheckpointWriter(stream);
            await write(writer);
            writer.End();
            stream.Flush(flushToDisk: true);
        }
        catch
        {
            File.Delete(Draft);
            throw;
        }
    }

    private string[] NewestFirst() => Directory.Exists(folder)
        ? [.. Directory.GetFiles(folder, Pattern, new EnumerationOptions()).OrderDescending(StringComparer.Ordinal)]
        : [];
}
