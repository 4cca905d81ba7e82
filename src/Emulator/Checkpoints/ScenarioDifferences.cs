using System.Collections;
using MecActors.Settings;
using MecActors.Storing;
using static System.FormattableString;

namespace MecActors.Emulator.Checkpoints;

/// <summary>Says in words how two scenarios differ. It follows the schema, so a new key needs nothing here.</summary>
internal static class ScenarioDifferences
{
    public static List<string> Describe(Scenario then, Scenario now)
    {
        var all = Schema.Differences.Between(then.ToStored(), now.ToStored()).ToList();

        // Positions follow from the seed, the area and the counts, so they are news only when nothing else is.
        var causes = all.FindAll(difference => !IsOfSites(difference) || IsOfCount(difference));
        return [.. (causes.Count > 0 ? causes : all).Select(InWords).Distinct()];
    }

    private static bool IsOfSites(Schema.Difference difference) =>
        difference.Path[0].FieldNumber is Schema.Scenario.ServersFieldNumber or Schema.Scenario.UesFieldNumber;

    private static bool IsOfCount(Schema.Difference difference) =>
        difference is { First: IList then, Second: IList now } && then.Count != now.Count;

    private static string InWords(Schema.Difference difference) => difference.Path[0].FieldNumber switch
    {
        Schema.Scenario.ServersFieldNumber when IsOfCount(difference) => Counts("servers", difference),
        Schema.Scenario.ServersFieldNumber => "the servers' positions or cores",
        Schema.Scenario.UesFieldNumber when IsOfCount(difference) => Counts("UEs", difference),
        Schema.Scenario.UesFieldNumber => "the UEs' positions or groups",
        Schema.Scenario.ProfilesFieldNumber => "the UEs' settings",
        Schema.Scenario.EventsFieldNumber => "the events",
        Schema.Scenario.TraceFingerprintFieldNumber => "the content of the trace files",
        _ when difference.First is IList => NameOf(difference),
        _ => Invariant($"{NameOf(difference)} ({difference.First} then, {difference.Second} now)"),
    };

    private static string Counts(string what, Schema.Difference difference) => Invariant(
        $"the number of {what} ({((IList)difference.First).Count} then, {((IList)difference.Second).Count} now)");

    private static string NameOf(Schema.Difference difference) =>
        string.Join(' ', difference.Path.Select(member => member.Name.Replace('_', ' ')));
}
