using MecActors.Scenarios.Text;
using MecActors.Scenarios.Yaml;

namespace MecActors.Scenarios.Values;

/// <summary>The name of something of which there are too many to list, such as a time zone.</summary>
internal sealed class KnownName(string range, Func<string, bool> isKnown) : ValueKind<string?>
{
    public override string Range => range;

    public override string Parse(string text, Origin origin) => Label.IsName(text) && isKnown(text.Trim())
        ? text.Trim()
        : throw new FormatException($"{Spelling.Quote(text)} is not known. Give {range}.");

    public override string Format(string? value) => value is null ? "null" : YamlWriter.Scalar(value);
}
