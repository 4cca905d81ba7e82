using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Checks the chosen policies and their parameters against those that exist.</summary>
internal static class Policies
{
    public static PolicySettings Choose(KeyValues values, PolicyNames known)
    {
        PolicyName[] chosen =
        [
            Find(values, Offloading, known.Offloading),
            Find(values, Scheduling, known.Scheduling),
            Find(values, Association, known.Association),
        ];
        string[] taken = [.. chosen.SelectMany(policy => policy.Parameters).Distinct()];
        SortedDictionary<string, double> parameters = new(StringComparer.Ordinal);
        foreach (var (typed, (value, origin)) in values.Parameters.OrderBy(parameter => parameter.Value.Origin.Layer))
        {
            var name = Match(typed, taken) ?? throw origin.Error(
                $"{Parameters}: {Spelling.Quote(typed)} is not a parameter of "
                + $"{Spelling.List(chosen.Select(policy => policy.Name))}. "
                + (taken.Length == 0 ? "These policies take none." : Spelling.Suggest(typed, taken)));
            parameters[name] = value;
        }

        return new PolicySettings(
            chosen[0].Name,
            chosen[1].Name,
            chosen[2].Name,
            values.Get(V),
            values.Get(WeightUnit),
            values.Get(InterferenceBin),
            values.GetInt(Candidates),
            [.. parameters.Select(parameter => new PolicyParameter(parameter.Key, parameter.Value))]);
    }

    /// <summary>Of policies that go by deadlines, and lack them or their counterpart.</summary>
    public static IEnumerable<string> Warnings(Scenario scenario, KeyValues values)
    {
        var offloadsByDeadline = values.Get(Offloading) == "deadline";
        var scheduler = values.Get(Scheduling);
        if (!scenario.HasDeadlines)
        {
            var key = offloadsByDeadline ? Offloading : Scheduling;
            if (offloadsByDeadline || scheduler == "edf")
            {
                yield return values.Describe(
                    $"{values.Get(key)} goes by deadlines, but no UE has one. Give {Deadline.Name}.", key);
            }
        }
        else if (offloadsByDeadline && scheduler == "weighted")
        {
            yield return values.Describe(
                "deadline offloading is meant for the scheduler edf, and with weighted it can take far more power. "
                + $"Set {Scheduling.Name} to edf.",
                Offloading,
                Scheduling);
        }
    }

    private static PolicyName Find(KeyValues values, Key<string> key, IReadOnlyList<PolicyName> known)
    {
        var typed = values.Get(key);
        string[] names = [.. known.Select(policy => policy.Name)];
        var name = Match(typed, names)
            ?? throw values.Error($"there is no policy {Spelling.Quote(typed)}. {Spelling.Suggest(typed, names)}", key);
        values.Set(key, name, values.OriginOf(key));
        return known.First(policy => policy.Name == name);
    }

    private static string? Match(string typed, string[] names) =>
        names.Contains(typed) ? typed : names.FirstOrDefault(name => Spelling.Fold(name) == Spelling.Fold(typed));
}
