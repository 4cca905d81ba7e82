using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Policies;
using MecActors.Recording;
using Serilog;

namespace MecActors.Emulator.Running;

/// <summary>How far a run is. Within a frame, the slot is the mean over its cells.</summary>
internal readonly record struct FrameProgress(int Slot, int Slots);

/// <summary>How a scenario is run. Nothing here changes a result.</summary>
internal sealed record RunOptions
{
    public const int MaxThreads = 1024;

    public PolicyCatalog Catalog { get; init; } = PolicyCatalog.BuiltIn;

    /// <summary>The threads that run UEs and servers, in each process.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    public bool IsRealTime { get; init; }

    public RecordingOptions Recording { get; init; } = RecordingOptions.None;

    public IFrameSink? Sink { get; init; }

    /// <summary>Without them, a run that loses a node goes back to its first slot.</summary>
    public CheckpointOptions? Checkpoints { get; init; }

    /// <summary>
    /// Called whenever the actors are up, after every frame, and once a second within a long one, by one thread at a
    /// time. A recovery takes the slot back.
    /// </summary>
    public Action<FrameProgress>? OnProgress { get; init; }

    public MemoryGuard Memory { get; init; } = MemoryGuard.OfProcess;

    /// <summary>Times the looks at a long frame.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>The run's own log, and Akka's warnings and errors.</summary>
    public ILogger Log { get; init; } = Serilog.Core.Logger.None;
}
