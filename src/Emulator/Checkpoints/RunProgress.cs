using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Storing;

namespace MecActors.Emulator.Checkpoints;

/// <summary>How far a run had come at a checkpoint.</summary>
/// <param name="Frame">The next frame to run.</param>
/// <param name="Totals">With all distributions drained into them.</param>
/// <param name="Mark">From <see cref="IFrameSink.Mark"/>; empty without a sink.</param>
internal sealed record RunProgress(int Frame, RunTotals Totals, FileLengths Mark)
{
    public static RunProgress From(Schema.Progress stored)
    {
        var mark = new FileLengths();
        foreach (var file in stored.Files)
            mark[file.Name] = file.Bytes;
        return new RunProgress(stored.Frame, ToLive(stored.Totals ?? new()), mark);
    }

    public Schema.Progress ToStored() => new()
    {
        Frame = Frame,
        Totals = ToStored(Totals),
        Files = { Mark.Select(file => new Schema.FileLength { Name = file.Key, Bytes = file.Value }) },
    };

    private static Schema.RunTotals ToStored(RunTotals live) => new()
    {
        Ledger = { live.Ledger.ToStored() },
        Distributions = live.Distributions.ToStored(),
        Milestones = { live.Milestones.Select(ToStored) },
        LateSlots = live.LateSlots,
        WorstLagSeconds = live.WorstLagSeconds,
        Deadlines = { live.Deadlines.ToStored() },
        ComingDeadlines = { live.ComingDeadlines.ToStored() },
    };

    private static RunTotals ToLive(Schema.RunTotals stored) => new()
    {
        Ledger = stored.Ledger.ToLive(),
        Distributions = stored.Distributions.ToLive(),
        Milestones = [.. stored.Milestones.Select(ToLive)],
        LateSlots = stored.LateSlots,
        WorstLagSeconds = stored.WorstLagSeconds,
        Deadlines = stored.Deadlines.ToLive(),
        ComingDeadlines = stored.ComingDeadlines.ToLive(),
    };

    private static Schema.Milestone ToStored(Milestone live) => new()
    {
        Slot = live.Slot,
        Distributions = live.Distributions.ToStored(),
        Activity = live.Activity?.ToStored(),
        Deadlines = { live.Deadlines.ToStored() },
    };

    private static Milestone ToLive(Schema.Milestone stored) =>
        new(stored.Slot, stored.Distributions.ToLive(), stored.Activity?.ToLive())
        {
            Deadlines = stored.Deadlines.ToLive(),
        };
}
