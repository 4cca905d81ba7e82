using MecActors.Emulator.Hosting;
using MecActors.Emulator.Results;
using MecActors.Settings;

namespace MecActors.Emulator.Running;

/// <summary>Starts the processes and actors of a run, wherever they live, and drives it to its result.</summary>
internal interface ILauncher
{
    /// <summary>What this machine must hold of a run's memory.</summary>
    MemoryEstimate LocalShareOf(MemoryEstimate run);

    Task<RunResult> RunAsync(Scenario scenario, RunOptions options, CancellationToken cancellation);
}

/// <summary>Runs all actors in this process.</summary>
internal sealed class InProcessLauncher : ILauncher
{
    public MemoryEstimate LocalShareOf(MemoryEstimate run) => run;

    public Task<RunResult> RunAsync(Scenario scenario, RunOptions options, CancellationToken cancellation) =>
        RunDriver.RunAsync(scenario, options, cancellation);
}
