using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Results;
using MecActors.Results.Folders;
using MecActors.Scenarios;
using MecActors.Settings;
using Serilog;

namespace MecActors;

/// <summary>An unfinished run in a result folder, and its newest whole checkpoint if it has saved any.</summary>
internal sealed record UnfinishedRun(
    string ScenarioPath, CheckpointStore Store, Checkpoint? Checkpoint, RunStart? Start)
{
    /// <summary>Null for a run of release 1.0.0 without a checkpoint.</summary>
    public RecordingOptions? Recording => Checkpoint?.Origin.Recording ?? Start?.ToRecording();

    /// <summary>It changes nothing in the folder, but for removing what a finished run had no time to.</summary>
    /// <exception cref="InputException">The folder holds no run that can be resumed.</exception>
    public static UnfinishedRun Find(string folder, ILogger log)
    {
        bool Holds(string name) => File.Exists(Path.Join(folder, name));
        var store = new CheckpointStore(Path.Join(folder, ResultFiles.CheckpointFolder));
        if (Holds(ResultFiles.Summary) && ((store.IsEmpty && !Holds(ResultFiles.Start)) || TryClose(folder)))
            throw new InputException($"The run in {folder} has finished, so there is nothing to resume.");
        if (store.IsEmpty && !(Holds(ResultFiles.Scenario) && (Holds(ResultFiles.Frames) || Holds(ResultFiles.Start))))
            throw new InputException($"{folder} holds no run to resume.");

        var checkpoint = store.FindLatest(log);
        if (checkpoint is null && !store.IsEmpty)
        {
            throw new InputException(
                $"Every checkpoint in {folder} is damaged. Start the run anew with --force instead of --resume.");
        }

        return new UnfinishedRun(Path.Join(folder, ResultFiles.Scenario), store, checkpoint, RunStart.Read(folder));
    }

    /// <summary>What a run keeps of release 1.0.0 that a new one would not, in sentences.</summary>
    public static IEnumerable<string> NoticesOf(LoadedScenario loaded) => loaded.FormerDefaultsInUse.Select(kept =>
        $"This run began with {kept}, and goes on that way. A new run would give other results.");

    /// <summary>Loads the scenario as the build that began the run understood it, and warns if that matters.</summary>
    /// <exception cref="InputException">The scenario is not valid.</exception>
    public LoadedScenario Load(ScenarioRequest request)
    {
        var (found, fits) = EarlierBuilds.Find(
            request,
            ScenarioLoader.Load,
            loaded => ScenarioDifferences.Describe(Began(loaded, request.Policies), loaded.Scenario).Count);
        return fits ? found.WithWarnings(NoticesOf(found)) : found;
    }

    /// <summary>Refuses to continue it with anything but what it is known to have been started with.</summary>
    public void Require(LoadedScenario loaded, RunOptions options)
    {
        var now = RunOrigin.Of(loaded.Scenario, options);
        var then = Checkpoint?.Origin
            ?? now with
            {
                Scenario = Began(loaded, options.Catalog.Names),
                Recording = Recording ?? now.Recording,
                Plugins = Start?.Plugins ?? now.Plugins,
            };
        then.Require(now);
    }

    /// <summary>The run's scenario. Without a checkpoint, its files are read as those of another were.</summary>
    private Scenario Began(LoadedScenario like, PolicyNames policies) => Checkpoint?.Origin.Scenario
        ?? ScenarioLoader.Load(new(ScenarioPath, [], policies) { HasFormerReading = like.HasFormerReading }).Scenario;

    /// <summary>False if the summary is not the run's own, which the claim of the folder will then say.</summary>
    private static bool TryClose(string path)
    {
        using var folder = ResultFolder.Claim(new FolderRequest(path, "", EarlierResults.Resume) { OnlyDraws = true });
        if (!folder.Owns(ResultFiles.Summary) || !File.Exists(folder.PathOf(ResultFiles.Ues)))
            return false;

        RunWriter.RemoveResumeState(folder);
        return true;
    }
}
