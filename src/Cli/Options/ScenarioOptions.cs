using System.CommandLine;
using MecActors.Cli.Output;
using MecActors.Emulator.Policies;
using MecActors.Results.Folders;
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
    public string[] InputPaths(ParseResult parsed) =>
        [.. Plugins.Paths(parsed).Prepend(parsed.GetValue(file)).OfType<string>()];

    public ScenarioRequest Request(ParseResult parsed, PolicyCatalog catalog, string? defaultPath = null)
    {
        var path = parsed.GetValue(file);
        if (path is not null && !File.Exists(path) && Misunderstanding(path, parsed) is { } explanation)
            throw new InputException(explanation);
        return new(path ?? defaultPath, parsed.GetValue(overrides) ?? [], catalog.Names);
    }

    /// <summary>
    /// Loads the plugins and the scenario, and prints the loader's warnings. The scenario of a run that
    /// <paramref name="resumes"/> stands in for a missing SCENARIO.
    /// </summary>
    public (LoadedScenario Loaded, PolicyCatalog Catalog) Load(
        ParseResult parsed, Terminal terminal, UnfinishedRun? resumes = null)
    {
        var catalog = Plugins.Load(parsed);
        var loaded = LoadScenario(Request(parsed, catalog, resumes?.ScenarioPath), resumes);
        foreach (var warning in loaded.Warnings)
            terminal.Warn(warning);
        return (loaded, catalog);
    }

    private static LoadedScenario LoadScenario(ScenarioRequest request, UnfinishedRun? resumes)
    {
        try
        {
            return resumes?.Load(request) ?? ScenarioLoader.Load(request);
        }
        catch (InputException) when (IsSweepFile(request.Path))
        {
            throw new InputException(
                $"{request.Path} is a sweep file, since it has 'scenario', 'vary' or 'replications'. "
                + "Give it to 'mec sweep'.");
        }
    }

    // A pipe has no length, and cannot be read a second time.
    private static bool IsSweepFile(string? path) =>
        File.Exists(path) && new FileInfo(path).Length > 0 && SweepFile.IsSweep(path);

    /// <summary>What the user probably meant by a SCENARIO that is no file.</summary>
    private static string? Misunderstanding(string path, ParseResult parsed)
    {
        if (Path.Join(path, ResultFiles.Scenario) is var inside && File.Exists(inside))
            return $"{path} is a folder, not a file. Did you mean {inside}?";
        if (Path.Exists(path) || path.EndsWith(".yaml", StringComparison.Ordinal))
            return null;
        if (path.Contains('='))
        {
            return $"There is no file '{path}'. "
                + "Each KEY=VALUE needs its own option before it, as in --set ues.count=60.";
        }

        string[] words = [.. parsed.Tokens.Select(token => token.Value)];
        return !Path.HasExtension(path)
            && words[..Math.Max(0, Array.IndexOf(words, path))] is [.., "--set" or "--vary", var setting]
            ? $"There is no file '{path}'. "
                + $"If it belongs to the value before it, put both in quotes: \"{setting} {path}\"."
            : null;
    }
}
