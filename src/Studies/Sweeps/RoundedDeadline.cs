using MecActors.Reports;
using MecActors.Settings;

namespace MecActors.Studies.Sweeps;

/// <summary>A deadline that is no whole number of slots: as it was given, and as it runs.</summary>
internal sealed record RoundedDeadline(string Given, string Used)
{
    private const int MaxListed = 5;

    /// <summary>No more than it takes to fill a <see cref="List"/>, since each UE may have its own.</summary>
    public static RoundedDeadline[] Of(Scenario scenario) =>
    [
        .. scenario.Ues.Select(ue => ue.Profile).Distinct().Select(profile => scenario.Profiles[profile])
            .Where(profile => profile.DeadlineSeconds is not null)
            .Select(profile => new RoundedDeadline(
                NumberText.Time(profile.DeadlineSeconds!.Value),
                NumberText.Time(profile.OwnDeadlineSlots(scenario.SlotSeconds)!.Value * scenario.SlotSeconds)))
            .Where(deadline => deadline.Given != deadline.Used)
            .Distinct()
            .Take(MaxListed + 1),
    ];

    /// <summary>"100 ms ran as 80 ms, 150 ms ran as 120 ms".</summary>
    public static string List(IEnumerable<RoundedDeadline> deadlines)
    {
        string[] texts =
            [.. deadlines.Distinct().Take(MaxListed + 1).Select(each => $"{each.Given} ran as {each.Used}")];
        return string.Join(", ", texts.Take(MaxListed)) + (texts.Length > MaxListed ? ", and so on" : "");
    }
}
