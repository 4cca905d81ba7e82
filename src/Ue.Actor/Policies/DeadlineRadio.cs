using MecActors.Policies;

namespace MecActors.Ues.Policies;

/// <summary>The radio's part of <see cref="DeadlinePolicy"/>: when to send, how much, and with what power.</summary>
internal struct DeadlineRadio()
{
    /// <summary>The mean gain is taken over about so many slots.</summary>
    private const int MaxSamples = 50;

    /// <summary>The share of its mean that the gain must reach, for each spare slot per slot of work.</summary>
    private const double GainPerSpareSlot = 0.3;
    private const double MaxGainAwaited = 1.2;

    /// <summary>
    /// In bit/s/Hz, unless a deadline needs more. Above it, UEs that send at once drive each other's power up.
    /// </summary>
    private const double UsualEfficiency = 0.15;

    private int server = -1;
    private int samples;
    private double meanSnrPerWatt;

    public void Observe(in UeView ue)
    {
        samples = ue.Server == server ? samples : 0;
        server = ue.Server;
        if (ue.SnrPerWatt == 0)
            return;

        samples = Math.Min(samples + 1, MaxSamples);
        meanSnrPerWatt += (ue.SnrPerWatt - meanSnrPerWatt) / samples;
    }

    /// <summary>The SINR that a watt gives at the mean gain and the usual interference.</summary>
    public readonly double UsualSinrPerWatt(in UeView ue) =>
        meanSnrPerWatt / (ThriftyPolicy.NoiseMargin * ue.Interference.NoiseLevel(0.5));

    /// <param name="ue">The view of a UE with a deadline.</param>
    /// <param name="localTasks">The slot's tasks that stay local. The others join the offload queue.</param>
    /// <param name="plan">The delays to aim at.</param>
    /// <param name="coreBits">What a core computes in a slot; 0 while that is unknown.</param>
    /// <param name="maxWatts">What the CPU leaves of the budget.</param>
    public readonly double Watts(in UeView ue, int localTasks, DeadlinePlan plan, double coreBits, double maxWatts)
    {
        double bits = ue.OffloadBits + ue.ArrivedBits - ue.BitsOfFirst(localTasks);
        if (bits == 0 || ue.SnrPerWatt == 0)
            return 0;

        var tasks = ue.OffloadTasks;
        var workSlots = Math.Ceiling((bits + ue.ServerBits) / coreBits);
        var spareSlots = QueuePlanning.SlotsLeft(ue, localTasks, plan) - workSlots;
        if (spareSlots > 0
            && ue.SnrPerWatt < meanSnrPerWatt * Math.Min(MaxGainAwaited, GainPerSpareSlot * spareSlots / workSlots))
        {
            return 0;
        }

        var symbols = ue.Parameters.SlotSeconds * ue.Parameters.BandwidthHz;
        var maxBits = symbols * Math.Log2(1 + (maxWatts * ue.SnrPerWatt / ue.Interference.NoiseLevel(0.1)));
        if (ue.Parameters.DropsLateTasks && tasks.OldestSlackSlots == 0 && tasks.OldestBits > maxBits)
            return 0;

        var isLate = tasks.OldestSlackSlots < 0;
        var pace = isLate ? 0 : QueuePlanning.Pace(ue, tasks, localTasks, ue.ArrivedTasks, plan, maxBits);
        var sentBits = Math.Min(bits, Math.Max(UsualEfficiency * symbols, pace));
        var isUrgent = spareSlots <= 0 && !isLate;
        if (!isUrgent && coreBits > 0)
            sentBits = Math.Min(sentBits, Math.Max(coreBits, (bits + ue.ServerBits) / 2) - ue.ServerBits);
        if (sentBits <= 0)
            return 0;

        // A wide margin at a high rate would raise the very interference that it is meant for.
        var fraction = isUrgent && sentBits <= UsualEfficiency * symbols ? 0.99 : 0.5;
        return Math.Min(maxWatts, ThriftyPolicy.WattsToSend(ue, sentBits, fraction));
    }

    public readonly void Save(BinaryWriter writer)
    {
        writer.Write(server);
        writer.Write(samples);
        writer.Write(meanSnrPerWatt);
    }

    public void Load(BinaryReader reader)
    {
        server = reader.ReadInt32();
        samples = reader.ReadInt32();
        meanSnrPerWatt = reader.ReadDouble();
    }
}
