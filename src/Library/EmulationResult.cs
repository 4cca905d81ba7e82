using MecActors.Scenarios;
using MecActors.Studies.Results;

namespace MecActors;

/// <summary>What a finished <see cref="Emulation"/> returns.</summary>
public sealed class EmulationResult
{
    internal EmulationResult(Summary summary, LoadedScenario loaded)
    {
        Summary = summary;
        ScenarioYaml = loaded.ResolvedYaml;
        Warnings = loaded.Warnings;
    }

    /// <summary>The metrics of <c>summary.json</c>.</summary>
    public Summary Summary { get; }

    /// <summary>The scenario with every key resolved, which gives the same digest when it is run again.</summary>
    public string ScenarioYaml { get; }

    /// <summary>What was valid but suspect in the scenario, such as UEs that no server can hear.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
