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
    private readonly List<FrameFile> files = [];

    public void Write(FrameRecord frame, FrameLog frameLog)
    {
        foreach (var (table, file) in tables.Zip(files))
        {
            table.Write(file, frame, frameLog);
            file.Stream.Flush();
        }
    }

    public FileLengths Mark()
    {
        FlushToDisk();
        FileLengths mark = [];
        foreach (var (table, file) in tables.Zip(files))
            mark[table.Name] = file.Stream.Length;
        return mark;
    }

    public void FlushToDisk() => files.ForEach(file => file.Stream.Flush(flushToDisk: true));

    /// <summary>Throws unless the files in a folder can go back to a mark. It changes nothing.</summary>
    public void Check(string folder, FileLengths mark)
    {
        if (!tables.Select(table => table.Name).ToHashSet().SetEquals(mark.Keys))
        {
            throw new InputException(
                $"The run in {folder} was started with another --trace, --export-arrivals or --log-messages. "
                + "Give the same again.");
        }

        foreach (var table in tables)
        {
            var path = Path.Join(folder, table.Name);
            var bytes = File.Exists(path) ? new FileInfo(path).Length : 0;
            if (bytes < mark[table.Name])
            {
                throw new InputException(
                    Invariant($"{path} has {bytes} bytes, but had {mark[table.Name]} at the checkpoint, ")
                    + "so the run cannot continue. Start it again with --force.");
            }

            if (table.Header is { } header && !$"{header},".StartsWith($"{HeaderOf(path)},", StringComparison.Ordinal))
            {
                throw new InputException(
                    $"{path} has columns that this build does not write. If a later build began the run, "
                    + "resume it with that one. If the file was edited, start the run again with --force.");
            }
        }
    }

    /// <summary>A table that an earlier build began keeps that build's columns, so that its rows stay alike.</summary>
    public void Rewind(ResultFolder folder, FileLengths? mark)
    {
        Close();
        foreach (var table in tables)
        {
            var path = folder.PathToWrite(table.Name);
            var columns = mark is null || table.Header is null ? int.MaxValue : HeaderOf(path).Count(',') + 1;
            var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, BufferBytes);
            files.Add(new FrameFile(stream, new CsvWriter(stream, columns)));
            stream.SetLength(mark?[table.Name] ?? 0);
            stream.Seek(0, SeekOrigin.End);
            if (mark is null && table.Header is { } header)
                stream.Write(Encoding.UTF8.GetBytes(header + "\n"));
        }
    }

    public void Dispose() => Close();

    private void Close()
    {
        foreach (var file in files)
        {
            try
            {
                file.Stream.Dispose();
            }
            catch (IOException)
            {
                // Every frame is flushed, so only a write that has already failed the run leaves anything to fail here.
            }
        }

        files.Clear();
    }

    // After the loss of a node, this process has the file open for writing.
    private static string HeaderOf(string path)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadLine() ?? "";
    }
}
