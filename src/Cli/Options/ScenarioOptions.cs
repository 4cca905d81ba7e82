using System.CommandLine;
using MecActors.Cli.Output;
using MecActors.Emulator.Policies;
using MecActors.Scenarios;

namespace MecActors.Cli.Options;

/// <summary>SCENARIO, <c>--set</c> and <c>--plugin</c>.</summary>
internal sealed class ScenarioOptions
{
    private readonly Argument<string?> file = new("SCENARIO")
    {
        Description = "A scenario file in YAML. Without one, the paper's default.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> overrides = new("--set")
    {
        Description = "Set a scenario key, such as ues.count=60. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    public ScenarioOptions(Command command)
    {
        file.RefuseUnknownOptions();
        command.Add(file);
        command.Add(overrides);
        Plugins = new PluginOption(command);
    }

    public PluginOption Plugins { get; }

    /// <summary>The files that the command line itself names.</summary>
    public string[] InputPaths(ParseResult parsed) => [.. Plugins.Paths(parsed).Prepend(parsed.GetValue(file)).OfType<string>()];

    public ScenarioRequest Request(ParseResult parsed, PolicyCatalog catalog, string? defaultPath = null) =>
        new(parsed.GetValue(file) ?? defaultPath, parsed.GetValue(overrides) ?? [], catalog.Names);

    /// <summary>Loads the plugins and the scenario, and prints the loader's warnings. <paramref name="defaultPath"/> stands in for a missing SCENARIO.</summary>
    public (LoadedScenario Loaded, PolicyCatalog Catalog) Load(ParseResult parsed, Terminal terminal, string? defaultPath = null)
    {
        var catalog = Plugins.Load(parsed);
        var loaded = ScenarioLoader.Load(Request(parsed, catalog, defaultPath));
        foreach (var warning in loaded.Warnings)
            terminal.Warn(warning);
        return (loaded, catalog);
    }
}
