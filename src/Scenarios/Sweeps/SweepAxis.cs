using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Scenarios.Yaml;

namespace MecActors.Scenarios;

/// <summary>A key and the values that a sweep gives it, each as it would follow <c>--set KEY=</c>.</summary>
internal sealed record SweepAxis(string Key, IReadOnlyList<string> Values)
{
    private static readonly Origin Nowhere = new("", Folder: "", Layer: 0, Line: 0);

    /// <summary>
    /// Reads the <c>KEY=A,B,C</c> of <c>--vary</c>. Commas between brackets, braces or quotes belong to their value.
    /// </summary>
    /// <exception cref="InputException">The text has another shape.</exception>
    public static SweepAxis Parse(string text)
    {
        var origin = Nowhere with { Source = $"--vary {Spelling.Quote(text)}" };
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var list])
            throw origin.Error("write KEY=A,B,C, as in ues.count=30,80.");

        var values = Split(list) ?? throw origin.Error("a bracket or a quote is not matched.");
        return values.Contains("")
            ? throw origin.Error("a value is missing.")
            : new SweepAxis(KeyNames.Spell(key), values);
    }

    /// <summary>
    /// A key's value in base units, and that unit (empty for a plain number); null if the value is not one number.
    /// </summary>
    public static (double Value, string Unit)? AsNumber(string key, string value)
    {
        try
        {
            var yaml = YamlReader.Read(value, Nowhere);
            return KeyNames.FindAnywhere(key) switch
            {
                Key<double> { Kind: Quantity quantity } => (quantity.Parse(yaml), quantity.Dimension.BaseUnit),
                Key<double?> { Kind: OptionalQuantity optional } when optional.Parse(yaml) is { } given =>
                    (given, optional.Item.Dimension.BaseUnit),
                Key<double[]> { Kind: Quantities list } when list.Parse(yaml) is [var one] =>
                    (one, list.Item.Dimension.BaseUnit),
                Key<long> { Kind: WholeNumber whole } => (whole.Parse(yaml), whole.Unit),
                Key<long[]> { Kind: WholeNumbers list } when list.Parse(yaml) is [var one] => (one, list.Item.Unit),
                null when KeyNames.Below(ScenarioKeys.Parameters, key) is { Length: > 0 } =>
                    (KeyBinder.ParameterValue.Parse(yaml), ""),
                _ => null,
            };
        }
        catch (Exception problem) when (problem is FormatException or InputException)
        {
            return null;
        }
    }

    /// <summary>Refuses a sweep with more runs than the limit.</summary>
    /// <exception cref="InputException">The sweep is too large.</exception>
    public static void CheckSize(IEnumerable<SweepAxis> axes, int replications, string source = "The sweep")
    {
        var runs = axes.Aggregate((double)replications, (product, axis) => product * axis.Values.Count);
        if (runs > Limits.SweepRuns)
        {
            throw new InputException(
                Invariant($"{source} has {runs:N0} runs, more than the limit of {Limits.SweepRuns:N0}."));
        }
    }

    private static List<string>? Split(string list)
    {
        List<string> values = [];
        var start = 0;
        var depth = 0;
        var quote = '\0';
        var previous = ',';
        for (var index = 0; index < list.Length && depth >= 0; index++)
        {
            var letter = list[index];
            if (quote != '\0')
            {
                var isEscape = quote == '"' ? letter == '\\' : list.AsSpan(index) is ['\'', '\'', ..];
                index += isEscape ? 1 : 0;
                quote = letter == quote && !isEscape ? '\0' : quote;
            }
            else if (letter is '"' or '\'' && previous is ',' or ':' or '[' or '{')
            {
                quote = letter;
            }
            else if (letter == ',' && depth == 0)
            {
                values.Add(list[start..index].Trim());
                start = index + 1;
            }
            else
            {
                depth += letter switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
            }

            previous = letter == ' ' ? previous : letter;
        }

        return depth == 0 && quote == '\0' ? [.. values, list[start..].Trim()] : null;
    }
}
