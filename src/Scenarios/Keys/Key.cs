using MecActors.Scenarios.Values;
using MecActors.Scenarios.Yaml;

namespace MecActors.Scenarios.Keys;

/// <summary>When a key has an effect.</summary>
internal sealed record Condition(string Text, Func<KeyValues, bool> Holds);

/// <summary>
/// The one declaration of a scenario key, for the parser, the template, the messages and the reference page.
/// </summary>
internal abstract class Key(string name, string? defaultText, string help)
{
    public string Name => name;

    /// <summary>As a user would type it; null for a key without a default.</summary>
    public string? DefaultText => defaultText;

    public string Help => help;

    /// <summary>What the template shows, commented out, for a key that is better left unset.</summary>
    public string? Example { get; init; }

    public Condition? Needs { get; init; }

    public abstract string Range { get; }

    /// <exception cref="FormatException">The value is wrong.</exception>
    public abstract object? Parse(YamlValue value);

    /// <summary>The value that is in effect, as YAML.</summary>
    public abstract string Format(KeyValues values);
}

internal sealed class Key<T>(string name, string? defaultText, ValueKind<T> kind, string help)
    : Key(name, defaultText, help)
{
    public ValueKind<T> Kind => kind;

    public T Default { get; } = defaultText is null ? default! : kind.Parse(defaultText, new Origin(name, "", 0, 0));

    public override string Range => kind.Range;

    public override object? Parse(YamlValue value) => kind.Parse(value);

    public override string Format(KeyValues values) => kind.Format(values.Get(this));
}
