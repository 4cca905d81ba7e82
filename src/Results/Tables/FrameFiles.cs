using System.IO.Hashing;
using System.Text;
using MecActors.Coordination;
using MecActors.Recording;
using MecActors.Results.Folders;
using MecActors.Settings;
using MemoryPack;
using static System.FormattableString;

namespace MecActors.Results.Tables;

/// <summary>
/// The files that grow with every frame. A mark is a hash of what is being recorded, and then each file's length.
/// </summary>
internal sealed class FrameFiles(Scenario scenario, RecordingOptions recording) : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly FrameTable[] tables = [.. FrameTables.For(scenario, recording)];
    private readonly List<FileStream> files = [];

    private long RecordingHash => (long)XxHash64.HashToUInt64(MemoryPackSerializer.Serialize(recording));

    public void Write(FrameRecord frame, FrameLog frameLog)
    {
        foreach (var (table, file) in tables.Zip(files))
        {
            table.Write(file, frame, frameLog);
            file.Flush();
        }
    }

    public long[] Mark()
    {
        FlushToDisk();
        return [RecordingHash, .. files.Select(file => file.Length)];
    }

    public void FlushToDisk() => files.ForEach(file => file.Flush(flushToDisk: true));

    /// <summary>Throws unless the files in a folder can go back to a mark. It changes nothing.</summary>
    public void Check(string folder, long[] mark)
    {
        if (mark.Length != tables.Length + 1 || mark[0] != RecordingHash)
        {
            throw new InputException(
                $"The run in {folder} was started with another --trace, --export-arrivals, "
                + "--log-messages or --log-slots. Give the same again.");
        }

        foreach (var (table, markedBytes) in tables.Zip(mark.Skip(1)))
        {
            var file = new FileInfo(Path.Join(folder, table.Name));
            var bytes = file.Exists ? file.Length : 0;
            if (bytes < markedBytes)
            {
                throw new InputException(
                    Invariant($"{Path.Join(folder, table.Name)} has {bytes} bytes, but had {markedBytes} at the ")
                    + "checkpoint, so the run cannot continue. Start it again with --force.");
            }
        }
    }

    public void Rewind(ResultFolder folder, long[]? mark)
    {
        foreach (var table in tables.Skip(files.Count))
        {
            files.Add(new FileStream(
                folder.PathToWrite(table.Name), FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, BufferBytes));
        }

        foreach (var (index, file) in files.Index())
        {
            file.SetLength(mark?[index + 1] ?? 0);
            file.Seek(0, SeekOrigin.End);
            if (mark is null && tables[index].Header is { } header)
                file.Write(Encoding.UTF8.GetBytes(header + "\n"));
        }
    }

    public void Dispose()
    {
        foreach (var file in files)
        {
            try
            {
                file.Dispose();
            }
            catch (IOException)
            {
                // Every frame is flushed, so only a write that has already failed the run leaves anything to fail here.
            }
        }

        files.Clear();
    }
}
