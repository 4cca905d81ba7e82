using System.CommandLine;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Running;
using MecActors.Scenarios;
using MecActors.Settings;
using MecActors.Studies.Results;
using Serilog;

namespace MecActors.Cli.Options;

/// <summary>An unfinished run in a result folder, and its newest whole checkpoint if it has saved any.</summary>
internal sealed record UnfinishedRun(string ScenarioPath, CheckpointStore Store, Checkpoint? Checkpoint)
{
    /// <summary>Refuses to continue it with anything but what it was started with. Without a checkpoint, only its scenario is known.</summary>
    public void Require(Scenario scenario, RunOptions options)
    {
        var now = RunOrigin.Of(scenario, options);
        var then = Checkpoint?.Origin ?? now with { Scenario = ScenarioLoader.Load(new ScenarioRequest(ScenarioPath, [], options.Catalog.Names)).Scenario };
        then.Require(now);
    }
}

/// <summary><c>--checkpoint-every</c> and <c>--resume</c>.</summary>
internal sealed class ResumeOptions
{
    private readonly Option<TimeSpan?> interval = DurationOption.Create(
        "--checkpoint-every",
        "The wall time between checkpoints. By default 30s, or longer if they would take over 5 % of the time.",
        TimeSpan.FromMilliseconds(1),
        TimeSpan.FromHours(1000),
        mayBeOff: true);

    private readonly Option<bool> resume = new("--resume") { Description = "Continue the unfinished run in the --out folder from its last checkpoint." };

    public ResumeOptions(Command command)
    {
        command.Add(interval);
        command.Add(resume);
    }

    public TimeSpan? Interval(ParseResult parsed) => parsed.GetValue(interval);

    /// <summary>Null without <c>--resume</c>. It changes nothing in the folder.</summary>
    public UnfinishedRun? Find(ParseResult parsed, FolderOptions folders, ILogger log)
    {
        if (!parsed.GetValue(resume))
            return null;

        var folder = folders.Request(parsed, name: "", resumes: true).Path ?? throw new InputException("--resume needs --out with the folder to continue in.");
        bool Holds(string name) => File.Exists(Path.Join(folder, name));
        if (Holds(ResultFiles.Summary))
            throw new InputException($"The run in {folder} has finished, so there is nothing to resume.");

        var store = new CheckpointStore(Path.Join(folder, ResultFiles.CheckpointFolder));
        if (store.IsEmpty && !(Holds(ResultFiles.Scenario) && Holds(ResultFiles.Frames)))
            throw new InputException($"{folder} holds no run to resume.");

        var checkpoint = store.FindLatest(log);
        return checkpoint is not null || store.IsEmpty
            ? new UnfinishedRun(Path.Join(folder, ResultFiles.Scenario), store, checkpoint)
            : throw new InputException($"Every checkpoint in {folder} is damaged. Start the run anew with --force instead of --resume.");
    }
}
