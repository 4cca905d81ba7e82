using MecActors.Events;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Radio;
using MecActors.Randomness;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Signalling;

namespace MecActors;

/// <summary>
/// What every UE and server of a run reads and none changes: the scenario, and the constants that follow from it.
/// </summary>
internal sealed class SystemModel(Scenario scenario, RecordingOptions recording, PolicyNeeds needs = default)
{
    /// <summary>The paper's algorithms are followed exactly in networks of up to this many servers.</summary>
    private const int MinRememberedServers = 8;

    public Scenario Scenario { get; } = scenario;

    public RecordingOptions Recording { get; } = recording;

    public bool LogsMessages { get; } = !recording.Logged.IsEmpty;

    public bool ListsTasks { get; } = !recording.Tasks.IsEmpty;

    public PolicyNeeds Needs { get; } = needs;

    /// <summary>Null in a scenario without events.</summary>
    public EventSchedule? Events { get; } = scenario.Events.Length > 0 ? new EventSchedule(scenario) : null;

    /// <summary>By profile.</summary>
    public UeParameters[] Parameters { get; } = ParametersOf(scenario);

    public CounterRng Rng { get; } = new(scenario.Seed);

    public ShannonRate Shannon { get; } = new(scenario);

    public QueueConstraints Local { get; } = new(scenario.Constraints.Local, scenario.Policy.WeightUnitBits);

    public QueueConstraints Offload { get; } = new(scenario.Constraints.Offload, scenario.Policy.WeightUnitBits);

    public ServerConstraints Server { get; } = new(scenario);

    public ControlSender Control { get; } = new(scenario.Signalling);

    public bool IsCentralized { get; } = scenario.Policy.IsCentralized;

    public bool IsImplicit { get; } = scenario.Signalling.Feedback == FeedbackMode.Implicit;

    /// <summary>
    /// Whether servers tell UEs the interference and their queues. A server that allocates for them need not.
    /// </summary>
    public bool SendsFeedback { get; } = !scenario.Policy.IsCentralized
        && scenario.Signalling.Feedback == FeedbackMode.Explicit;

    public float InterferenceBinsPerOctave { get; } = (float)(10 * Math.Log10(2) / scenario.Policy.InterferenceBinDb);

    public int WarmupSlots { get; } = scenario.WarmupSlots;

    /// <summary>
    /// How many servers a UE keeps a history with. Without a limit, a roaming UE's memory would grow with the run.
    /// </summary>
    public int RememberedServers { get; } = RememberedServersOf(scenario);

    public static int RememberedServersOf(Scenario scenario) =>
        Math.Max(MinRememberedServers, scenario.Policy.Candidates);

    public UeParameters ParametersOf(int ue) => Parameters[Scenario.Ues[ue].Profile];

    public bool IsDown(int server, int slot) => Events is not null && Events.IsDown(server, slot);

    private static UeParameters[] ParametersOf(Scenario scenario)
    {
        var groups = new Groups(scenario);
        return
        [
            .. scenario.Profiles.Select(
                (profile, index) => new UeParameters(scenario, profile) { Group = groups.OfProfile(index) }),
        ];
    }
}
