using System.Text;
using MecActors.Coordination;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Results.Folders;

namespace MecActors.Results.Tables;

/// <summary>
/// The files that grow with every frame. A mark is each file's length, and the folder's manifest has the fingerprints.
/// </summary>
internal sealed class FrameFiles(ResultFolder folder, FrameTable[] tables) : IDisposable
{
    private readonly List<FrameFile> files = [];

    public void Write(FrameRecord frame, FrameLog frameLog)
    {
        foreach (var (table, file) in tables.Zip(files))
        {
            table.Write(file, frame, frameLog);
            file.Stream.Flush();
        }

        // A header alone does not tell a table from a user's file, should the run be killed before a checkpoint.
        if (frame.Frame == 0)
            Record(grows: true, isDurable: false);
    }

    /// <summary>These rows come after every checkpoint, so a resumed run cuts them off as it does a frame's.</summary>
    public void Finish(RunResult result)
    {
        foreach (var (table, file) in tables.Zip(files))
            table.Finish?.Invoke(file, result);
    }

    public FileLengths Mark()
    {
        FileLengths mark = [];
        foreach (var (table, file) in tables.Zip(files))
        {
            file.Stream.Flush(flushToDisk: true);
            mark[table.Name] = file.Stream.Position;
            if (!file.IsInPlace)
            {
                throw new RunFailedException(
                    $"{folder.PathOf(table.Name)} was changed or moved while the run wrote to it, so it lacks rows. "
                    + "--resume goes back to the last checkpoint.");
            }
        }

        Record(grows: true, isDurable: true);
        return mark;
    }

    /// <summary>Throws unless the files can go back to a mark. It changes nothing.</summary>
    public Fingerprint[] Verify(FileLengths mark, (int Frame, int Slot)? next = null)
    {
        if (!tables.Select(table => table.Name).ToHashSet().SetEquals(mark.Keys))
        {
            throw new InputException(
                $"The run in {folder.Location} was started with another --trace, --tasks, --export-arrivals or "
                + "--log-messages. Give the same again.");
        }

        return [.. tables.Select(table => new KeptTable(folder, table, mark[table.Name]).Verify(next))];
    }

    /// <summary>Leaves the headers.</summary>
    public void Restart()
    {
        Dispose();
        foreach (var table in tables)
        {
            var header = Encoding.UTF8.GetBytes(table.Header is null ? "" : $"{table.Header}\n");
            folder.Write(table.Name, stream => stream.Write(header), isDurable: false);
            files.Add(new FrameFile(folder.PathOf(table.Name), header.Length, int.MaxValue));
        }

        Record(grows: true, isDurable: false);
    }

    /// <summary>
    /// Goes back to what <see cref="Verify"/> has found. A table that an earlier build began keeps that build's
    /// columns, so that its rows stay alike.
    /// </summary>
    public void Rewind(Fingerprint[] verified)
    {
        Dispose();
        foreach (var (table, content) in tables.Zip(verified))
        {
            var kept = new KeptTable(folder, table, content.Bytes);
            var columns = kept.Columns;
            files.Add(Open());
            if (files[^1].TakeFingerprint() == content)
                continue;

            files[^1].Dispose();
            files.RemoveAt(files.Count - 1);
            kept.Repair();
            files.Add(Open());
            folder.Log.Warning("{Table:l} had other line ends or a byte order mark, and is repaired", table.Name);

            FrameFile Open() => new(folder.PathOf(table.Name), content.Bytes, columns);
        }

        Record(grows: true, isDurable: true);
        files.ForEach(file => file.Stream.SetLength(file.Stream.Position));
    }

    public void Dispose()
    {
        try
        {
            if (files.TrueForAll(file => file.IsInPlace))
                Record(grows: false, isDurable: false);
        }
        catch (Exception cause) when (WriteFailure.Is(cause))
        {
            // The manifest then knows how the files begin, as after a crash.
        }

        files.ForEach(file => file.Dispose());
        files.Clear();
    }

    private void Record(bool grows, bool isDurable) => folder.Record(
        tables.Zip(files, (table, file) => new FileRecord(table.Name, file.TakeFingerprint(), grows)), isDurable);
}
