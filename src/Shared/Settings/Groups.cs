namespace MecActors.Settings;

/// <summary>Numbers the groups of a scenario, in the order of its profiles. UEs in none make the group "".</summary>
internal sealed class Groups
{
    private readonly int[] byProfile;

    public Groups(Scenario scenario)
    {
        var numbers = new OrderedDictionary<string, int>();
        foreach (var profile in scenario.Profiles)
            numbers.TryAdd(profile.Group, numbers.Count);

        Names = [.. numbers.Keys];
        byProfile = Array.ConvertAll(scenario.Profiles, profile => numbers[profile.Group]);
    }

    public IReadOnlyList<string> Names { get; }

    public int OfProfile(int profile) => byProfile[profile];
}
