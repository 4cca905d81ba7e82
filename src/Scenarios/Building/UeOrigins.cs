using MecActors.Scenarios.Keys;
using MecActors.Settings;

namespace MecActors.Scenarios.Building;

/// <summary>Addresses a message about a UE's settings to where they were written: its row, group or scenario.</summary>
internal sealed class UeOrigins(Scenario scenario, KeyValues values, ScenarioFiles files)
{
    /// <summary>The keys of a group; those of the scenario if it has none of its own.</summary>
    public KeyValues KeysOf(string group) =>
        values.Groups.Find(keys => keys.Get(ScenarioKeys.GroupName) == group) ?? values;

    public string Describe(int ue, string problem, params Key[] keys) =>
        files.Ues is { } file && keys.Any(key => file.Setting(key, ue) is not null)
            ? file.Error(ue, problem).Message
            : KeysOf(scenario.ProfileOf(ue).Group).Describe(problem, keys);

    /// <summary>About the first UE that has a profile.</summary>
    public string DescribeProfile(int profile, string problem, params Key[] keys) =>
        Describe(Array.FindIndex(scenario.Ues, ue => ue.Profile == profile), problem, keys);
}
