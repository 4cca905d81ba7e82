namespace MecActors.Queues;

/// <summary>
/// A first-in, first-out queue whose items can be read and changed in place. It is a struct, so that each of a million
/// owners is spared an object; keep it in a field that is not readonly.
/// </summary>
internal struct Ring<T>
    where T : struct
{
    private const int SmallCapacity = 4;
    private const int LargestIdleCapacity = 16;
    private const int LargestShortCapacity = 32;

    // The length is a power of two.
    private T[]? items;
    private int head;

    /// <param name="items">Oldest first.</param>
    public Ring(IEnumerable<T> items)
    {
        foreach (var item in items)
            Add(item);
    }

    public int Count { get; private set; }

    /// <summary>The items that it has room for, or 0 while they are too few to matter for the memory.</summary>
    public readonly int LongCapacity => items is { Length: > LargestShortCapacity } ? items.Length : 0;

    public readonly ref T First => ref items![head];

    public readonly ref T this[int index] => ref items![(head + index) & (items.Length - 1)];

    public void Add(T item)
    {
        if (items is null || Count == items.Length)
            Resize(Math.Max(SmallCapacity, 2 * Count));
        this[Count++] = item;
    }

    public void RemoveFirst()
    {
        head = (head + 1) & (items!.Length - 1);
        Count--;
    }

    public T RemoveLast() => this[--Count];

    /// <summary>Removes all items behind so many.</summary>
    public void KeepFirst(int count) => Count = count;

    /// <summary>Gives back the memory of a burst that is over.</summary>
    public void Trim()
    {
        if (items is { Length: > LargestIdleCapacity } && Count <= SmallCapacity)
            Resize(SmallCapacity);
    }

    public readonly T[] ToArray() => ToArray(0, Count);

    public readonly T[] ToArray(int first, int end) => CopyInto(new T[end - first], first, end);

    private readonly T[] CopyInto(T[] target, int first, int end)
    {
        for (var index = first; index < end; index++)
            target[index - first] = this[index];
        return target;
    }

    private void Resize(int capacity)
    {
        items = CopyInto(new T[capacity], 0, Count);
        head = 0;
    }
}
