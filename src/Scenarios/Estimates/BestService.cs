using MecActors.Policies;
using MecActors.Radio;
using MecActors.Settings;

namespace MecActors.Scenarios;

/// <summary>The whole bits of a task that a slot can finish. A way that the policy never takes has 0.</summary>
/// <param name="Local">With the whole budget for the CPU.</param>
/// <param name="Core">On the fastest core that any server ever has.</param>
/// <param name="Offloaded">
/// By the best pair of a link and its server's core: at full power, without interference, and at the gain that the path
/// loss gives where the UE starts. Bits are computed in the slot that brings them, so the slower of the two decides.
/// </param>
internal readonly record struct BitsPerSlot(double Local, double Core, double Offloaded);

/// <summary>How fast a UE's task is served if it never waits. No policy serves it faster.</summary>
internal sealed class BestService
{
    private const int SearchedServers = 8;

    /// <summary>Policies may exceed their budget by a rounding error, which can gain a whole bit.</summary>
    private const double Margin = 1 + 1e-9;

    private readonly Scenario scenario;
    private readonly ServerMap map;
    private readonly PathLoss pathLoss;
    private readonly ShannonRate shannon;
    private readonly double[] cpuHz;
    private readonly double[] coreHz;
    private readonly double fastestHz;

    public BestService(Scenario scenario)
    {
        this.scenario = scenario;
        map = new ServerMap(scenario.Servers);
        pathLoss = new PathLoss(scenario.Radio);
        shannon = new ShannonRate(scenario);
        cpuHz = Array.ConvertAll(scenario.Profiles, profile => new UeParameters(scenario, profile).MaxCpuHz);
        coreHz = Array.ConvertAll(scenario.Servers, server => server.CoreHz);
        foreach (var change in scenario.Events)
        {
            foreach (var server in change.Servers)
                coreHz[server] = Math.Max(coreHz[server], change.CoreHz ?? 0);
        }

        fastestHz = coreHz.Max();
    }

    public static bool MayCompute(Scenario scenario) => scenario.Policy.Offloading != "offload-only";

    public static bool MayOffload(Scenario scenario) => scenario.Policy.Offloading != "local-only";

    /// <summary>What can make a UE's link better than <see cref="BitsPerSlot.Offloaded"/> takes it to be.</summary>
    public static IEnumerable<string> ChancesOf(Scenario scenario, UeProfile profile)
    {
        if (scenario.Radio.Fading != FadingModel.None)
            yield return "fading";
        if (scenario.Radio.ShadowingDb > 0)
            yield return "shadowing";
        if (profile.Mobility.Model != MobilityModel.Static)
            yield return "movement";
    }

    public BitsPerSlot Of(int ue)
    {
        var site = scenario.Ues[ue];
        var profile = scenario.Profiles[site.Profile];
        var local = MayCompute(scenario) ? Computed(cpuHz[site.Profile] * Margin, profile) : 0;
        return MayOffload(scenario)
            ? new BitsPerSlot(local, Computed(fastestHz, profile), Offloaded(site.Position, profile))
            : new BitsPerSlot(local, 0, 0);
    }

    private double Computed(double hz, UeProfile profile) =>
        Math.Floor(scenario.SlotSeconds * hz / profile.CyclesPerBit);

    private double Offloaded(Point position, UeProfile profile)
    {
        Span<int> nearest = stackalloc int[Math.Min(SearchedServers, coreHz.Length)];
        map.FindNearest(position, nearest);
        var best = 0.0;
        var sent = 0.0;
        foreach (var server in nearest)
        {
            var gain = pathLoss.Gain(position, scenario.Servers[server].Position);
            sent = Math.Floor(shannon.BitsPerSlot(shannon.Rate(profile.MaxWatts * gain / shannon.NoiseWatts)) * Margin);
            best = Math.Max(best, Math.Min(sent, Computed(coreHz[server], profile)));
        }

        // The servers beyond those have no better link than the last, and no better core than the fastest.
        return nearest.Length < coreHz.Length ? Math.Max(best, Math.Min(sent, Computed(fastestHz, profile))) : best;
    }
}
