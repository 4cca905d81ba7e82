using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;
using MecActors.Settings;

namespace MecActors.Scenarios;

/// <summary>A valid scenario, with what its author should know and what it takes to run it again.</summary>
internal sealed class LoadedScenario(Scenario scenario, IReadOnlyList<string> warnings, KeyValues values)
{
    private const string InputFolder = "inputs";
    private const string FormerReadingComment = """
        # This folder's results were made with the data files read as release 1.0.0 read them.
        # A new run of this scenario reads them differently, and gives other results.

        """;

    public Scenario Scenario => scenario;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>How each position, movement and arrival file was read.</summary>
    public IReadOnlyList<FileReading> Readings => values.Readings;

    /// <summary>What an override calls each of the scenario's events, as in <c>events.0</c>.</summary>
    public IReadOnlyList<string> EventNames => values.EventNames;

    /// <summary>What it keeps of release 1.0.0 that a new scenario would not, in words.</summary>
    public IEnumerable<string> FormerDefaultsInUse => FormerDefaults.InUse(values);

    /// <summary>Whether its data files were read as release 1.0.0 read them, which no key can ask for.</summary>
    public bool HasFormerReading => values.HasFormerReading;

    /// <summary>The position, movement and arrival files that it names, as full paths.</summary>
    public IEnumerable<string> InputPaths => PositionFiles.Concat(TraceFiles).Select(file => file.FullPath);

    private IEnumerable<InputFile> PositionFiles =>
        new[] { values.Get(ScenarioKeys.ServerFile), values.Get(ScenarioKeys.UeFile) }.OfType<InputFile>();

    private IEnumerable<InputFile> TraceFiles => values.Groups.Prepend(values)
        .SelectMany(owner => new[] { owner.Get(ScenarioKeys.MovementFile), owner.Get(ScenarioKeys.ArrivalFile) })
        .OfType<InputFile>();

    /// <summary>Every key that has an effect, with absolute paths. It loads back to the very same scenario.</summary>
    public string ResolvedYaml => new ScenarioText(values, scenario, file => file.FullPath).ToString();

    /// <summary>The same, with more warnings before its own.</summary>
    public LoadedScenario WithWarnings(IEnumerable<string> first) => new(scenario, [.. first, .. warnings], values);

    /// <summary>
    /// Writes <c>scenario.yaml</c> and copies of the files that it names, so that the folder can be run again anywhere.
    /// </summary>
    /// <exception cref="IOException">The folder cannot be written.</exception>
    public void SaveTo(string folder)
    {
        folder = Directory.CreateDirectory(folder).FullName;
        var copies = NameCopies();
        var yaml = new ScenarioText(values, scenario, file => copies.GetValueOrDefault(file.FullPath, file.FullPath))
            .ToString();

        // The folder may hold the originals, so all is written under other names before anything is replaced.
        List<(string Draft, string Path)> drafts = [];
        try
        {
            foreach (var (original, copy) in copies.Where(pair => pair.Key != Path.GetFullPath(pair.Value, folder)))
            {
                using var source = File.OpenRead(original);
                using var target = File.Create(Draft(copy));
                source.CopyTo(target);
            }

            File.WriteAllText(Draft("scenario.yaml"), HasFormerReading ? FormerReadingComment + yaml : yaml);
            drafts.ForEach(file => File.Move(file.Draft, file.Path, overwrite: true));
        }
        finally
        {
            drafts.ForEach(file => File.Delete(file.Draft));
        }

        string Draft(string name)
        {
            var path = Path.GetFullPath(name, folder);
            var parent = Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            drafts.Add((Path.Join(parent.FullName, $".{Guid.NewGuid():N}.part"), path));
            return drafts[^1].Draft;
        }
    }

    /// <summary>The path within the folder of each file that is copied, by its full path.</summary>
    private Dictionary<string, string> NameCopies()
    {
        Dictionary<string, string> copies = [];
        foreach (var file in PositionFiles.Concat(TraceFiles.Where(file => file.Bytes <= Limits.CopiedTraceBytes)))
        {
            var name = Path.GetFileName(file.FullPath);
            var copy = $"{InputFolder}/{name}";
            for (var number = 2; copies.Values.Contains(copy, StringComparer.OrdinalIgnoreCase); number++)
                copy = Invariant($"{InputFolder}/{number}-{name}");
            copies.TryAdd(file.FullPath, copy);
        }

        return copies;
    }
}
