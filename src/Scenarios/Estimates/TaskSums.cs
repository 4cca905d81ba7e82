using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Scenarios;

/// <summary>Sums over one UE's replayed tasks. They are exact, so the order of a log's rows changes none.</summary>
internal struct TaskSums
{
    private long tasks;
    private Int128 bits;
    private Int128 squaredBits;
    private long drawnTasks;
    private double drawnVariance;
    private int firstBits;
    private bool sizesVary;
    private int shortestSlots;
    private int longestSlots;
    private bool lacksDeadline;
    private (long Tasks, int Slot) latest;

    /// <summary>The first slot with the most tasks.</summary>
    public (long Tasks, int Slot) Fullest { get; private set; }

    /// <summary>Whether any row leaves the size to the UE's settings.</summary>
    public bool UsesOwnSize { get; private set; }

    public bool UsesOwnDeadline { get; private set; }

    public readonly LoggedDeadlines Deadlines => new(AreGiven: true, shortestSlots, longestSlots, lacksDeadline);

    public readonly LoggedSizes SizesOr(int ownBits)
    {
        if (!sizesVary)
            return new(tasks > 0 ? firstBits : ownBits, Vary: false, RelativeVariance: 0);

        var mean = (double)bits / tasks;
        var meanSquare = ((double)squaredBits + (drawnTasks * drawnVariance)) / tasks;
        return new((int)Math.Round(mean), Vary: true, Math.Max(0, (meanSquare / (mean * mean)) - 1));
    }

    public void Add(in Arrival arrival, UeProfile profile, double slotSeconds)
    {
        AddSize(arrival, profile);
        if (Arrival.DeadlineOf(arrival.DeadlineSlots, profile.OwnDeadlineSlots(slotSeconds)) is { } slots)
        {
            shortestSlots = longestSlots > 0 ? Math.Min(shortestSlots, slots) : slots;
            longestSlots = Math.Max(longestSlots, slots);
        }
        else
        {
            lacksDeadline = true;
        }

        UsesOwnSize |= arrival.TaskBits == 0;
        UsesOwnDeadline |= arrival.DeadlineSlots == 0;
        tasks += arrival.Tasks;
        latest = (arrival.Tasks + (latest.Slot == arrival.Slot ? latest.Tasks : 0), arrival.Slot);
        Fullest = latest.Tasks > Fullest.Tasks ? latest : Fullest;
    }

    // A size that is drawn counts as its mean.
    private void AddSize(in Arrival arrival, UeProfile profile)
    {
        var size = arrival.TaskBits > 0 ? arrival.TaskBits : profile.TaskBits;
        var isDrawn = arrival.TaskBits == 0 && profile.Sizes.Model != SizeModel.Fixed;
        firstBits = tasks > 0 ? firstBits : size;
        sizesVary |= isDrawn || size != firstBits;
        bits += (Int128)size * arrival.Tasks;
        squaredBits += (Int128)size * size * arrival.Tasks;
        if (isDrawn)
        {
            drawnTasks += arrival.Tasks;
            drawnVariance = profile.Sizes.RelativeVariance * size * size;
        }
    }
}
