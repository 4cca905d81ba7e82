using System.Text;
using MecActors.Coordination;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Results.Folders;
using MecActors.Settings;
using static System.FormattableString;

namespace MecActors.Results.Tables;

/// <summary>The files that grow with every frame. A mark is each file's length.</summary>
internal sealed class FrameFiles(Scenario scenario, RecordingOptions recording) : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly FrameTable[] tables = [.. FrameTables.For(scenario, recording)];
    private readonly List<FileStream> files = [];

    public void Write(FrameRecord frame, FrameLog frameLog)
    {
        foreach (var (table, file) in tables.Zip(files))
        {
            table.Write(file, frame, frameLog);
            file.Flush();
        }
    }

    public FileLengths Mark()
    {
        FlushToDisk();
        FileLengths mark = [];
        foreach (var (table, file) in tables.Zip(files))
            mark[table.Name] = file.Length;
        return mark;
    }

    public void FlushToDisk() => files.ForEach(file => file.Flush(flushToDisk: true));

    /// <summary>Throws unless the files in a folder can go back to a mark. It changes nothing.</summary>
    public void Check(string folder, FileLengths mark)
    {
        if (!tables.Select(table => table.Name).ToHashSet().SetEquals(mark.Keys))
        {
            throw new InputException(
                $"The run in {folder} was started with another --trace, --export-arrivals or --log-messages. "
                + "Give the same again.");
        }

        foreach (var (name, markedBytes) in mark)
        {
            var file = new FileInfo(Path.Join(folder, name));
            var bytes = file.Exists ? file.Length : 0;
            if (bytes < markedBytes)
            {
                throw new InputException(
                    Invariant($"{Path.Join(folder, name)} has {bytes} bytes, but had {markedBytes} at the ")
                    + "checkpoint, so the run cannot continue. Start it again with --force.");
            }
        }
    }

    public void Rewind(ResultFolder folder, FileLengths? mark)
    {
        foreach (var table in tables.Skip(files.Count))
        {
            files.Add(new FileStream(
                folder.PathToWrite(table.Name), FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, BufferBytes));
        }

        foreach (var (table, file) in tables.Zip(files))
        {
            file.SetLength(mark?[table.Name] ?? 0);
            file.Seek(0, SeekOrigin.End);
            if (mark is null && table.Header is { } header)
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
