using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Scenarios.Yaml;

namespace MecActors.Scenarios;

/// <summary>A sweep as a file states it. All its paths have been made absolute.</summary>
/// <param name="ScenarioPath">The scenario; null for the defaults.</param>
/// <param name="Overrides">Its <c>set</c>, as the <c>KEY=VALUE</c> texts of <c>--set</c>.</param>
/// <param name="Axes">Its <c>vary</c>.</param>
/// <param name="Replications">Null if the file leaves that open.</param>
internal sealed record SweepFile(
    string? ScenarioPath, IReadOnlyList<string> Overrides, IReadOnlyList<SweepAxis> Axes, int? Replications)
{
    private static readonly string[] Sections = ["scenario", "set", "vary", "replications", FormatVersion.Name];

    /// <summary>Tells a sweep file from a scenario file.</summary>
    /// <exception cref="InputException">The file cannot be read as YAML.</exception>
    public static bool IsSweep(string path) => YamlReader.ReadFile(path) is YamlMap map
        && map.Entries.Any(entry => Spelling.Fold(entry.Key.Text) is "scenario" or "vary" or "replications");

    /// <exception cref="InputException">Something is wrong; the message names the key and the line.</exception>
    public static SweepFile Read(string path)
    {
        var document = YamlReader.ReadFile(path);
        var sections = ReadSections(document);
        var scenario = ReadValue(sections, "scenario", new FilePath());
        if (scenario?.Absence() is { } absence)
            throw sections["scenario"].Origin.Error($"scenario: {absence}");

        // Trying each value on the scenario finds a wrong one while its line is still known.
        var binder = new KeyBinder();
        if (scenario is not null)
            binder.BindDocument(YamlReader.ReadFile(scenario.Name));
        var layer = 0;
        string[] overrides =
            [.. Flatten(sections, "set").Select(entry => $"{entry.Key}={Try(entry.Key, entry.Value)}")];
        SweepAxis[] axes = [.. Flatten(sections, "vary").Select(entry => AxisOf(entry.Key, entry.Value))];
        var replications = (int)ReadValue(sections, "replications", new WholeNumber(1, Limits.SweepRuns));
        SweepAxis.CheckSize(axes, Math.Max(1, replications), $"{document.Origin.Source}: the sweep");
        return new SweepFile(scenario?.FullPath, overrides, axes, replications == 0 ? null : replications);

        SweepAxis AxisOf(string key, YamlValue values) =>
            values is YamlList { Items.Count: > 0 and <= Limits.SweepRuns } list
                ? new SweepAxis(key, [.. list.Items.Select(value => Try(key, value))])
                : throw values.Origin.Error(Invariant(
                    $"vary: {Spelling.Quote(key)} needs a list of 1 to {Limits.SweepRuns:N0} values, as in [30, 80]."));

        string Try(string key, YamlValue value)
        {
            var text = ToText(key, value);
            binder.BindOverride(
                $"{key}={text}", value.Origin with { Source = value.Origin.ToString(), Line = 0, Layer = ++layer });
            return text;
        }
    }

    private static Dictionary<string, YamlValue> ReadSections(YamlValue document)
    {
        FormatVersion.Check(document);
        var map = document as YamlMap
            ?? throw document.Origin.Error($"a sweep file has the keys {Spelling.List(Sections, "and")}.");
        Dictionary<string, YamlValue> sections = [];
        foreach (var (key, value) in map.Entries)
        {
            var name = Sections.FirstOrDefault(name => Spelling.Fold(name) == Spelling.Fold(key.Text))
                ?? throw key.Origin.Error(
                    $"unknown key {Spelling.Quote(key.Text)}. {Spelling.Suggest(key.Text, Sections)}");
            if (!sections.TryAdd(name, value))
                throw key.Origin.Error($"{name} is given twice.");
        }

        return sections;
    }

    private static T? ReadValue<T>(Dictionary<string, YamlValue> sections, string name, ValueKind<T> kind)
    {
        try
        {
            return sections.TryGetValue(name, out var value) ? kind.Parse(value) : default;
        }
        catch (FormatException problem)
        {
            throw sections[name].Origin.Error($"{name}: {problem.Message}");
        }
    }

    /// <summary>The entries of a section under their dotted keys, whether they were written dotted or nested.</summary>
    private static IEnumerable<(string Key, YamlValue Value)> Flatten(
        Dictionary<string, YamlValue> sections, string name)
    {
        HashSet<string> seen = [];
        return sections.GetValueOrDefault(name) switch
        {
            null or YamlScalar { IsEmpty: true } => [],
            YamlMap map => Leaves("", map),
            var other => throw other.Origin.Error(
                $"{name} is a section of scenario keys, as in {{ ues.count: {(name == "set" ? "80" : "[30, 80]")} }}."),
        };

        IEnumerable<(string, YamlValue)> Leaves(string section, YamlMap map) => map.Entries.SelectMany(entry =>
        {
            var key = KeyNames.Spell(KeyNames.Join(section, entry.Key.Text));
            return entry.Value is YamlMap inner ? Leaves(key, inner)
                : seen.Add(key) ? [(key, entry.Value)]
                : throw entry.Key.Origin.Error($"{name}: {Spelling.Quote(key)} is given twice.");
        });
    }

    private static string ItemToText(string list, int index, YamlValue item) =>
        ToText(Invariant($"{list}.{index}"), item, isNested: true);

    private static string EntryToText(string section, string name, YamlValue value) =>
        $"{YamlWriter.Scalar(name)}: {ToText(KeyNames.Join(section, name), value, isNested: true)}";

    private static string ToText(string key, YamlValue value, bool isNested = false) => value switch
    {
        YamlList list => $"[{string.Join(", ", list.Items.Select((item, index) => ItemToText(key, index, item)))}]",
        YamlMap map =>
            $"{{{string.Join(", ", map.Entries.Select(entry => EntryToText(key, entry.Key.Text, entry.Value)))}}}",
        YamlScalar { IsEmpty: true } or YamlScalar { IsNull: true } => ((YamlScalar)value).Text,
        YamlScalar path when KeyNames.FindAnywhere(key) is Key<InputFile?> && path.Text.Length > 0
            && !path.Text.Any(char.IsControl) =>
            YamlWriter.Scalar(InputFile.At(path.Text, path.Origin.Folder).FullPath),
        YamlScalar { Quoted: false } plain when !isNested || !plain.Text.AsSpan().ContainsAny(",[]{}") => plain.Text,
        _ => YamlWriter.Scalar(((YamlScalar)value).Text),
    };
}
