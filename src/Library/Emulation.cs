using MecActors.Emulator.Hosting;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Results.Folders;
using MecActors.Scenarios;

namespace MecActors;

/// <summary>
/// Runs a scenario in this process, as <c>mec run</c> does. With nothing set, it runs the paper's default and writes no
/// file.
/// </summary>
/// <example>
/// <code>
/// var result = await new Emulation { Overrides = ["ues.count=60"] }.RunAsync();
/// Console.WriteLine(result.Summary.Delay.MeanS);
/// </code>
/// </example>
public sealed record Emulation
{
    /// <summary>The path of a scenario in YAML.</summary>
    public string? ScenarioFile { get; init; }

    /// <summary>
    /// A scenario's text, instead of <see cref="ScenarioFile"/>. Its paths are relative to the working directory.
    /// </summary>
    public string? ScenarioYaml { get; init; }

    /// <summary>
    /// Texts of the form <c>KEY=VALUE</c>, as for <c>--set</c>. Later ones win. Numbers take a decimal point in every
    /// locale.
    /// </summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>Where to write the result folder; null for nowhere.</summary>
    public string? ResultFolder { get; init; }

    /// <summary>Whether results that the folder holds may be replaced, as with <c>--force</c>.</summary>
    public bool ReplacesResults { get; init; }

    /// <summary>The paths of assemblies with policies, as for <c>--plugin</c>.</summary>
    public IReadOnlyList<string> PluginFiles { get; init; } = [];

    /// <summary>
    /// Policy classes of the calling program. A scenario chooses them by the name in their
    /// <see cref="Policies.PolicyAttribute"/>.
    /// </summary>
    public IReadOnlyList<Type> PolicyTypes { get; init; } = [];

    /// <summary>The threads that run UEs and servers; null for one per core. It changes no result.</summary>
    public int? Threads { get; init; }

    /// <summary>Runs the scenario on threads of its own. Any number of runs may be under way at once.</summary>
    /// <param name="progress">Told when the actors are up, after every frame, and every second of a long one.</param>
    /// <param name="cancellationToken">Ends the run. A result folder is then left without a summary.</param>
    /// <exception cref="InputException">
    /// The scenario, a plugin or a property is wrong, or the folder cannot be used.
    /// </exception>
    /// <exception cref="RunFailedException">
    /// The run could not finish, as when a policy throws or the disk is full.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public Task<EmulationResult> RunAsync(
        IProgress<EmulationProgress>? progress = null, CancellationToken cancellationToken = default) =>
        Task.Run(() => LoadAndRunAsync(progress, cancellationToken), cancellationToken);

    private async Task<EmulationResult> LoadAndRunAsync(
        IProgress<EmulationProgress>? progress, CancellationToken cancellation)
    {
        if (ScenarioFile is not null && ScenarioYaml is not null)
            throw new InputException($"Set {nameof(ScenarioFile)} or {nameof(ScenarioYaml)}, not both.");
        if (Threads is < 1 or > RunOptions.MaxThreads)
        {
            throw new InputException(FormattableString.Invariant(
                $"{nameof(Threads)} must be from 1 to {RunOptions.MaxThreads}, not {Threads}."));
        }

        var catalog = PolicyCatalog.Load(PluginFiles).With(PolicyTypes);
        var loaded = ScenarioLoader.Load(
            new ScenarioRequest(ScenarioFile, Overrides, catalog.Names) { Text = ScenarioYaml });
        var options = new RunOptions
        {
            Catalog = catalog,
            Threads = Threads ?? Environment.ProcessorCount,
            OnProgress = frame => progress?.Report(new EmulationProgress(frame.Slot, frame.Slots)),
            Log = AkkaLog.OnlyTo(Serilog.Log.Logger),
        };

        var folder = ResultFolder is null ? null : RequestFolder(loaded);
        using var run = new ScenarioRun(new RunRequest(loaded, options) { Folder = folder });
        var (_, summary) = await run.RunAsync(cancellation);
        return new EmulationResult(summary, loaded);
    }

    private FolderRequest RequestFolder(LoadedScenario loaded) =>
        new(ResultFolder, loaded.Scenario.Name, ReplacesResults ? EarlierResults.Replace : EarlierResults.Refuse)
        {
            Inputs = [.. PluginFiles.Prepend(ScenarioFile).OfType<string>()],
        };
}
