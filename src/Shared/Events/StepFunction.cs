using MecActors.Settings;

namespace MecActors.Events;

/// <summary>A value that events change from slot to slot. Where several hold, the one that began last wins.</summary>
internal sealed class StepFunction<T>
{
    private readonly int[] firstSlots;
    private readonly T[] values;

    /// <param name="events">Those that may bear on it.</param>
    /// <param name="valueUnder">Its value while the given events hold, which come in the order of their starts.</param>
    public StepFunction(IEnumerable<NetworkEvent> events, Func<IReadOnlyList<NetworkEvent>, T> valueUnder)
    {
        var coming = new Queue<NetworkEvent>(events.OrderBy(change => change.FirstSlot));
        firstSlots =
        [
            .. coming.SelectMany(change => new[] { change.FirstSlot, change.EndSlot ?? 0 })
                .Append(0)
                .Distinct()
                .Order(),
        ];

        List<NetworkEvent> holding = [];
        values = Array.ConvertAll(firstSlots, slot =>
        {
            while (coming.TryPeek(out var next) && next.FirstSlot <= slot)
                holding.Add(coming.Dequeue());
            holding.RemoveAll(change => change.EndSlot <= slot);
            return valueUnder(holding);
        });
    }

    public T At(int slot)
    {
        var found = Array.BinarySearch(firstSlots, slot);
        return values[found >= 0 ? found : ~found - 1];
    }

    /// <summary>The values from one slot up to another, each with the slots that it holds in.</summary>
    public IEnumerable<(T Value, int Slots)> Between(int firstSlot, int endSlot)
    {
        for (var step = 0; step < values.Length; step++)
        {
            var nextSlot = step + 1 < values.Length ? firstSlots[step + 1] : endSlot;
            var slots = Math.Min(nextSlot, endSlot) - Math.Max(firstSlots[step], firstSlot);
            if (slots > 0)
                yield return (values[step], slots);
        }
    }
}
