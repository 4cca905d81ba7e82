using MecActors.Emulator.Hosting;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Results;
using MecActors.Settings;

namespace MecActors.Emulator.Running;

/// <summary>
/// A scenario whose policies take their parameters, and which fits in this machine's memory. Every run starts as one,
/// so whatever can be refused is refused before a folder is touched or an actor started.
/// </summary>
internal sealed class CheckedRun
{
    private readonly Scenario scenario;
    private readonly PolicyCatalog catalog;
    private readonly ILauncher launcher;

    private CheckedRun(Scenario scenario, PolicyCatalog catalog, ILauncher launcher)
    {
        this.scenario = scenario;
        this.catalog = catalog;
        this.launcher = launcher;
    }

    /// <summary>Without a launcher, the run stays in this process.</summary>
    /// <exception cref="InputException">It cannot run.</exception>
    public static CheckedRun Of(Scenario scenario, PolicyCatalog catalog, ILauncher? launcher = null)
    {
        launcher ??= new InProcessLauncher();
        catalog.Choose(scenario.Policy);
        launcher.LocalShareOf(MemoryEstimate.Of(scenario)).RequireRoom(MemoryEstimate.AvailableBytes);
        return new CheckedRun(scenario, catalog, launcher);
    }

    public Task<RunResult> RunAsync(RunOptions options, CancellationToken cancellation) =>
        launcher.RunAsync(scenario, options with { Catalog = catalog }, cancellation);
}
