using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Text;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Warns of a key of the UEs that reaches none, because each has a value from its group or its row.</summary>
internal sealed class OverriddenKeys
{
    private const int MaxNamedGroups = 4;

    private readonly KeyValues values;
    private readonly PositionFile? file;

    /// <summary>The keys that all rows set, for each group with UEs and for the UEs in none.</summary>
    private readonly Dictionary<KeyValues, List<Key>> setByRows = [];

    public OverriddenKeys(Scenario scenario, KeyValues values, PositionFile? file)
    {
        this.values = values;
        this.file = file;
        var groups = values.Groups.ToDictionary(group => group.Get(GroupName));
        var ownerOf = Array.ConvertAll(scenario.Profiles, profile => groups.GetValueOrDefault(profile.Group, values));
        foreach (var owner in ownerOf.Distinct())
            setByRows[owner] = [.. file?.Keys ?? []];
        for (var ue = 0; file is { HasSettings: true } && ue < scenario.Ues.Length; ue++)
            setByRows[ownerOf[scenario.Ues[ue].Profile]].RemoveAll(key => file.Setting(key, ue) is null);
    }

    public IEnumerable<string> Warnings()
    {
        foreach (var owner in values.Groups.Prepend(values))
        {
            KeyValues[] below = owner == values ? [values, .. values.Groups] : [owner];
            foreach (var key in PerUe.Where(key => IsChosen(owner, key)))
            {
                KeyValues[] users = [.. below.Where(user => setByRows.ContainsKey(user) && user.Applies(key))];
                KeyValues[] withoutRows = [.. users.Where(user => !setByRows[user].Contains(key))];
                if (users.Length > 0 && withoutRows.All(user => user != owner && user.Has(key)))
                    yield return owner.Describe(Explain(key, withoutRows, withoutRows.Length < users.Length), key);
            }
        }
    }

    private bool IsChosen(KeyValues owner, Key key)
    {
        if (!owner.Has(key) || (key == Mobility && owner.Get(MovementFile) is not null)
            || (key == Workload && owner.Get(ArrivalFile) is not null))
        {
            return false;
        }

        // What we write names the defaults too, and in that of release 1.0.0 a null deadline puts the column to use.
        var mayBeUnmeant = owner.OriginOf(key)?.Layer is null or 0
            || (key == Deadline && file is { HasDeadlineColumn: true });
        return !(mayBeUnmeant && values.NamesEveryKey && key.Format(owner) == key.DefaultText);
    }

    private string Explain(Key key, KeyValues[] groups, bool byRows)
    {
        if (groups.Length == 0)
            return $"this has no effect, because {file!.File.Name} sets it for every row that could take it.";

        var names = groups.Take(MaxNamedGroups).Select(group => NameIn(group, key)).ToList();
        if (groups.Length > MaxNamedGroups)
            names.Add("that of another group");
        var rows = byRows ? $" or its row of {file!.File.Name}" : "";
        return $"this has no effect, because every UE that could take it has its own from its group{rows}. "
            + $"Set {Spelling.List(names)} instead.";
    }

    /// <summary>By the group's name if an override can say that, and else by its place.</summary>
    private string NameIn(KeyValues group, Key key)
    {
        var name = group.Get(GroupName);
        return name != Invariant($"group{values.Groups.IndexOf(group)}")
            && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')
            ? $"{ScenarioKeys.Groups}.{name}{key.Name["ues".Length..]}"
            : group.NameOf(key);
    }
}
