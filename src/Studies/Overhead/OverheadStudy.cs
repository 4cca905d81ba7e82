using MecActors.Scenarios;
using MecActors.Scenarios.Keys;
using MecActors.Settings;
using MecActors.Studies.Sweeps;
using static System.FormattableString;

namespace MecActors.Studies.Overhead;

/// <summary>Every way of signalling on a few variants of a scenario, as one sweep.</summary>
internal sealed class OverheadStudy
{
    public const int ThoroughReplications = 8;
    public const int QuickReplications = 4;

    private const int QuickSlots = 2000;

    private readonly Sweep networks;
    private readonly Scheme[] schemes;

    /// <param name="request">The scenario.</param>
    /// <param name="axes">Its variants; none for the usual ones.</param>
    /// <param name="replications">Null for the usual number.</param>
    /// <param name="isQuick">Whether to try fewer schemes in shorter runs.</param>
    /// <exception cref="InputException">The scenario is not valid, or an axis is one of the study's own.</exception>
    public OverheadStudy(ScenarioRequest request, IReadOnlyList<SweepAxis> axes, int? replications, bool isQuick)
    {
        var own = axes.FirstOrDefault(axis => Scheme.Keys.Contains(axis.Key) || axis.Key is "signalling" or "policy");
        if (own is not null)
        {
            throw new InputException($"mec overhead varies {own.Key} itself. To choose its values, use mec sweep.");
        }

        // Files that only release 1.0.0 reads are refused with the sweep's points, unless that release began it.
        var (loaded, _) = EarlierBuilds.Find(request, ScenarioLoader.Load, misfit: _ => 0);
        var scenario = loaded.Scenario;
        var slots = isQuick ? Math.Min(scenario.Slots, scenario.WarmupSlots + QuickSlots) : scenario.Slots;
        request =
            request with { Overrides = [.. request.Overrides, Invariant($"slots={slots}"), "signalling.burst=null"] };
        replications ??= isQuick ? QuickReplications : ThoroughReplications;
        IsQuick = isQuick;
        schemes = isQuick ? Scheme.Quick : Scheme.Thorough;
        networks = axes.Count > 0
            ? Sweep.Grid(request, axes, replications)
            : UsualNetworks(request, loaded, replications.Value);

        if ((long)networks.Runs * schemes.Length is > Limits.SweepRuns and var runs)
        {
            throw new InputException(
                Invariant($"The study has {runs:N0} runs, more than the limit of {Limits.SweepRuns:N0}."));
        }

        Sweep = WithSchemes(scenario.Policy);
        ReplacesSettings = scenario.Policy.IsCentralized
            || scenario.Signalling is not { Feedback: FeedbackMode.Explicit, PeriodSlots: 1, Threshold: 0 }
            || scenario.Signalling is not { ValueBits: 64, Loss: 0, DelaySlots: 0 };
    }

    public Sweep Sweep { get; }

    public bool IsQuick { get; }

    /// <summary>Whether the scenario has signalling settings of its own, which the study leaves aside.</summary>
    public bool ReplacesSettings { get; }

    public Network[] Compare(SweepResult result) =>
    [
        .. result.Points.Chunk(schemes.Length).Select((points, network) => new Network(
            networks.Keys.Count > 0 ? networks.Describe(network) : result.Plan.Name,
            [
                .. schemes.Zip(
                    points, (scheme, runs) => new TradeOff(scheme, runs, points[Array.IndexOf(schemes, Scheme.Full)])),
            ])),
    ];

    /// <summary>
    /// The paper's servers are mostly idle, and feedback on their queues says little. So its densest and heaviest
    /// corner is added, and the network of scenarios/slow-servers.yaml, which is overloaded without feedback. Another
    /// scenario is also tried with twice its UEs, unless files or groups fix them.
    /// </summary>
    private static Sweep UsualNetworks(ScenarioRequest request, LoadedScenario loaded, int replications)
    {
        var scenario = loaded.Scenario;
        if (request.Path is null
            && !Sweep.KeysOf(request.Overrides).Any(key => key.Split('.')[0] is "ues" or "servers"))
        {
            string[] addedKeys = ["ues.arrivalRate", "servers.coreSpeed"];
            string[][] points =
            [
                ["30", "8250", "", ""], ["80", "8250", "", ""], ["80", "40000", "", ""],
                ["30", "8250", "150kbps", "600MHz"],
            ];
            return new Sweep(request, ["ues.count", "ues.density", .. addedKeys], points, replications)
            {
                AddedKeys = addedKeys,
                AddedPoints = 1,
            };
        }

        return loaded.InputPaths.Any() || scenario.Profiles.Length > 1
            ? new Sweep(request, [], [[]], replications)
            : new Sweep(
                request,
                ["ues.count"],
                [[Invariant($"{scenario.Ues.Length}")], [Invariant($"{2 * scenario.Ues.Length}")]],
                replications);
    }

    private Sweep WithSchemes(PolicySettings policy)
    {
        var offloading = policy.IsCentralized ? ScenarioKeys.Offloading.Default : policy.Offloading;

        // Centralized allocation takes the place of the UEs' policy, and would refuse its parameters.
        var taken = networks.Scenario.Policies.Offloading.First(known => known.Name == offloading).Parameters;
        var parameters = Array.FindAll(policy.Parameters, parameter => taken.Contains(parameter.Name));
        return networks with
        {
            Keys =
            [
                .. networks.Keys,
                .. Scheme.Keys,
                .. parameters.Select(parameter => $"{ScenarioKeys.Parameters}.{parameter.Name}"),
            ],
            Points =
            [
                .. from network in networks.Points
                   from scheme in schemes
                   let values = parameters.Select(parameter =>
                       scheme.Family == Family.Centralized ? "null" : Invariant($"{parameter.Value}"))
                   select (string[])[.. network, .. scheme.Values(offloading), .. values],
            ],
            AddedPoints = networks.AddedPoints * schemes.Length,
        };
    }
}
