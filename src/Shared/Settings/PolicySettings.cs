using MemoryPack;

namespace MecActors.Settings;

/// <summary>Which policies run, by name, and what they are tuned with.</summary>
/// <param name="Offloading">The UEs' policy.</param>
/// <param name="Scheduling">The servers' policy.</param>
/// <param name="Association">The coordinator's policy.</param>
/// <param name="V">The price of power against queue length.</param>
/// <param name="WeightUnitBits">The unit of queue lengths inside weights and virtual queues.</param>
/// <param name="InterferenceBinDb">The width of the bins of a UE's interference estimate.</param>
/// <param name="Candidates">How many of its strongest servers a UE considers.</param>
/// <param name="Parameters">Free parameters for policies that take some, ordered by name.</param>
[MemoryPackable]
internal sealed partial record PolicySettings(
    string Offloading,
    string Scheduling,
    string Association,
    double V,
    double WeightUnitBits,
    double InterferenceBinDb,
    int Candidates,
    PolicyParameter[] Parameters)
{
    /// <summary>The offloading scheme in which the server allocates for its whole cell.</summary>
    public const string Centralized = "centralized";

    [MemoryPackIgnore]
    public bool IsCentralized => Offloading == Centralized;
}

[MemoryPackable]
internal sealed partial record PolicyParameter(string Name, double Value);

/// <summary>The names that a scenario may choose from, and the parameters that each policy takes.</summary>
internal sealed record PolicyNames(
    IReadOnlyList<PolicyName> Offloading,
    IReadOnlyList<PolicyName> Scheduling,
    IReadOnlyList<PolicyName> Association);

internal sealed record PolicyName(string Name, IReadOnlyList<string> Parameters);
