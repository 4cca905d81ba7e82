using MecActors.Scenarios.Building;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Yaml;
using MecActors.Settings;

namespace MecActors.Scenarios;

/// <summary>What to load.</summary>
/// <param name="Path">The scenario file; null for the defaults.</param>
/// <param name="Overrides">The <c>KEY=VALUE</c> texts of <c>--set</c>. Later ones win.</param>
/// <param name="Policies">The policies that the scenario may name.</param>
internal sealed record ScenarioRequest(string? Path, IReadOnlyList<string> Overrides, PolicyNames Policies)
{
    /// <summary>YAML to read instead of a file. Its paths are relative to the working directory.</summary>
    public string? Text { get; init; }

    /// <summary>Whether keys that are not given have their <see cref="FormerDefaults"/>.</summary>
    public bool HasFormerDefaults { get; init; }

    /// <summary>Whether the data files are read as release 1.0.0 read them; null to follow the defaults.</summary>
    public bool? HasFormerReading { get; init; }
}

internal static class ScenarioLoader
{
    /// <summary>Reads and checks a scenario and every file that it names. Safe to call from several threads.</summary>
    /// <exception cref="InputException">Something is wrong; the message names the key, file and line.</exception>
    public static LoadedScenario Load(ScenarioRequest request)
    {
        var binder = new KeyBinder();
        List<string> warnings = [];
        if (request.Text is not null)
        {
            binder.BindDocument(
                YamlReader.Read(request.Text, new Origin("the scenario", Folder: "", Layer: 0, Line: 1)));
        }
        else if (request.Path is not null)
        {
            var document = YamlReader.ReadFile(request.Path);
            binder.BindDocument(document);
            var names = binder.Values.Groups.Select(group => group.Get(ScenarioKeys.GroupName) ?? "")
                .Prepend(binder.Values.Get(ScenarioKeys.Name));
            if (LegacyText.Doubt(InputFile.At(request.Path), names, key: null) is { } doubt)
                warnings.Add($"{Spelling.Printable(request.Path)}: {doubt}");
            if (document is not YamlMap { Entries.Count: > 0 })
            {
                warnings.Add(
                    $"{Spelling.Printable(request.Path)} is empty or has only comments, so it leaves every key at its "
                    + "default.");
            }
        }

        foreach (var (index, assignment) in request.Overrides.Index())
        {
            binder.BindOverride(
                assignment, new Origin($"--set {Spelling.Quote(assignment)}", Folder: "", Layer: index + 1, Line: 0));
        }

        binder.Values.HasFormerReading = request.HasFormerReading ?? request.HasFormerDefaults;
        if (request.HasFormerDefaults)
            FormerDefaults.Fill(binder.Values);
        var scenario = ScenarioBuilder.Build(binder.Values, request.Policies, warnings);
        return new LoadedScenario(scenario, [.. warnings.Distinct()], binder.Values);
    }
}
