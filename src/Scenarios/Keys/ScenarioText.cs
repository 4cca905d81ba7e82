using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Scenarios.Yaml;
using MecActors.Settings;

namespace MecActors.Scenarios.Keys;

/// <summary>Writes a loaded scenario back as YAML: every key that has an effect, in readable units.</summary>
internal sealed class ScenarioText(KeyValues values, Scenario scenario, Func<InputFile, string> pathOf)
{
    public override string ToString()
    {
        var yaml = new YamlWriter();
        yaml.Write(FormatVersion.Name, FormatVersion.Current);

        // Naming these would put the column to use.
        Key[] leftOut = values.SkipsRowDeadlines ? [ScenarioKeys.Deadline, ScenarioKeys.Late] : [];
        foreach (var key in ScenarioKeys.All.Except(leftOut))
        {
            if (FromFiles(key) is { } found)
                yaml.Write(key.Name, found, "from the files", commentedOut: true);
            else if (values.Applies(key) && (key.DefaultText is not null || values.Has(key)))
                yaml.Write(key.Name, Format(key, values));

            if (key == ScenarioKeys.PerUe[^1])
            {
                yaml.Write(
                    ScenarioKeys.Groups,
                    values.Groups.Count == 0 ? "[]" : string.Concat(values.Groups.Select(FormatGroup)));
            }

            if (key == ScenarioKeys.Candidates)
                yaml.Write(ScenarioKeys.Parameters, FormatParameters());
        }

        yaml.Write(
            ScenarioKeys.Events, values.Events.Count == 0 ? "[]" : string.Concat(values.Events.Select(FormatEvent)));
        return yaml.ToString();
    }

    private static string FormatEvent(KeyValues keys) =>
        $"\n  - {{ {string.Join(", ", EventKeys.All.Where(keys.Has).Select(key => FormatEntry(key, keys)))} }}";

    private static string FormatEntry(Key key, KeyValues keys) =>
        key == EventKeys.Servers && keys.Get(EventKeys.Servers) is [var one]
            ? Invariant($"{key.Name}: [{one}]")
            : $"{key.Name}: {key.Format(keys)}";

    /// <summary>
    /// What the files decided stays theirs to decide, so that the scenario can be run on other files.
    /// </summary>
    private string? FromFiles(Key key)
    {
        var hasTrace = scenario.Movement is not null;
        var hasPositions = hasTrace || values.Has(ScenarioKeys.ServerFile) || values.Has(ScenarioKeys.UeFile);
        return key switch
        {
            _ when values.Has(key) || !hasPositions => null,
            _ when key == ScenarioKeys.ServerCount && values.Has(ScenarioKeys.ServerFile) =>
                Invariant($"{scenario.Servers.Length}"),
            _ when key == ScenarioKeys.UeCount => Invariant($"{scenario.Ues.Length}"),
            _ when key == ScenarioKeys.AreaX => Metres(scenario.Area.Origin.X),
            _ when key == ScenarioKeys.AreaY => Metres(scenario.Area.Origin.Y),
            _ when key == ScenarioKeys.AreaWidth => Metres(scenario.Area.Width),
            _ when key == ScenarioKeys.AreaHeight => Metres(scenario.Area.Height),
            _ => null,
        };

        static string Metres(double metres) => Invariant($"{Math.Round(metres, 1) + 0.0} m");
    }

    private string Format(Key key, KeyValues owner) =>
        key is Key<InputFile?> file ? YamlWriter.Scalar(pathOf(owner.Get(file)!)) : key.Format(owner);

    private string FormatGroup(KeyValues group)
    {
        var yaml = new YamlWriter();

        // A key that applies only to the group is not written above, so the group must carry what it inherits.
        foreach (var key in ScenarioKeys.OfGroup.Where(key =>
            group.Applies(key) && (group.Has(key) || (values.Has(key) && !values.Applies(key)))))
        {
            yaml.Write(key.Name["ues.".Length..], Format(key, group));
        }

        return "\n    - " + yaml.ToString().TrimEnd('\n').Replace("\n", "\n      ");
    }

    private string FormatParameters() => scenario.Policy.Parameters.Length == 0
        ? "{}"
        : string.Concat(scenario.Policy.Parameters.Select(parameter =>
            $"\n    {YamlWriter.Scalar(parameter.Name)}: {TypedNumber.Format(parameter.Value)}"));
}
