using Akka.Actor;
using MecActors.Coordination;
using MecActors.Messages;
using MecActors.Recording;
using MecActors.Statistics;

namespace MecActors.Emulator.Running;

/// <summary>What the UEs and servers bring back from a frame.</summary>
/// <param name="Reports">By server id.</param>
/// <param name="FrameLog">Of all nodes.</param>
/// <param name="LagSeconds">In real time, how late each of the frame's slots ended; empty otherwise.</param>
internal sealed record FrameOutcome(CellReport[] Reports, FrameLog FrameLog, double[] LagSeconds);

/// <summary>What a deployment has used of the machines beyond this process.</summary>
internal readonly record struct DeploymentUsage(int Nodes, long WireBytes, long PeakMemoryBytes);

/// <summary>
/// All UEs and servers of a run, wherever they live. The <see cref="RunDriver"/> makes one call at a time. After a call
/// has failed with a <see cref="NodeLostException"/>, the deployment must be started again.
/// </summary>
internal interface IDeployment
{
    /// <summary>This process's actor system, in which the coordinator runs too.</summary>
    ActorSystem System { get; }

    DeploymentUsage Usage { get; }

    /// <summary>How far the frame under way is, in slots of a UE or a server. It may be read during a call.</summary>
    long ActorSlotsDone { get; }

    /// <summary>Whether a node has come or wants to go, which takes a checkpoint and a new start from it.</summary>
    bool WaitsForRebalancing { get; }

    /// <summary>Whether the load has become so uneven that a new start from a checkpoint would pay.</summary>
    bool GainsByRebalancing { get; }

    /// <summary>
    /// Drops any actors that it has, and starts these where they are needed for <paramref name="first"/>.
    /// </summary>
    Task StartAsync(FramePlan first, IEnumerable<StateChunk> states, CancellationToken cancellation);

    /// <summary>Runs a frame; in real time, one that begins after <paramref name="untilStart"/>.</summary>
    Task<FrameOutcome> RunFrameAsync(FramePlan plan, TimeSpan untilStart);

    /// <summary>The samples since the last call.</summary>
    Task<Distributions> DrainDistributionsAsync();

    /// <summary>Hands every actor's state to <paramref name="write"/>, a chunk at a time.</summary>
    Task SaveAsync(Action<StateChunk> write);

    /// <summary>Stops the actors, and returns their results by id.</summary>
    Task<(UeResult[] Ues, ServerResult[] Servers)> FinishAsync();
}
