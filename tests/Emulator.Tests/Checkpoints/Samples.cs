using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Tasks;
using MecActors.Policies;
using MecActors.Scenarios;
using MecActors.Settings;

namespace MecActors.Emulator.Tests.Checkpoints;

/// <summary>Short runs in which UEs change their cell in nearly every frame.</summary>
internal static class Samples
{
    public static PolicyCatalog Catalog { get; } = PolicyCatalog.BuiltIn.With(
        [typeof(CountingPolicy), typeof(FailingPolicy), typeof(ReactingPolicy), typeof(OldestFirst)]);

    public static Scenario Moving(params string[] overrides) => ScenarioLoader.Load(new ScenarioRequest(
        null,
        ["slots=60", "frame=5", "warmup=7", "ues.count=12", "ues.mobility={model: waypoint, speed: 100}", .. overrides],
        Catalog.Names)).Scenario;

    /// <summary>With all that tasks and events add. Server 1 is down in slots 22 to 46.</summary>
    public static Scenario WithOutage() => Moving(
        "ues.arrivalRate=300 kbps",
        "servers.cores=1",
        "signalling={loss: 0.2, delay: 3}",
        "policy={offloading: reacting, scheduling: oldest-first}",
        DeadlineTests.Mixed,
        "events=[{at: 0.9 s, for: 1 s, servers: [1], down: true}, "
        + "{at: 1 s, for: 0.5 s, group: a, arrivalRate: 2 Mbps}, "
        + "{at: 1.1 s, servers: [0], coreSpeed: 2 GHz}, {at: 1.15 s, for: 0.2 s, signallingLoss: 1}]");

    /// <summary>Saves a checkpoint after every frame, and is interrupted at a slot.</summary>
    public static async Task InterruptAsync(Scenario scenario, RunOptions options, string folder, int slot)
    {
        using var interruption = new CancellationTokenSource();
        options = options with
        {
            Checkpoints = new CheckpointOptions(new CheckpointStore(folder), TimeSpan.Zero),
            OnProgress = progress => (progress.Slot == slot ? interruption : null)?.Cancel(),
        };
        Assert.Equal(
            slot,
            (await Assert.ThrowsAsync<RunInterruptedException>(() =>
                RunDriver.RunAsync(scenario, options, interruption.Token))).Slot);
    }

    public static RunOptions Resuming(this RunOptions options, string folder)
    {
        var store = new CheckpointStore(folder);
        return options with
        {
            Checkpoints = new CheckpointOptions(store, options.Checkpoints?.Interval, store.FindLatest(options.Log)),
        };
    }
}

/// <summary>Its decisions go wrong if its state is lost.</summary>
[Policy("counting")]
public sealed class CountingPolicy : IOffloadingPolicy
{
    private int slots;

    public UeDecision Decide(in UeView ue) =>
        new(++slots % 3 == 0 ? 0 : ue.ArrivedTasks, CpuHz: 1e8, TransmitWatts: 0.01 * (slots % 7));

    public void Save(BinaryWriter writer) => writer.Write(slots);

    public void Load(BinaryReader reader) => slots = reader.ReadInt32();
}

[Policy("failing")]
public sealed class FailingPolicy : IOffloadingPolicy
{
    public UeDecision Decide(in UeView ue) =>
        ue.Slot < 13 ? default : throw new InvalidOperationException("out of ideas");
}
