using MecActors.Events;
using MecActors.Randomness;
using MecActors.Settings;

namespace MecActors.Ues;

/// <summary>Generates the arrivals of the UEs of one profile. Every model has the long-run mean λ.</summary>
internal sealed class Workload
{
    private readonly CounterRng rng;
    private readonly WorkloadModel model;
    private readonly Load usual;
    private readonly StepFunction<Load>? changes;
    private readonly OnOffChain bursts;

    public Workload(Scenario scenario, UeProfile profile, EventSchedule? events = null)
    {
        rng = new CounterRng(scenario.Seed);
        (model, var onSeconds, var offSeconds) = profile.Workload;
        var onShare = model == WorkloadModel.Bursty ? onSeconds / (onSeconds + offSeconds) : 1;
        bursts = model == WorkloadModel.Bursty ? new OnOffChain(onShare, onSeconds / scenario.SlotSeconds) : default;

        usual = LoadAt(profile.ArrivalBitsPerSecond);
        changes = events?.LoadOf(profile, rate => rate == profile.ArrivalBitsPerSecond ? usual : LoadAt(rate));

        Load LoadAt(double bitsPerSecond)
        {
            var tasksPerSlot = bitsPerSecond * scenario.SlotSeconds / profile.TaskBits;
            var isPoisson = model is WorkloadModel.Poisson or WorkloadModel.Bursty;
            return new Load(tasksPerSlot, new PoissonTable(isPoisson ? tasksPerSlot / onShare : 0));
        }
    }

    /// <summary>The tasks of one slot. A replayed workload generates none.</summary>
    public int Draw(int ue, int slot, double uniform, ref OnOff burst) =>
        changes is null && model == WorkloadModel.Poisson
            ? usual.Poisson.Draw(uniform)
            : Draw(changes?.At(slot) ?? usual, ue, slot, uniform, ref burst);

    private int Draw(Load load, int ue, int slot, double uniform, ref OnOff burst)
    {
        var (tasksPerSlot, poisson) = load;
        return model switch
        {
            WorkloadModel.Poisson => poisson.Draw(uniform),
            WorkloadModel.Periodic => Periodic(ue, slot, tasksPerSlot),
            WorkloadModel.Bursty =>
                bursts.Step(ref burst, rng.Draw(Purpose.Workload, ue, slot).First) ? poisson.Draw(uniform) : 0,
            _ => 0,
        };
    }

    // Each UE has a phase of its own, or the whole network would fire in the same slots.
    private int Periodic(int ue, int slot, double tasksPerSlot)
    {
        var phase = rng.Draw(Purpose.Workload, ue).First;
        return (int)(Math.Floor(((slot + 1.0) * tasksPerSlot) + phase) - Math.Floor((slot * tasksPerSlot) + phase));
    }

    private readonly record struct Load(double TasksPerSlot, PoissonTable Poisson);
}
