using System.Globalization;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Scenarios.Yaml;

namespace MecActors.Scenarios.Keys;

/// <summary>Files the values of a scenario and of its overrides under their keys.</summary>
internal sealed class KeyBinder
{
    private const string EventsShape =
        $"{ScenarioKeys.Events} is a list of events, as in [{{ at: 60 s, for: 20 s, servers: [0], down: true }}].";

    private int? eventsLayer;

    public static Quantity ParameterValue { get; } = new(Dimensions.Number, "-1e300", "1e300");

    public KeyValues Values { get; } = new();

    public void BindDocument(YamlValue document)
    {
        FormatVersion.Check(document);
        if (document is YamlMap map)
        {
            BindSection(Values, "", map);
        }
        else if (document is not YamlScalar { IsEmpty: true })
        {
            throw document.Origin.Error(
                "a scenario consists of lines such as 'slots: 1000', with a space after the colon.");
        }
    }

    /// <summary>Binds the <c>KEY=VALUE</c> of a <c>--set</c>.</summary>
    public void BindOverride(string assignment, Origin origin)
    {
        if (assignment.Split('=', 2) is not [var key, var text] || string.IsNullOrWhiteSpace(key))
            throw origin.Error("write KEY=VALUE, as in ues.count=50.");

        // The shell has taken the quotes off, and a path or a name may hold what YAML would take for a comment or a
        // key.
        var isText = KeyNames.FindAnywhere(key) is Key<InputFile?> or Key<string>
            && text.Trim() is not ("" or "null" or "~" or ['"' or '\'', ..]);
        Bind(
            Values,
            "",
            new YamlScalar(origin, key, Quoted: true),
            isText ? new YamlScalar(origin, text.Trim(), Quoted: true) : YamlReader.Read(text, origin));
    }

    private void BindSection(KeyValues values, string section, YamlMap map)
    {
        foreach (var (name, value) in map.Entries)
            Bind(values, section, name, value);
    }

    private void Bind(KeyValues values, string section, YamlScalar name, YamlValue value)
    {
        var keys = values == Values ? ScenarioKeys.All : ScenarioKeys.OfGroup;
        var path = KeyNames.Join(section, name.Text);
        if (KeyNames.FindColumns(path, keys) is var (columns, role))
            BindColumns(values, columns, name with { Text = role }, value);
        else if (KeyNames.Find(path, keys) is { } key)
            BindKey(values, key, name.Origin, value);
        else if (KeyNames.FindSection(path, keys) is { } inner)
            BindInner(values, inner, keys, name.Origin, value);
        else if (values == Values && KeyNames.Below(ScenarioKeys.Groups, path) is { } group)
            BindGroups(group, name, value);
        else if (values == Values && KeyNames.Below(ScenarioKeys.Parameters, path) is { } parameter)
            BindParameters(parameter, name.Origin, value);
        else if (values == Values && KeyNames.Below(ScenarioKeys.Events, path) is { } inEvents)
            BindEvents(inEvents, name.Origin, value);
        else if (FormatVersion.IsKey(path))
            BindVersion(value);
        else
            throw name.Origin.Error(KeyNames.Unknown(path, keys));
    }

    private void BindVersion(YamlValue value)
    {
        FormatVersion.CheckValue(value);
        Values.StatesVersion = true;
    }

    private static void BindKey(KeyValues values, Key key, Origin origin, YamlValue value)
    {
        if (values.Has(key) && values.OriginOf(key) is { } earlier && earlier.Layer == origin.Layer)
        {
            throw origin.Error($"{values.NameOf(key)} is given twice"
                + (earlier.Line > 0 ? Invariant($", also on line {earlier.Line}.") : "."));
        }

        try
        {
            if (value is YamlScalar { IsEmpty: true })
                throw new FormatException($"the value is missing ({key.Range}).");
            if (value is YamlScalar { IsNull: true } && key is not Key<double?> { Kind: OptionalQuantity })
                values.Remove(key);
            else
                values.Set(key, key.Parse(value), origin);
        }
        catch (FormatException problem)
        {
            throw new InputException(values.DescribeAt(origin, $"{values.NameOf(key)}: {problem.Message}"));
        }
    }

    /// <summary>Binds a whole <c>columns</c> section, or the one role that the name gives.</summary>
    private static void BindColumns(KeyValues values, Key<ColumnChoices> key, YamlScalar role, YamlValue value)
    {
        if (role.Text.Length == 0 && value is YamlScalar { IsNull: true })
        {
            values.Remove(key);
            return;
        }

        try
        {
            var entries = role.Text.Length == 0 ? value : new YamlMap(role.Origin, [(role, value)]);
            values.Set(key, ((ColumnRoles)key.Kind).Merge(values.Written(key), entries), role.Origin);
        }
        catch (FormatException problem)
        {
            throw role.Origin.Error($"{values.NameOf(key)}: {problem.Message}");
        }
    }

    private void BindInner(KeyValues values, string section, IReadOnlyList<Key> keys, Origin origin, YamlValue value)
    {
        if (value is YamlMap map)
        {
            BindSection(values, section, map);
        }
        else if (value is YamlScalar { IsNull: true } || (value is YamlScalar { IsEmpty: true } && origin.Layer == 0))
        {
            foreach (var key in keys.Where(key =>
                KeyNames.Below(section, key.Name) is not null && values.OriginOf(key)?.Layer < origin.Layer))
            {
                values.Remove(key);
            }
        }
        else if (KeyNames.Find($"{section}.model", keys) is { } model)
        {
            BindKey(values, model, origin, value);
        }
        else
        {
            var children = Spelling.List(KeyNames.Children(section, keys), "and");
            throw origin.Error(
                $"{section} is a section, with the keys {children}. "
                + "Write each as 'key: value', with a space after the colon.");
        }
    }

    private void BindGroups(string below, YamlScalar name, YamlValue value)
    {
        if (below.Length > 0)
        {
            var parts = below.Split('.', 2);
            Bind(
                FindGroup(parts[0], name.Origin),
                "",
                name with { Text = parts is [_, var key] ? $"ues.{key}" : "ues" },
                value);
            return;
        }

        if (Values.Groups is [var first, ..] && first.Start?.Layer == name.Origin.Layer)
            throw name.Origin.Error($"{ScenarioKeys.Groups} is given twice.");
        Values.Groups.Clear();
        if (value is YamlScalar { IsEmpty: true } or YamlScalar { IsNull: true })
            return;

        var shape =
            $"{ScenarioKeys.Groups} is a list of groups, as in [{{ name: cameras, count: 10, arrivalRate: 1 Mbps }}].";
        var groups = (value as YamlList ?? throw name.Origin.Error(shape)).Items;
        if (groups.Count > Limits.Groups)
        {
            throw name.Origin.Error(
                Invariant($"{ScenarioKeys.Groups} has more than the limit of {Limits.Groups:N0} groups."));
        }

        foreach (var group in groups)
        {
            Values.Groups.Add(new KeyValues(Values, group.Origin));
            BindSection(Values.Groups[^1], "ues", group as YamlMap ?? throw group.Origin.Error(shape));
        }
    }

    private KeyValues FindGroup(string label, Origin origin) =>
        Values.Groups.Find(group => group.Get(ScenarioKeys.GroupName) == label)
        ?? (int.TryParse(label, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            ? Values.Groups.ElementAtOrDefault(index)
            : null)
        ?? throw origin.Error(
            $"{ScenarioKeys.Groups} has no group {Spelling.Quote(label)}. "
            + "Give a group's name, or its place in the list from 0.");

    private void BindEvents(string below, Origin origin, YamlValue value)
    {
        if (below.Length > 0)
        {
            BindInEvent(below.Split('.', 2), origin, value);
            return;
        }

        if (eventsLayer == origin.Layer)
            throw origin.Error($"{ScenarioKeys.Events} is given twice.");
        eventsLayer = origin.Layer;
        Values.Events.Clear();
        if (value is YamlScalar { IsEmpty: true } or YamlScalar { IsNull: true })
            return;

        var events = (value as YamlList ?? throw origin.Error(EventsShape)).Items;
        if (events.Count > Limits.Events)
            throw origin.Error(Invariant($"there are more than the limit of {Limits.Events:N0} events."));
        foreach (var (index, item) in events.Index())
        {
            Values.Events.Add(new KeyValues(start: item.Origin) { Name = Invariant($"{ScenarioKeys.Events}.{index}") });
            BindEvent(Values.Events[^1], item);
        }
    }

    /// <summary>Binds <c>events.0</c> or <c>events.0.at</c>, given the parts after the first.</summary>
    private void BindInEvent(string[] parts, Origin origin, YamlValue value)
    {
        var found = Values.Events.Find(each => each.Name == $"{ScenarioKeys.Events}.{parts[0]}")
            ?? throw origin.Error(
                $"there is no {Spelling.Quote($"{ScenarioKeys.Events}.{parts[0]}")}. "
                + (Values.Events.Count == 0
                    ? EventsShape
                    : $"Give an event's place in the list, from 0: the last is {Values.Events[^1].Name}."));
        if (parts is [_, var key])
            BindEventKey(found, key, origin, value);
        else if (value is YamlScalar { IsNull: true })
            Values.Events.Remove(found);
        else
            BindEvent(found, value);
    }

    private static void BindEvent(KeyValues values, YamlValue map)
    {
        foreach (var (name, value) in (map as YamlMap ?? throw map.Origin.Error(EventsShape)).Entries)
            BindEventKey(values, name.Text.Trim(), name.Origin, value);
    }

    private static void BindEventKey(KeyValues values, string name, Origin origin, YamlValue value) => BindKey(
        values,
        KeyNames.Find(name, EventKeys.All)
            ?? throw new InputException(values.DescribeAt(origin, KeyNames.Unknown(name, EventKeys.All))),
        origin,
        value);

    private void BindParameters(string name, Origin origin, YamlValue value)
    {
        if (name.Length > 0)
        {
            BindParameter(name, origin, value);
        }
        else if (value is YamlMap map)
        {
            foreach (var (key, number) in map.Entries)
                BindParameter(key.Text, key.Origin, number);
        }
        else if (value is YamlScalar { IsEmpty: true } or YamlScalar { IsNull: true })
        {
            Values.Parameters.Clear();
        }
        else
        {
            throw origin.Error($"{ScenarioKeys.Parameters} is a section of numbers, as in {{ margin: 0.5 }}.");
        }
    }

    private void BindParameter(string name, Origin origin, YamlValue value)
    {
        var shown = Spelling.Quote($"{ScenarioKeys.Parameters}.{name}");
        if (Values.Parameters.Remove(name, out var earlier) && earlier.Origin.Layer == origin.Layer)
            throw origin.Error($"{shown} is given twice.");

        try
        {
            if (value is not YamlScalar { IsNull: true })
                Values.Parameters[name] = (ParameterValue.Parse(value), origin);
        }
        catch (FormatException problem)
        {
            throw origin.Error($"{shown}: {problem.Message}");
        }
    }
}
