using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Yaml;

namespace MecActors.Scenarios;

/// <summary>A commented scenario to start from, which loads to the defaults.</summary>
internal static class ScenarioTemplate
{
    private const string Introduction = """
        # A MecActors scenario. Every key is optional, and the values here are the defaults.
        # A bare number is in s, m, Hz, W, bit or bit/s. Paths are relative to this file.
        # Check it with `mec check FILE`, and run it with `mec run FILE`.

        """;

    private const string Events = """
        # Changes to the network during the run. One without 'for' lasts, and one without 'group' is for all UEs.
        # A server is named by its row in servers.file, from 0, or by its place in the grid.
        events:
          # - { at: 60 s, for: 20 s, servers: [0], down: true }
          # - { at: 100 s, servers: [1, 2], cores: 2, coreSpeed: 5 GHz }
          # - { at: 120 s, for: 10 s, arrivalRate: 200 kbps }
          # - { at: 200 s, for: 5 s, signallingLoss: 1 }

        """;

    public static string Text { get; } = Write();

    private static string WithoutSections(string condition) =>
        string.Join(' ', condition.Split(' ').Select(word => word.Split('.')[^1]));

    private static string Write()
    {
        var yaml = new YamlWriter();
        var defaults = new KeyValues();
        yaml.Write(FormatVersion.Name, FormatVersion.Current);
        foreach (var key in ScenarioKeys.All)
        {
            var applies = defaults.Applies(key);
            var help = applies ? key.Help : $"{key.Help} (when {WithoutSections(key.Needs!.Text)})";
            yaml.Write(
                key.Name, key.Example ?? key.DefaultText!, help, commentedOut: key.Example is not null || !applies);
            if (key == ScenarioKeys.PerUe[^1])
            {
                yaml.Write(
                    ScenarioKeys.Groups,
                    "[]",
                    "UEs that differ, as in [{ name: cameras, count: 10, arrivalRate: 1 Mbps }]");
            }

            if (key == ScenarioKeys.Candidates)
                yaml.Write(ScenarioKeys.Parameters, "{}", "numbers by name, for policies that take some");
        }

        return Introduction + yaml + Events;
    }
}
