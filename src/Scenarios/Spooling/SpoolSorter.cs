namespace MecActors.Scenarios.Spooling;

/// <summary>
/// A merge sort in bounded memory: batches are sorted into runs in a spool, and merged as they are read.
/// </summary>
internal sealed class SpoolSorter<T>(int batchRecords = 1 << 17) : IDisposable
    where T : unmanaged, IComparable<T>
{
    private readonly List<T> batch = [];
    private readonly Spool<T> runs = new();
    private readonly List<long> runStarts = [];
    private T last;

    public void Add(T record)
    {
        batch.Add(record);
        if (batch.Count == batchRecords)
            Flush();
    }

    /// <summary>
    /// Everything that was added, in order. Records that compare as equal come in no particular order.
    /// </summary>
    public IEnumerable<T> Sorted()
    {
        Flush();
        batch.Capacity = 0;
        var heads = new PriorityQueue<IEnumerator<T>, T>();
        foreach (var (start, end) in runStarts.Zip(runStarts.Skip(1).Append(runs.Count)))
            Advance(runs.Read(start, end).GetEnumerator());

        while (heads.TryDequeue(out var run, out var record))
        {
            yield return record;
            Advance(run);
        }

        void Advance(IEnumerator<T> run)
        {
            if (run.MoveNext())
                heads.Enqueue(run, run.Current);
        }
    }

    public void Dispose() => runs.Dispose();

    private void Flush()
    {
        if (batch.Count == 0)
            return;

        batch.Sort();
        if (runStarts.Count == 0 || batch[0].CompareTo(last) < 0)
            runStarts.Add(runs.Count);
        foreach (var record in batch)
            runs.Add(record);
        last = batch[^1];
        batch.Clear();
    }
}
