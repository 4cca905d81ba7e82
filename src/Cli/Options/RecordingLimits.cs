using MecActors.Recording;
using MecActors.Settings;
using static System.FormattableString;

namespace MecActors.Cli.Options;

/// <summary>
/// Refuses a run that would record too many rows: in a frame, which is held in memory until it ends, or in all.
/// </summary>
internal static class RecordingLimits
{
    private const long MaxRows = 5_000_000;

    /// <summary>A row of arrivals takes a quarter of the memory of a traced slot.</summary>
    private const long MaxArrivalRows = 20_000_000;

    /// <summary>Of arrivals, that is over 10 GB.</summary>
    private const long MaxFileRows = 1_000_000_000;

    private const int MaxMessagesPerUeSlot = 2;

    // What a row takes at least, with the copies that sorting makes.
    private const long SlotRowBytes = 200;
    private const long TaskRowBytes = 150;
    private const long MessageBytes = 100;
    private const long ArrivalBytes = 50;

    /// <exception cref="InputException">It is too much for any machine, or for the given memory.</exception>
    public static void Check(RecordingOptions recording, Scenario scenario, long availableBytes)
    {
        long slots = Math.Min(scenario.FrameSlots, scenario.Slots);
        var loggedSlots = Math.Min(slots, recording.LastLoggedSlot - recording.FirstLoggedSlot + 1L);
        var traced = RowsOf("--trace", recording.Traced, scenario, slots);
        var logged = RowsOf("--log-messages", recording.Logged, scenario, MaxMessagesPerUeSlot * loggedSlots);
        var arrivals = recording.ExportsArrivals ? ExpectedRows.OfArrivals(scenario, (int)slots) : 0;
        if (arrivals > MaxArrivalRows)
        {
            throw new InputException(
                Invariant($"--export-arrivals would hold about {arrivals:N0} rows per frame in memory, and the limit ")
                + Invariant($"is {MaxArrivalRows:N0}. Choose a frame of at most ")
                + Invariant($"{Math.Max(1, slots * MaxArrivalRows / arrivals):N0} slots, or fewer UEs."));
        }

        var tasks = ExpectedRows.OfHeldTasks(scenario, recording.Tasks, (int)slots);
        if (tasks > MaxRows)
        {
            throw new InputException(
                Invariant($"--tasks would hold about {tasks:N0} rows per frame in memory, and the limit is ")
                + Invariant($"{MaxRows:N0}. Choose fewer UEs, or a shorter frame."));
        }

        (string Option, long Bytes)[] needs =
        [
            ("--trace", traced * SlotRowBytes),
            ("--tasks", tasks * TaskRowBytes),

            // Thinned feedback sends fewer than the most.
            ("--log-messages", logged / MaxMessagesPerUeSlot / scenario.Signalling.PeriodSlots * MessageBytes),
            ("--export-arrivals", arrivals * ArrivalBytes),
        ];
        if (needs.Sum(need => need.Bytes) is var bytes && bytes > availableBytes)
        {
            throw new InputException(
                string.Join(" and ", needs.Where(need => need.Bytes > 0).Select(need => need.Option))
                + Invariant($" would hold at least {bytes / 1e9:G3} GB per frame in memory, and this machine allows ")
                + Invariant($"{availableBytes / 1e9:G3} GB. Choose fewer UEs, or a shorter frame."));
        }
    }

    /// <exception cref="InputException">A file would have too many rows by the end of the run.</exception>
    public static void CheckFiles(RecordingOptions recording, Scenario scenario)
    {
        var loggedSlots = Math.Min(scenario.Slots - 1, recording.LastLoggedSlot) - recording.FirstLoggedSlot + 1;
        (string Option, long Rows)[] files =
        [
            ("--trace", CountOf(recording.Traced, scenario) * scenario.Slots),
            ("--tasks", ExpectedRows.OfTasks(scenario, recording.Tasks)),
            ("--log-messages", CountOf(recording.Logged, scenario) * loggedSlots / scenario.Signalling.PeriodSlots),
            ("--export-arrivals", recording.ExportsArrivals ? ExpectedRows.OfArrivals(scenario, scenario.Slots) : 0),
        ];
        if (files.MaxBy(file => file.Rows) is (var option, > MaxFileRows and var rows))
        {
            throw new InputException(
                Invariant($"{option} would write about {rows:N0} rows, and the limit is {MaxFileRows:N0}. ")
                + "Choose fewer UEs or slots.");
        }
    }

    private static long CountOf(UeSelection ues, Scenario scenario) => ues.All ? scenario.Ues.Length : ues.Ids.Length;

    private static long RowsOf(string option, UeSelection ues, Scenario scenario, long rowsPerUe)
    {
        var rows = rowsPerUe * CountOf(ues, scenario);
        return rows <= MaxRows
            ? rows
            : throw new InputException(
                Invariant($"{option} would hold {rows:N0} rows per frame in memory, and the limit is {MaxRows:N0}. ")
                + Invariant($"Choose at most {MaxRows / rowsPerUe:N0} UEs, or a shorter frame."));
    }
}
