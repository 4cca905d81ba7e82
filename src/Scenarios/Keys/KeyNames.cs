using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Keys;

/// <summary>Looks up dotted names, in any letter case and with or without underscores.</summary>
internal static class KeyNames
{
    private static readonly Dictionary<Key, string> Folded = ScenarioKeys.All.Union(ScenarioKeys.OfGroup)
        .Concat(EventKeys.All)
        .ToDictionary(key => key, key => Spelling.Fold(key.Name));

    private static readonly string[] WithOwnKeys = [ScenarioKeys.Groups, ScenarioKeys.Parameters, ScenarioKeys.Events];

    /// <summary>Also makes <c>groups[0]</c> into <c>groups.0</c>.</summary>
    public static string Join(string section, string name) =>
        (section.Length == 0 ? name.Trim() : $"{section}.{name.Trim()}").Replace('[', '.').Replace("]", "");

    public static Key? Find(string path, IReadOnlyList<Key> keys)
    {
        var folded = Spelling.Fold(path);
        return keys.FirstOrDefault(key => Folded[key] == folded);
    }

    /// <summary>The <c>columns</c> key in which a path lies, and the role after it if there is one.</summary>
    public static (Key<ColumnChoices> Key, string Role)? FindColumns(string path, IReadOnlyList<Key> keys) =>
        keys.OfType<Key<ColumnChoices>>().FirstOrDefault(key => Below(key.Name, path) is not null) is { } found
            ? (found, Below(found.Name, path)!)
            : null;

    /// <summary>Also finds a key of a group or an event, as in <c>ues.groups.cameras.arrivalRate</c>.</summary>
    public static Key? FindAnywhere(string path) =>
        Below(ScenarioKeys.Groups, Join("", path))?.Split('.', 2) is [_, var inGroup]
            ? Find($"ues.{inGroup}", ScenarioKeys.OfGroup)
            : Below(ScenarioKeys.Events, Join("", path))?.Split('.', 2) is [_, var inEvent]
                ? Find(inEvent, EventKeys.All)
                : Find(path, ScenarioKeys.All);

    /// <summary>The proper spelling of a key's name; any other path stays as it is.</summary>
    public static string Spell(string path) => Find(path, ScenarioKeys.All)?.Name ?? path;

    /// <summary>The proper spelling of a section's name.</summary>
    public static string? FindSection(string path, IReadOnlyList<Key> keys)
    {
        var prefix = Spelling.Fold(path) + ".";
        var inside = keys.FirstOrDefault(key => Folded[key].StartsWith(prefix, StringComparison.Ordinal));
        return inside?.Name[..(prefix.Length - 1)];
    }

    /// <summary>
    /// What follows a section in a path: empty for the section itself, and null for a path outside it.
    /// </summary>
    public static string? Below(string section, string path)
    {
        var depth = section.Count('.') + 1;
        var parts = path.Split('.', depth + 1);
        return Spelling.Fold(string.Join('.', parts.Take(depth))) == Spelling.Fold(section)
            ? parts.ElementAtOrDefault(depth) ?? ""
            : null;
    }

    public static IEnumerable<string> Children(string section, IReadOnlyList<Key> keys) =>
        Names(keys)
            .Select(name => section.Length == 0 ? name : Below(section, name))
            .OfType<string>()
            .Select(rest => rest.Split('.')[0])
            .Distinct();

    /// <summary>The message for a path that is no key, with the nearest that is.</summary>
    public static string Unknown(string path, IReadOnlyList<Key> keys)
    {
        var inGroup = keys == ScenarioKeys.OfGroup;
        var owner = inGroup ? "a group" : keys == EventKeys.All ? "an event" : null;
        var parts = path.Split('.', 8);
        var depth = Enumerable.Range(0, parts.Length)
            .Last(count => count == 0 || FindSection(string.Join('.', parts[..count]), keys) is not null);
        var section = depth == 0 ? "" : FindSection(string.Join('.', parts[..depth]), keys)!;
        var unknown = $"unknown key {Spelling.Quote(Shown(path))}{(owner is null ? "" : $" in {owner}")}.";
        if (parts[^1].Contains(':') || parts[^1].Contains('='))
            return $"{unknown} Write 'key: value', with a space after the colon.";
        if (parts[^1] is [>= '0' and <= '9', ..])
            return $"{unknown} Between braces a comma starts the next key, so write numbers with a decimal point.";

        var nearest = Nearest(section, parts[depth..], keys);
        var place = depth > (inGroup ? 1 : 0) ? $"of {Shown(section)}" : owner is null ? "at the top" : $"of {owner}";
        return nearest is null
            ? $"{unknown} The keys {place} are {Spelling.List(Children(section, keys), "and")}."
            : $"{unknown} Did you mean '{Shown(nearest)}'?";

        string Shown(string name) => inGroup ? Below("ues", name) ?? name : name;
    }

    private static IEnumerable<string> Names(IReadOnlyList<Key> keys) =>
        keys.Select(key => key.Name)
            .Concat(keys == ScenarioKeys.All ? WithOwnKeys : []);

    private static string? Nearest(string section, string[] rest, IReadOnlyList<Key> keys)
    {
        // The right word in the wrong section, as a slip in the indentation leaves it, is likelier than a misspelling.
        var misplaced = Names(keys)
            .Where(name => $".{Spelling.Fold(name)}.".Contains(
                $".{Spelling.Fold(string.Join('.', rest))}.", StringComparison.Ordinal))
            .OrderByDescending(name => name.AsSpan().CommonPrefixLength(section))
            .FirstOrDefault();
        if (misplaced is not null)
        {
            var parts = misplaced.Split('.');
            var last = Array.FindLastIndex(parts, part => Spelling.Fold(part) == Spelling.Fold(rest[^1]));
            return string.Join('.', parts[..(last + 1)]);
        }

        string? found = null;
        foreach (var part in rest)
        {
            if (Spelling.Nearest(part, Children(found ?? section, keys)) is not { } child)
                break;
            found = Join(found ?? section, child);
        }

        return found;
    }
}
