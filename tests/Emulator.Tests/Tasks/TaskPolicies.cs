using MecActors.Policies;

namespace MecActors.Emulator.Tests.Tasks;

/// <summary>Every outcome, and their order, changes all that it decides afterwards.</summary>
[Policy("reacting", UsesTaskOutcomes = true)]
internal sealed class ReactingPolicy : IOffloadingPolicy
{
    private uint hash;

    public UeDecision Decide(in UeView ue)
    {
        foreach (var task in ue.Outcomes)
            hash = (hash * 31) + (uint)(task.ArrivedSlot + task.Bits + task.DelaySlots + (task.WasOffloaded ? 7 : 0));
        Spy.Current?.See(ue);

        var share = ((hash % 8) + 1) / 10.0;
        return new UeDecision(
            (int)((hash + (uint)ue.Slot) % (ue.ArrivedTasks + 1)),
            ue.Parameters.CpuHzAt(share * ue.Parameters.MaxWatts),
            ue.OffloadBits > 0 ? (0.9 - share) * ue.Parameters.MaxWatts : 0);
    }

    public void Save(BinaryWriter writer) => writer.Write(hash);

    public void Load(BinaryReader reader) => hash = reader.ReadUInt32();
}

[Policy("oldest-first", UsesTaskAges = true)]
internal class OldestFirst : ISchedulingPolicy
{
    public void Schedule(in ServerView server, Span<bool> scheduled)
    {
        Spy.Current?.See(server);
        var ages = new double[scheduled.Length];
        for (var queue = 0; queue < ages.Length; queue++)
            ages[queue] = server.TasksOf(queue).OldestAgeSlots + 1 ?? 0;
        Servers.Policies.TopScores.Choose(ages, server.Cores, scheduled);
    }
}

[Policy("undeclared-ages")]
internal sealed class UndeclaredAges : OldestFirst;

[Policy("undeclared-outcomes")]
internal sealed class UndeclaredOutcomes : IOffloadingPolicy
{
    public UeDecision Decide(in UeView ue) => new(0, ue.Outcomes.Length, 0);
}

internal sealed record SeenQueue(int? Deadline, int? Age, int? Slack, long OldestBits, long BitsAgedTwo)
{
    public static SeenQueue Of(TaskQueueView tasks) =>
        new(tasks.DeadlineSlots, tasks.OldestAgeSlots, tasks.OldestSlackSlots, tasks.OldestBits, tasks.BitsAged(2));
}

/// <summary>Keeps what the policies above are shown in a run on the calling thread.</summary>
internal sealed class Spy
{
    [field: ThreadStatic]
    public static Spy? Current { get; set; }

    public List<(int Ue, int Slot, int Bits)> Arrivals { get; } = [];
    public List<(int Ue, int Slot, TaskOutcome Task)> Outcomes { get; } = [];
    public Dictionary<(int Ue, int Slot), (SeenQueue Local, SeenQueue Offload)> AtUes { get; } = [];
    public List<(int Ue, int Slot, SeenQueue Queue)> AtServers { get; } = [];

    public void See(in UeView ue)
    {
        AtUes[(ue.Id, ue.Slot)] = (SeenQueue.Of(ue.LocalTasks), SeenQueue.Of(ue.OffloadTasks));
        for (var task = 0; task < ue.ArrivedTasks; task++)
            Arrivals.Add((ue.Id, ue.Slot, ue.BitsOfTask(task)));
        foreach (var task in ue.Outcomes)
            Outcomes.Add((ue.Id, ue.Slot, task));
    }

    public void See(in ServerView server)
    {
        for (var queue = 0; queue < server.Queues.Length; queue++)
            AtServers.Add((server.Queues[queue].Ue, server.Slot, SeenQueue.Of(server.TasksOf(queue))));
    }
}
