using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Yaml;

namespace MecActors.Scenarios.Values;

/// <summary>The value of a <c>columns</c> key: for some of a file's roles, the column that has it.</summary>
internal sealed class ColumnRoles(params string[] roles) : ValueKind<ColumnChoices>
{
    public override string Range => $"a heading, or a number from 1, for any of {Spelling.List(roles, "and")}";

    public override ColumnChoices Parse(YamlValue value) => Merge(ColumnChoices.None, value);

    public override ColumnChoices Parse(string text, Origin origin) => text == "{}"
        ? ColumnChoices.None
        : throw new FormatException(
            $"{Spelling.Quote(text)} does not say which role it is for. Write {{ {roles[0]}: HEADING }}.");

    /// <summary>Adds to the choices that an earlier line or layer made, as in any section.</summary>
    public ColumnChoices Merge(ColumnChoices choices, YamlValue value)
    {
        if (value is YamlList)
            throw new FormatException($"a list does not say which role each is for. Write {{ {roles[0]}: 1 }}.");
        if (value is not YamlMap map)
            return value is YamlScalar { IsEmpty: true } ? choices : base.Parse(value);

        HashSet<string> seen = [];
        foreach (var (name, column) in map.Entries)
        {
            var role = Array.Find(roles, known => Spelling.Fold(known) == Spelling.Fold(name.Text))
                ?? throw new FormatException(
                    $"{Spelling.Quote(name.Text)} is no role of this file. {Spelling.Suggest(name.Text, roles)}");
            choices = seen.Add(role)
                ? choices.With(role, ColumnOf(role, column))
                : throw new FormatException($"{role} is given twice.");
        }

        return choices;
    }

    public override string Format(ColumnChoices value)
    {
        var entries = roles.Where(value.ByRole.ContainsKey).Select(role => $"{role}: {AsYaml(value.ByRole[role])}");
        return value.IsEmpty ? "{}" : $"{{ {string.Join(", ", entries)} }}";
    }

    private static string AsYaml(string column) => column.All(char.IsAsciiDigit) ? column : YamlWriter.Scalar(column);

    private static string? ColumnOf(string role, YamlValue column) => column switch
    {
        YamlScalar { IsNull: true } => null,
        YamlScalar { Text: var text } when Label.IsName(text.Trim()) => Spelling.Compose(text.Trim()),
        _ => throw new FormatException($"{role} needs one heading, or a number from 1."),
    };
}
