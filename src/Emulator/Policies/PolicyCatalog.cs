using MecActors.Coordination.Policies;
using MecActors.Policies;
using MecActors.Servers.Policies;
using MecActors.Settings;
using MecActors.Ues.Policies;

namespace MecActors.Emulator.Policies;

/// <summary>The three policies of a run.</summary>
internal sealed record ChosenPolicies(
    PolicyMaker<IOffloadingPolicy> Offloading,
    PolicyMaker<ISchedulingPolicy> Scheduling,
    PolicyMaker<IAssociationPolicy> Association);

/// <summary>The policies that a scenario may name.</summary>
internal sealed class PolicyCatalog
{
    private readonly Dictionary<string, Func<IOffloadingPolicy>> offloading = new()
    {
        ["lyapunov"] = () => new LyapunovPolicy(),
        ["local-only"] = () => new LocalOnlyPolicy(),
        ["offload-only"] = () => new OffloadOnlyPolicy(),
        [PolicySettings.Centralized] = () => new UngrantedPolicy(),
    };

    private readonly Dictionary<string, Func<ISchedulingPolicy>> scheduling = new() { ["weighted"] = () => new WeightedScheduler() };

    private readonly Dictionary<string, Func<IAssociationPolicy>> association = new()
    {
        ["matching"] = () => new SwapMatching(),
        ["rss"] = () => new StrongestSignal(),
    };

    public static PolicyCatalog BuiltIn { get; } = new();

    public PolicyNames Names => new(NamesOf(offloading), NamesOf(scheduling), NamesOf(association));

    public ChosenPolicies Choose(PolicySettings settings) =>
        new(Find(offloading, settings.Offloading), Find(scheduling, settings.Scheduling), Find(association, settings.Association));

    private static PolicyName[] NamesOf<TPolicy>(Dictionary<string, TPolicy> known) => [.. known.Keys.Select(name => new PolicyName(name, []))];

    private static PolicyMaker<TPolicy> Find<TPolicy>(Dictionary<string, Func<TPolicy>> known, string name)
        where TPolicy : IPolicy =>
        known.TryGetValue(name, out var create) ? new(name, create) : throw new InputException($"There is no policy named '{name}'.");
}
