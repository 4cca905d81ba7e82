using System.IO.Hashing;
using System.Reflection;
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
    PolicyMaker<IAssociationPolicy> Association)
{
    public PolicyNeeds Needs => new(Scheduling.Needs.TaskAges, Offloading.Needs.TaskOutcomes);
}

/// <summary>The policies that a scenario may name. Any thread may use it.</summary>
internal sealed class PolicyCatalog
{
    private readonly PolicyType[] policies;
    private readonly Assembly[] addedCode;

    private PolicyCatalog(PolicyType[] policies, Assembly[] addedCode)
    {
        this.policies = policies;
        this.addedCode = addedCode;
    }

    public static PolicyCatalog BuiltIn { get; } = new PolicyCatalog([], []).With(
        [
            typeof(LyapunovPolicy), typeof(LocalOnlyPolicy), typeof(OffloadOnlyPolicy), typeof(UngrantedPolicy),
            typeof(ThriftyPolicy), typeof(DeadlinePolicy),
            typeof(WeightedScheduler), typeof(EagerScheduler), typeof(EdfScheduler),
            typeof(SwapMatching), typeof(StrongestSignal),
        ],
        code: []);

    public PolicyNames Names =>
        new(NamesOf<IOffloadingPolicy>(), NamesOf<ISchedulingPolicy>(), NamesOf<IAssociationPolicy>());

    /// <summary>
    /// Tells the added policies' code, with the libraries that it brings along, from any other, wherever the files lie
    /// and in whatever order they were loaded. Empty when nothing was added.
    /// </summary>
    public string Fingerprint => addedCode.Length == 0
        ? ""
        : Convert.ToHexStringLower(XxHash64.Hash(
            [
                .. addedCode.Select(assembly => assembly.ManifestModule.ModuleVersionId)
                    .Distinct()
                    .Order()
                    .SelectMany(build => build.ToByteArray()),
            ]));

    /// <summary>The built-in policies and those of the given plugins.</summary>
    /// <exception cref="InputException">A file is no plugin, or a policy in it cannot be used.</exception>
    public static PolicyCatalog Load(IEnumerable<string> dllPaths) =>
        dllPaths.Select(Plugin.Locate)
            .Distinct()
            .Select(Plugin.Load)
            .Aggregate(BuiltIn, (catalog, plugin) => catalog.With(plugin.Policies, plugin.Code));

    /// <summary>This catalog and the given classes, each of which has a <see cref="PolicyAttribute"/>.</summary>
    /// <exception cref="InputException">A class cannot be used as a policy.</exception>
    public PolicyCatalog With(IEnumerable<Type> policyTypes)
    {
        Type[] types = [.. policyTypes.Distinct()];
        return With(types, [.. types.Select(type => type.Assembly)]);
    }

    /// <exception cref="InputException">A policy is unknown, or refuses its parameters.</exception>
    public ChosenPolicies Choose(PolicySettings settings) => new(
        Choose<IOffloadingPolicy>(settings.Offloading, settings),
        Choose<ISchedulingPolicy>(settings.Scheduling, settings),
        Choose<IAssociationPolicy>(settings.Association, settings));

    private PolicyCatalog With(Type[] types, Assembly[] code)
    {
        List<PolicyType> all = [.. policies];
        foreach (var type in types)
        {
            var policy = new PolicyType(type);
            if (all.Find(other => other.Name == policy.Name) is { } holder)
            {
                throw new InputException(
                    $"{policy.Title} cannot be named '{policy.Name}': {holder.Title} has that name.");
            }

            all.Add(policy);
        }

        return new PolicyCatalog([.. all], [.. addedCode, .. code]);
    }

    private PolicyName[] NamesOf<TPolicy>() =>
    [
        .. policies.Where(policy => policy.Is<TPolicy>())
            .Select(policy => new PolicyName(policy.Name, policy.ParameterNames)),
    ];

    private PolicyMaker<TPolicy> Choose<TPolicy>(string name, PolicySettings settings)
        where TPolicy : IPolicy =>
        Array.Find(policies, policy => policy.Name == name && policy.Is<TPolicy>())
            ?.MakerWith<TPolicy>(settings.Parameters)
        ?? throw new InputException(
            $"There is no policy named '{name}'. If it is in a plugin, load that with --plugin.");
}
