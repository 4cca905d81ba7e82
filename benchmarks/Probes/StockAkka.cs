using System.Diagnostics;
using Akka.Actor;

namespace MecActors.Benchmarks.Probes;

/// <summary>
/// The baseline: Akka.NET as it comes, passing the two messages of a UE-slot between handlers that do nothing.
/// </summary>
internal static class StockAkka
{
    /// <summary>Starting all cells at once is several times slower, which would flatter the emulator.</summary>
    private const int CellsAtOnce = 8;
    private const string Quiet = "akka { loglevel = WARNING, stdout-loglevel = WARNING }";

    /// <summary>Starts and stops an actor system, and nothing else.</summary>
    public static Task IdleAsync() => ActorSystem.Create("stock", Quiet).Terminate();

    /// <summary>The seconds that each frame took. Cells run free within a frame, as in the emulator.</summary>
    public static async Task<double[]> RunAsync(int ues, int frames)
    {
        var system = ActorSystem.Create("stock", Quiet);
        var cells = Enumerable.Range(0, ues / Network.UesPerCell)
            .Select(_ =>
                Enumerable.Range(0, Network.UesPerCell).Select(_ => system.ActorOf(Props.Create<EmptyUe>())).ToArray())
            .Select(members => system.ActorOf(Props.Create<EmptyServer>([members])))
            .ToArray();

        // A frame of one slot waits until all actors are up.
        await Task.WhenAll(cells.Select(cell => cell.Ask<int>(1)));
        var seconds = new double[frames];
        for (var frame = 0; frame < frames; frame++)
        {
            var startedAt = Stopwatch.GetTimestamp();
            await Parallel.ForEachAsync(
                cells,
                new ParallelOptions { MaxDegreeOfParallelism = CellsAtOnce },
                async (cell, stop) => await cell.Ask<int>(Network.FrameSlots, stop));
            seconds[frame] = Stopwatch.GetElapsedTime(startedAt).TotalSeconds;
        }

        await system.Terminate();
        return seconds;
    }

    private sealed class EmptyUe : UntypedActor
    {
        protected override void OnReceive(object message) => Sender.Tell(message, ActorRefs.NoSender);
    }

    private sealed class EmptyServer(IActorRef[] members) : UntypedActor
    {
        private static readonly object Tick = new();

        private IActorRef? asker;
        private int slotsLeft;
        private int awaited;

        protected override void OnReceive(object message)
        {
            if (message is int slots)
            {
                asker = Sender;
                slotsLeft = slots;
            }
            else if (--awaited > 0)
            {
                return;
            }

            if (slotsLeft-- == 0)
            {
                asker?.Tell(0);
                return;
            }

            awaited = members.Length;
            var self = Self;
            foreach (var member in members)
                member.Tell(Tick, self);
        }
    }
}
