using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Running;
using MecActors.Results.Folders;
using MecActors.Scenarios;
using MecActors.Settings;
using Serilog;

namespace MecActors;

/// <summary>An unfinished run in a result folder, and its newest whole checkpoint if it has saved any.</summary>
internal sealed record UnfinishedRun(string ScenarioPath, CheckpointStore Store, Checkpoint? Checkpoint)
{
    /// <summary>It changes nothing in the folder.</summary>
    /// <exception cref="InputException">The folder holds no run that can be resumed.</exception>
    public static UnfinishedRun Find(string folder, ILogger log)
    {
        bool Holds(string name) => File.Exists(Path.Join(folder, name));
        if (Holds(ResultFiles.Summary))
            throw new InputException($"The run in {folder} has finished, so there is nothing to resume.");

        var store = new CheckpointStore(Path.Join(folder, ResultFiles.CheckpointFolder));
        if (store.IsEmpty && !(Holds(ResultFiles.Scenario) && Holds(ResultFiles.Frames)))
            throw new InputException($"{folder} holds no run to resume.");

        var checkpoint = store.FindLatest(log);
        if (checkpoint is null && !store.IsEmpty)
        {
            throw new InputException(
                $"Every checkpoint in {folder} is damaged. Start the run anew with --force instead of --resume.");
        }

        return new UnfinishedRun(Path.Join(folder, ResultFiles.Scenario), store, checkpoint);
    }

    /// <summary>
    /// Refuses to continue it with anything but what it was started with. Without a checkpoint, only its scenario is
    /// known.
    /// </summary>
    public void Require(Scenario scenario, RunOptions options)
    {
        var now = RunOrigin.Of(scenario, options);
        var then = Checkpoint?.Origin
            ?? now with
            {
                Scenario = ScenarioLoader.Load(new ScenarioRequest(ScenarioPath, [], options.Catalog.Names)).Scenario,
            };
        then.Require(now);
    }
}
