using System.Globalization;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Results;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Tests.Wire;
using MecActors.Settings;
using Transit = MecActors.Emulator.Tests.Cluster.FakeNetwork.Transit;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>
/// Draws clusters and faults from seeds; MEC_FAULT_SEEDS=A-B chooses others. A seed fixes what strikes at which
/// message, but not how threads interleave, so a rare failure may need its seed replayed several times.
/// </summary>
public sealed class FaultScheduleTests
{
    private enum Fault
    {
        Lose,
        Damage,
        Double,
        Delay,
        Partition,
        OneWayPartition,
        Pause,
        Kill,
        PowerCut,
        Join,
        Replace,
    }

    [Fact]
    public async Task Whatever_strikes_the_run_puts_out_what_a_plain_loop_does()
    {
        int[] seeds = [.. (Environment.GetEnvironmentVariable("MEC_FAULT_SEEDS") ?? "1-60")
            .Split('-')
            .Select(seed => int.Parse(seed, CultureInfo.InvariantCulture))];
        Scenario[] scenarios =
        [
            Samples.Moving(),
            Samples.Moving("policy.offloading=counting"),
            Samples.Moving("policy.offloading=centralized", "signalling.loss=0.2"),
            Samples.WithOutage(),
        ];
        var expected = Array.ConvertAll(
            scenarios, scenario => Transcript.Expected(scenario, new() { Catalog = Samples.Catalog }));
        var recovered = 0;

        await Parallel.ForAsync(
            seeds[0], seeds[^1] + 1, new ParallelOptions { MaxDegreeOfParallelism = 3 }, async (seed, _) =>
            {
                var schedule = new Schedule(seed);
                try
                {
                    var (result, transcript) = await schedule.RunAsync(scenarios[seed % scenarios.Length]);
                    Assert.Equal(expected[seed % scenarios.Length], transcript);
                    Interlocked.Add(ref recovered, Math.Sign(result.Facts.Recoveries + result.Facts.ResumedFromSlot));
                }
                catch (Exception problem)
                {
                    Assert.Fail(
                        $"Replay with: MEC_FAULT_SEEDS={seed} dotnet test tests/Emulator.Tests -c Release --filter "
                        + $"FaultSchedule\n{schedule}\n{problem}");
                }
            });

        Assert.True(
            recovered >= (seeds[^1] - seeds[0]) / 3,
            $"Only {recovered} runs had to go back, so the faults are too mild.");
    }

    private sealed class Schedule
    {
        private readonly Random random;
        private readonly ClusterOptions options;
        private readonly TimeSpan checkpointInterval;
        private readonly Dictionary<int, (Fault Fault, bool HitsSender, int Ticks)> faults = [];
        private readonly List<string> struck = [];
        private int fragments;

        public Schedule(int seed)
        {
            random = new Random(seed);
            var nodes = random.Next(2, 5);
            var isSplit = random.Next(2) == 0;
            options = FakeCluster.Of(nodes, isSplit ? Placement.Split : Placement.Cell);
            checkpointInterval = random.Next(3) == 0 ? TimeSpan.MaxValue : TimeSpan.Zero;
            for (var count = random.Next(1, 4); count > 0; count--)
            {
                faults[random.Next(nodes * (isSplit ? 150 : 90))] = (
                    random.GetItems(Enum.GetValues<Fault>(), 1)[0],
                    random.Next(2) == 0,
                    random.Next(1, 3 * FakeCluster.TimeoutTicks));
            }
        }

        public async Task<(RunResult Result, string[] Transcript)> RunAsync(Scenario scenario)
        {
            await using var cluster = new FakeCluster(checkpointInterval);
            cluster.Network.Tamper = transit => faults.TryGetValue(fragments++, out var due)
                ? Strike(cluster, transit, due.Fault, due.HitsSender, due.Ticks)
                : [transit];
            cluster.AddNodes(options.Nodes);
            for (var wanted = options; ; wanted = options with { Nodes = 1, Placement = Placement.Cell })
            {
                try
                {
                    var result = await cluster.RunAsync(scenario, wanted);
                    return (result, cluster.Transcript.With(result));
                }
                catch (RunFailedException failure) when (failure.Message == "crashed")
                {
                    struck.Add("resumed");
                }
            }
        }

        public override string ToString() => $"{options.Nodes} nodes, {options.Placement}: {string.Join("; ", struck)}";

        private Transit[] Strike(FakeCluster cluster, Transit transit, Fault fault, bool hitsSender, int ticks)
        {
            var victim = hitsSender ? transit.From : transit.To;
            var network = cluster.Network;
            struck.Add(
                $"{fault} of {victim} for {ticks} ticks at fragment {fragments - 1}, "
                + $"from {transit.From} to {transit.To}");
            bool IsOnLink(Transit other) => (other.From, other.To) == (transit.From, transit.To);
            switch (fault)
            {
                case Fault.Lose:
                    return [];
                case Fault.Damage:
                    return [transit with { Bytes = random.Mutate(transit.Bytes!) }];
                case Fault.Double:
                    return [transit, transit];
                case Fault.Delay or Fault.OneWayPartition:
                    network.Disturb(IsOnLink, ticks, loses: fault == Fault.OneWayPartition);
                    break;
                case Fault.Partition:
                    network.Disturb(other => other.From == victim || other.To == victim, ticks, loses: true);
                    break;
                case Fault.Pause:
                    network.Pause(victim, ticks);
                    break;
                case Fault.Kill or Fault.PowerCut when victim == FakeCluster.Coordinator:
                    cluster.CrashCoordinator(closesConnections: fault == Fault.Kill);
                    break;
                case Fault.Kill or Fault.PowerCut:
                    network.Crash(victim, closesConnections: fault == Fault.Kill);
                    break;
                case Fault.Join or Fault.Replace:
                    cluster.AddNode();
                    if (fault == Fault.Replace)
                        cluster.AskToLeave(victim);
                    break;
            }

            return [transit];
        }
    }
}
