using MecActors.Coordination;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Results.Tails;
using MecActors.Scenarios;

namespace MecActors.Results.Tests.Tails;

/// <summary>
/// A run with every slot of every UE, from which its statistics can be worked out a second time, sample by sample.
/// </summary>
internal sealed class TracedRun : IFrameSink
{
    private readonly List<SlotRow> rows = [];

    /// <summary>With RSS association a UE keeps its server, so its rows tell all about its one queue there.</summary>
    public TracedRun(params string[] overrides)
    {
        var request = new ScenarioRequest(null, ["policy.association=rss", .. overrides], PolicyCatalog.BuiltIn.Names);
        var scenario = ScenarioLoader.Load(request).Scenario;
        Result = PlainLoop.Run(
            scenario,
            new RunOptions { Sink = this, Recording = new RecordingOptions { Traced = UeSelection.Everyone } });
    }

    public RunResult Result { get; }

    /// <summary>
    /// Each slot's length and bound after the warm-up. A bound follows the mean of the arrivals, or of the rate, so
    /// far.
    /// </summary>
    public IEnumerable<(int Ue, double Bits, double BoundBits)> Samples(QueueKind queue)
    {
        var scenario = Result.Scenario;
        var limits = scenario.Constraints;
        var sums = new double[Result.Ues.Length];
        foreach (var row in rows)
        {
            sums[row.Ue] += queue.Among(row.AtUe.ArrivedLocalBits, row.ArrivedOffloadBits, row.RateBitsPerSecond);
            var mean = sums[row.Ue] / (row.Slot + 1);
            var bound = queue.Among(
                limits.Local.Bound * mean,
                limits.Offload.Bound * mean,
                limits.Server.Bound * Math.Max(mean, limits.RateFloor * scenario.Radio.BandwidthHz));
            if (row.Slot >= scenario.WarmupSlots)
                yield return (row.Ue, queue.Among(row.AtUe.LocalBits, row.OffloadBits, row.ServerBits), bound);
        }
    }

    /// <summary>
    /// Queues are first in, first out, so a task is done once as many bits have left its path as had entered up to its
    /// last. One that is not has the least delay that it still can.
    /// </summary>
    public IEnumerable<(double Seconds, bool IsDone)> DelaysSeconds() => rows.GroupBy(row => row.Ue).SelectMany(ue =>
        DelaysSeconds(ue, row => row.AtUe.ArrivedLocalBits, row => row.AtUe.LocalBits)
            .Concat(DelaysSeconds(ue, row => row.ArrivedOffloadBits, row => row.OffloadBits + row.ServerBits)));

    void IFrameSink.Write(FrameRecord frame, FrameLog frameLog) => rows.AddRange(frameLog.Slots);

    FileLengths IFrameSink.Mark() => [];

    void IFrameSink.Rewind(FileLengths? mark) => rows.Clear();

    private IEnumerable<(double, bool)> DelaysSeconds(
        IGrouping<int, SlotRow> ue, Func<SlotRow, long> arrivedBits, Func<SlotRow, long> queuedBits)
    {
        var taskBits = Result.Scenario.ProfileOf(ue.Key).TaskBits;
        var arrivalSlots = new Queue<int>();
        foreach (var row in ue)
        {
            for (var task = 0; task < arrivedBits(row) / taskBits; task++)
                arrivalSlots.Enqueue(row.Slot);
            while ((arrivalSlots.Count - 1L) * taskBits >= queuedBits(row))
            {
                var arrivalSlot = arrivalSlots.Dequeue();
                if (arrivalSlot >= Result.Scenario.WarmupSlots)
                    yield return ((row.Slot - arrivalSlot + 1) * Result.Scenario.SlotSeconds, true);
            }
        }

        foreach (var arrivalSlot in arrivalSlots.Where(slot => slot >= Result.Scenario.WarmupSlots))
            yield return ((Result.Scenario.Slots - arrivalSlot + 1) * Result.Scenario.SlotSeconds, false);
    }
}
