using MecActors.Recording;
using MecActors.Settings;
using static MecActors.Emulator.Tests.Engine.PaperReplay;

namespace MecActors.Emulator.Tests.Engine;

/// <summary>Whole runs in which no two servers or groups are alike, and no constant is the paper's.</summary>
public sealed class UnequalRunTests
{
    /// <summary>The servers differ in their cores and, beyond what the keys can say, in their core speeds.</summary>
    internal static Scenario Unequal(params string[] overrides)
    {
        var scenario = TestScenarios.With(
        [
            .. PaperReplayTests.Strained,
            "slots=94", "warmup=25", "slot=30 ms", "ues.count=8", "servers={count: 3, cores: [2, 1, 3]}",
            "radio={bandwidth: 3 MHz, carrier: 2.4 GHz, pathLoss: {exponent: 3.1, offset: 48 dB}}",
            "policy.weightUnit=70 kbit", "ues.maxPower=0.4 W", "ues.mobility.speed=90 m/s",
            "ues.groups=[{count: 3, density: 1760, taskSize: 700 B, maxPower: 2.5 W, arrivalRate: 600 kbps}, "
            + "{count: 2, density: 21000, taskSize: 2300 B, maxPower: 0.13 W, kappa: 3e-28}]",
            .. overrides,
        ]);
        return scenario with
        {
            Servers = [.. scenario.Servers.Zip([3.1e9, 1.37e10, 1.9e9], (site, hz) => site with { CoreHz = hz })],
        };
    }

    [Theory]
    [InlineData("policy.v=0")]
    [InlineData("policy.v=0.3")]
    [InlineData("signalling.feedback=implicit")]
    public void It_follows_the_papers_equations(string variant)
    {
        var run = new Recorded(Unequal(variant));
        var replay = new PaperReplay(run.Result.Scenario, run.Rows);

        run.AssertBitsConserved();
        Assert.Equal(replay.Tasks.Count(task => task.BitsLeft == 0), run.Result.Activity.Completed.Tasks);
        Assert.All(run.Result.Servers, server =>
        {
            Assert.True(server.ComputedBits > 0);
            AssertClose(replay.MeanServerWeights[server.Server], server.MeanWeight);
        });
    }

    [Fact]
    public void Without_fading_a_UEs_gain_is_the_path_loss_to_the_server_that_it_uses()
    {
        var run = new Recorded(Unequal("radio.fading=none"));
        var sites = run.Result.Scenario.Servers;
        double Metres(SlotRow row) => row.Position.DistanceTo(sites[row.Server].Position);

        Assert.Contains(run.Rows, row => sites.Any(site => row.Position.DistanceTo(site.Position) < Metres(row)));
        Assert.All(run.Rows, row => AssertClose(
            (31 * Math.Log10(Math.Max(1, Metres(row)))) + (20 * Math.Log10(2.4)) + 48, -10 * Math.Log10(row.Gain)));
    }

    [Fact]
    public void Each_frames_sums_are_those_of_its_slots()
    {
        var run = new Recorded(Unequal().WithAbsences());
        var scenario = run.Result.Scenario;

        foreach (var (frame, rows) in run.Frames.Zip(run.Rows.GroupBy(row => row.Slot / scenario.FrameSlots)))
        {
            var sums = frame.Activity;
            Assert.Equal((rows.DistinctBy(row => row.Ue).Count(), rows.Count()), (frame.Ues, sums.UeSlots));
            Assert.Equal(
                rows.Sum(row => Recorded.ArrivedBits(row) / scenario.ProfileOf(row.Ue).TaskBits), sums.ArrivedTasks);
            Assert.Equal(rows.Sum(row => row.AtUe.LocalBits), sums.LocalBitSum);
            Assert.Equal(rows.Sum(row => row.OffloadBits), sums.OffloadBitSum);
            AssertClose(rows.Sum(row => row.TransmitWatts), sums.TransmitWattSum);
            AssertClose(
                rows.Sum(row => scenario.ProfileOf(row.Ue).Kappa * Math.Pow(row.AtUe.CpuHz, 3)), sums.CpuWattSum);
        }
    }

    [Fact]
    public void The_histograms_hold_each_kind_of_queues_lengths_and_excesses()
    {
        var run = new Recorded(Unequal());
        var (_, local, offload, server) = run.Result.Distributions;

        foreach (var (samples, measured) in new PaperReplay(run.Result.Scenario, run.Rows).Samples.Zip(
            [local, offload, server]))
        {
            double[] excesses = [.. samples.Select(end => Math.Ceiling(end.Bits - end.BoundBits)).Where(x => x > 0)];
            Assert.Equal((samples.Count, excesses.Length), (measured.LengthBits.Count, measured.ExcessBits.Count));
            AssertClose(samples.Sum(end => end.Bits), measured.LengthBits.Bins.Sum(bin => bin.Count * bin.Mean));
            AssertClose(excesses.Sum(), measured.ExcessBits.Bins.Sum(bin => bin.Count * bin.Mean));
        }
    }
}
