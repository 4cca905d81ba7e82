using Akka.Actor;
using MecActors.Coordination;
using MecActors.Messages;
using MecActors.Recording;
using MecActors.Statistics;

namespace MecActors.Emulator.Running;

/// <summary>What the UEs and servers bring back from a frame.</summary>
/// <param name="Reports">By server id.</param>
/// <param name="Journal">Of all nodes.</param>
/// <param name="LagSeconds">In real time, how late each of the frame's slots ended; empty otherwise.</param>
internal sealed record FrameOutcome(CellReport[] Reports, Journal Journal, double[] LagSeconds);

/// <summary>All UEs and servers of a run, wherever they live. The <see cref="Conductor"/> makes one call at a time.</summary>
internal interface IFleet : IAsyncDisposable
{
    /// <summary>This process's actor system, in which the coordinator runs too.</summary>
    ActorSystem System { get; }

    int Nodes { get; }

    long WireBytes { get; }

    /// <summary>Starts the actors, where they are needed for <paramref name="first"/>.</summary>
    Task StartAsync(FramePlan first);

    /// <summary>Plays a frame; in real time, one that begins after <paramref name="untilStart"/>.</summary>
    Task<FrameOutcome> PlayAsync(FramePlan plan, TimeSpan untilStart);

    /// <summary>The samples since the last call.</summary>
    Task<Distributions> DrainDistributionsAsync();

    /// <summary>Stops the actors, and returns their results by id.</summary>
    Task<(UeResult[] Ues, ServerResult[] Servers)> FinishAsync();
}
