using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace MecActors.Scenarios.Spooling;

/// <summary>
/// A list that only grows, and moves to a temporary file when it gets long. Once written, it can be read by several
/// threads. One that is never disposed gives its file up when it is collected, or when the process ends.
/// </summary>
internal sealed class Spool<T> : IDisposable
    where T : unmanaged
{
    private const int RecordsInMemory = 1 << 14;
    private const int RecordsPerRead = 256;

    private readonly List<T> tail = [];
    private SafeFileHandle? file;
    private long recordsInFile;

    public long Count => recordsInFile + tail.Count;

    /// <exception cref="IOException">The temporary file cannot be written.</exception>
    public void Add(T record)
    {
        tail.Add(record);
        if (tail.Count < RecordsInMemory)
            return;

        file ??= CreateFile();
        RandomAccess.Write(
            file, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(tail)), recordsInFile * Unsafe.SizeOf<T>());
        recordsInFile += tail.Count;
        tail.Clear();
    }

    public IEnumerable<T> Read() => Read(0, Count);

    public IEnumerable<T> Read(long start, long end)
    {
        var chunk = new T[start < recordsInFile ? RecordsPerRead : 0];
        while (start < Math.Min(end, recordsInFile))
        {
            var count = (int)Math.Min(chunk.Length, Math.Min(end, recordsInFile) - start);
            Fill(chunk.AsSpan(0, count), start);
            for (var index = 0; index < count; index++)
                yield return chunk[index];
            start += count;
        }

        for (; start < end; start++)
            yield return tail[(int)(start - recordsInFile)];
    }

    public void Dispose() => file?.Dispose();

    private static SafeFileHandle CreateFile()
    {
        var path = Path.GetTempFileName();
        if (OperatingSystem.IsWindows())
        {
            return File.OpenHandle(
                path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
        }

        // Without a name, the file goes away even if the process is killed.
        var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite);
        File.Delete(path);
        return handle;
    }

    private void Fill(Span<T> records, long start)
    {
        var bytes = MemoryMarshal.AsBytes(records);
        for (var done = 0; done < bytes.Length;)
        {
            var count = RandomAccess.Read(file!, bytes[done..], (start * Unsafe.SizeOf<T>()) + done);
            done += count > 0 ? count : throw new EndOfStreamException("A temporary file was cut short.");
        }
    }
}
