using MecActors.Emulator.Running;
using MecActors.Results.Folders;
using MecActors.Scenarios;

namespace MecActors;

/// <summary>All that a caller asks of a <see cref="ScenarioRun"/>.</summary>
/// <param name="Loaded">The scenario.</param>
/// <param name="Options">Without a sink and checkpoints, which follow from the folder.</param>
internal sealed record RunRequest(LoadedScenario Loaded, RunOptions Options)
{
    /// <summary>Null to run in this process.</summary>
    public ILauncher? Launcher { get; init; }

    /// <summary>Null to write no file.</summary>
    public FolderRequest? Folder { get; init; }

    /// <summary>Whether the run keeps checkpoints in its folder.</summary>
    public bool SavesCheckpoints { get; init; }

    /// <summary>As <see cref="Emulator.Checkpoints.CheckpointOptions.Interval"/>.</summary>
    public TimeSpan? CheckpointInterval { get; init; }

    /// <summary>The run in the folder that this one continues.</summary>
    public UnfinishedRun? Resumes { get; init; }
}
