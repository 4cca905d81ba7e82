using MecActors.Recording;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Emulator.Tests.Engine;

/// <summary>
/// Algorithm 3 of the paper, written out with a queue for every UE at every server. It takes the association, the
/// arrivals, the gains and the allocation from a trace, checks the allocation against Lemma 1, and works out all else
/// to check the trace with it.
/// </summary>
internal sealed class PaperReplay
{
    private readonly Scenario scenario;
    private readonly ILookup<(int Slot, int Ue), Arrival> logged;
    private readonly int[] presentSlots;
    private readonly List<double>[][] interferenceWatts;

    public PaperReplay(Scenario scenario, IEnumerable<SlotRow> trace)
    {
        this.scenario = scenario;
        logged = (scenario.Arrivals?.Read() ?? []).SelectMany(row => Enumerable.Repeat(row, row.Tasks))
            .ToLookup(row => (row.Slot, row.Ue));
        PaperQueue[] PerUe(QueueConstraint constraint) =>
            [.. scenario.Ues.Select(_ => new PaperQueue(constraint, UnitBits))];
        Local = PerUe(scenario.Constraints.Local);
        Offload = PerUe(scenario.Constraints.Offload);
        AtServer = [.. scenario.Servers.Select(_ => PerUe(scenario.Constraints.Server))];
        interferenceWatts =
            [.. scenario.Servers.Select(_ => scenario.Ues.Select(_ => new List<double> { 0 }).ToArray())];
        presentSlots = new int[scenario.Ues.Length];
        MeanServerWeights = new double[scenario.Servers.Length];
        BusyCoreSums = new double[scenario.Servers.Length];

        var rows = trace.ToLookup(row => (row.Slot, row.Server));
        for (var slot = 0; slot < scenario.Slots; slot++)
        {
            for (var server = 0; server < scenario.Servers.Length; server++)
                ReplaySlot(slot, server, [.. rows[(slot, server)]]);

            // The deadlines of absent UEs pass too.
            for (var ue = 0; ue < scenario.Ues.Length; ue++)
                Drop(ue, slot, Local[ue], Offload[ue]);
        }
    }

    public PaperQueue[] Local { get; }
    public PaperQueue[] Offload { get; }
    public PaperQueue[][] AtServer { get; }

    /// <summary>β̃_j.</summary>
    public double[] MeanServerWeights { get; }

    /// <summary>By server, the cores' worth of cycles in the slots after the warm-up.</summary>
    public double[] BusyCoreSums { get; }

    public List<PaperTask> Tasks { get; } = [];

    /// <summary>The ends of the slots after the warm-up, of the local, offload and server queues.</summary>
    public List<(long Bits, double BoundBits)>[] Samples { get; } = [[], [], []];

    private double Tau => scenario.SlotSeconds;
    private double UnitBits => scenario.Policy.WeightUnitBits;
    private double NoiseWatts => scenario.Radio.NoiseWattsPerHz * scenario.Radio.BandwidthHz;

    public static void AssertClose(double expected, double actual, double floor = 0) =>
        Assert.Equal(expected, actual, tolerance: 1e-8 * (Math.Abs(expected) + floor));

    private void ReplaySlot(int slot, int server, SlotRow[] cell)
    {
        var queues = AtServer[server];
        double[] weights =
            [.. queues.Select((queue, ue) => queue.Weight(Tau * MaxRate(cell, ue), ServerBound(queue, slot)))];
        MeanServerWeights[server] += cell.Select(row => weights[row.Ue]).DefaultIfEmpty().Average() / scenario.Slots;
        foreach (var row in cell)
        {
            RunUe(
                row,
                weights[row.Ue],
                cell.Where(other => other.Ue != row.Ue).Sum(other => other.TransmitWatts * other.Gain));
        }

        var site = SiteAt(server, slot);
        var cores = Enumerable.Range(0, queues.Length).Where(ue => weights[ue] > 0)
            .OrderByDescending(ue => weights[ue] / scenario.ProfileOf(ue).CyclesPerBit).Take(site.Cores).ToHashSet();
        foreach (var (ue, queue) in queues.Index())
        {
            var isSampled = queue.Bits > 0 || cell.Any(row => row.Ue == ue);
            var coreBits = Tau * site.CoreHz / scenario.ProfileOf(ue).CyclesPerBit;
            var served = queue.Serve(cores.Contains(ue) ? coreBits : 0);
            Compute(server, slot, served);
            BusyCoreSums[server] += slot >= scenario.WarmupSlots ? served.Sum(piece => piece.Bits) / coreBits : 0;
            Drop(ue, slot, queue);
            EndSlot(queue, ServerBound(queue, slot + 1), slot, isSampled ? Samples[2] : []);
        }
        Assert.Equal(cell.Select(row => queues[row.Ue].Bits), cell.Select(row => row.ServerBits));
    }

    private void RunUe(SlotRow row, double serverWeight, double interference)
    {
        var ue = row.Ue;
        var profile = scenario.ProfileOf(row.Ue);
        var bounds = scenario.Constraints;
        var local = Local[ue];
        var offload = Offload[ue];
        var arrivedBits = Recorded.ArrivedBits(row);
        double Bound(PaperQueue queue, QueueConstraint constraint) =>
            presentSlots[ue] == 0 ? 0 : constraint.Bound * queue.Sum / presentSlots[ue];

        var localWeight = local.Weight(arrivedBits, Bound(local, bounds.Local));
        var offloadWeight = offload.Weight(arrivedBits, Bound(offload, bounds.Offload));
        AssertClose(localWeight, row.AtUe.LocalWeight);
        AssertClose(offloadWeight, row.AtUe.OffloadWeight);
        var isUp = SiteAt(row.Server, row.Slot).Cores > 0;
        if (isUp)
            AssertClose(serverWeight, row.AtUe.ServerWeight);
        else
            Assert.Equal((0, 0), (row.Gain, row.TransmitWatts));
        if ((isUp && scenario.Signalling.Feedback == FeedbackMode.Explicit) || row.TransmitWatts > 0)
        {
            AssertLemma1(row);
            interferenceWatts[row.Server][ue].Add(interference);
        }

        var chosen = scenario.Policy.Offloading switch
        {
            "local-only" => local,
            "offload-only" => offload,
            _ => localWeight <= offloadWeight ? local : offload,
        };
        Assert.Equal(chosen == offload ? arrivedBits : 0, row.ArrivedOffloadBits);
        var sizes = new Ues.TaskSizes(profile, new Randomness.CounterRng(scenario.Seed));
        for (var (bits, place) = (0L, 0); bits < arrivedBits; bits += Tasks[^1].Bits, place++)
        {
            var given = logged[(row.Slot, ue)].ElementAtOrDefault(place);
            var size = given.TaskBits > 0 ? given.TaskBits : sizes.Draw(ue, row.Slot, place);
            var deadline = given.DeadlineSlots switch
            {
                0 => (int?)((decimal?)profile.DeadlineSeconds / (decimal)Tau),
                Arrival.NoDeadline => null,
                var slots => slots,
            };
            Tasks.Add(new PaperTask(ue, row.Slot, size, chosen == offload, row.Slot + deadline - 1));
            chosen.Add([new Piece(Tasks[^1], Tasks[^1].Bits, HasLastBit: true)]);
        }

        chosen.Sum += arrivedBits;

        var rate = Rate(row.TransmitWatts * row.Gain, interference);
        AssertClose(interference, row.InterferenceWatts, floor: NoiseWatts);
        AssertClose(rate, row.RateBitsPerSecond, floor: 1);
        Compute(server: -1, row.Slot, local.Serve(Tau * row.AtUe.CpuHz / profile.CyclesPerBit));
        var sent = offload.Serve(Tau * rate);
        foreach (var piece in sent)
        {
            piece.Task.FirstSentSlot ??= row.Slot;
            piece.Task.Received = piece.HasLastBit ? (row.Server, row.Slot) : null;
        }

        AtServer[row.Server][ue].Add(sent);
        Drop(ue, row.Slot, local, offload);
        AtServer[row.Server][ue].Sum += rate;
        Assert.Equal((local.Bits, offload.Bits), (row.AtUe.LocalBits, row.OffloadBits));

        presentSlots[ue]++;
        EndSlot(local, Bound(local, bounds.Local), row.Slot, Samples[0]);
        EndSlot(offload, Bound(offload, bounds.Offload), row.Slot, Samples[1]);
    }

    // Over the exact samples of the interference. The UE's bins of 0.5 dB move a watt's worth by 0.4 % at most.
    private void AssertLemma1(SlotRow row)
    {
        var profile = scenario.ProfileOf(row.Ue);
        var cpuHz = row.AtUe.CpuHz;
        var watts = row.TransmitWatts;
        var v = scenario.Policy.V;
        var cpuWorth = row.AtUe.LocalWeight == 0
            ? 0
            : row.AtUe.LocalWeight * Tau / (3 * profile.CyclesPerBit * profile.Kappa * cpuHz * cpuHz * UnitBits);
        var radioWorth = interferenceWatts[row.Server][row.Ue].Average(interference =>
            (row.AtUe.OffloadWeight - row.AtUe.ServerWeight) * Tau * scenario.Radio.BandwidthHz * row.Gain
            / ((NoiseWatts + interference + (watts * row.Gain)) * Math.Log(2) * UnitBits));

        // The price is V + γ, and γ is zero unless the budget is spent.
        var spent = ((profile.Kappa * Math.Pow(cpuHz, 3)) + watts) / profile.MaxWatts;
        var price = spent < 1 - 1e-9 ? v : Math.Max(v, cpuHz > 0 ? cpuWorth : radioWorth);
        Assert.InRange(spent, 0, 1 + 1e-9);
        Assert.InRange(cpuWorth, cpuHz > 0 ? 0.995 * price : 0, 1.005 * price);
        Assert.InRange(radioWorth, watts > 0 ? 0.995 * price : double.MinValue, 1.005 * price);
    }

    /// <summary>Without cores while it is down.</summary>
    private ServerSite SiteAt(int server, int slot)
    {
        var holding = scenario.Events
            .Where(change => change.Servers.Contains(server) && change.FirstSlot <= slot && !(change.EndSlot <= slot))
            .OrderByDescending(change => change.FirstSlot);
        T? Latest<T>(Func<NetworkEvent, T?> value) => holding.Select(value).FirstOrDefault(set => set is not null);

        var site = scenario.Servers[server];
        return site with
        {
            Cores = Latest(change => change.Down) == true ? 0 : Latest(change => change.Cores) ?? site.Cores,
            CoreHz = Latest(change => change.CoreHz) ?? site.CoreHz,
        };
    }

    private void Drop(int ue, int slot, params PaperQueue[] queues)
    {
        if (scenario.ProfileOf(ue).Late == LateTasks.Drop)
            Array.ForEach(queues, queue => queue.DropDueIn(slot));
    }

    private double Rate(double signalWatts, double interference) =>
        scenario.Radio.BandwidthHz * Math.Log2(1 + (signalWatts / (NoiseWatts + interference)));

    private double MaxRate(SlotRow[] cell, int ue) =>
        cell.Where(row => row.Ue == ue).Sum(row => Rate(scenario.ProfileOf(ue).MaxWatts * row.Gain, 0));

    private double ServerBound(PaperQueue queue, int slots) =>
        scenario.Constraints.Server.Bound * Math.Max(
            slots == 0 ? 0 : queue.Sum / slots, scenario.Constraints.RateFloor * scenario.Radio.BandwidthHz);

    private static void Compute(int server, int slot, List<Piece> pieces)
    {
        foreach (var (task, bits, hasLastBit) in pieces)
        {
            task.Servers.Add(server);
            if (hasLastBit)
                task.LastBit = (server, slot);
            if ((task.BitsLeft -= bits) == 0)
                task.DoneSlot = slot;
        }
    }

    private void EndSlot(PaperQueue queue, double boundBits, int slot, List<(long, double)> samples)
    {
        queue.UpdateVirtualQueues(boundBits);
        if (slot >= scenario.WarmupSlots)
            samples.Add((queue.Bits, boundBits));
    }
}
