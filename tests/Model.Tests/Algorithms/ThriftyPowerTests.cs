using MecActors.Policies;
using MecActors.Ues.Policies;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Algorithms;

/// <summary>
/// What <c>thrifty</c> sends and spends by docs/policies.md, at a UE with tasks of 5,000 bits, 900 cycles a bit, 0.2 W
/// and 2 GHz. Its median noise level is 6.
/// </summary>
public sealed class ThriftyPowerTests
{
    private const double Tau = 0.05;
    private const double Kappa = 2.5e-29;

    private static readonly UeView Idle = new()
    {
        Parameters = ParametersAt("0"),
        Server = 2,
        LocalBoundBits = 1e9,
        SnrPerWatt = 900,
        Interference = new InterferenceEstimate(server: 2, [1, 3, 1], [1, 6, 40]),
    };

    [Fact]
    public void The_CPU_and_the_radio_get_what_serves_their_bits_with_the_new_ones_in_this_slot()
    {
        // Behind 1.4 tasks here and 4 there, three of five new tasks stay.
        var decision = new ThriftyPolicy(patience: 0)
            .Decide(Idle with { ArrivedTasks = 5, LocalBits = 7000, OffloadBits = 20_000, OffloadWeight = 9 });

        Assert.Equal(2, decision.OffloadedTasks);
        AssertClose(22_001 * 900 / Tau, decision.CpuHz);
        AssertClose(WattsFor(30_000, Idle.SnrPerWatt), decision.TransmitWatts);
    }

    [Fact]
    public void Empty_queues_get_no_power_whatever_they_weigh() => Assert.Equal(
        default, new ThriftyPolicy().Decide(Idle with { LocalWeight = 3, OffloadWeight = 5 }));

    [Fact]
    public void Lemma_1_limits_both_by_weights_that_count_the_new_tasks()
    {
        var decision = new ThriftyPolicy(patience: 0).Decide(Idle with
        {
            Parameters = ParametersAt("40"),
            ArrivedTasks = 5,
            LocalBits = 7000,
            LocalWeight = 0.035,
            OffloadBits = 20_000,
            OffloadWeight = 0.1,
            SnrPerWatt = 400,
            Interference = new InterferenceEstimate(server: 2),
        });

        AssertClose(Math.Sqrt((0.035 + 0.075) * Tau / 200_000 / (3 * 900 * Kappa * 40)), decision.CpuHz);
        Assert.Equal(((0.1 + 0.05) * 0.5 / (40 * Math.Log(2))) - (1.0 / 400), decision.TransmitWatts, tolerance: 1e-9);
    }

    [Fact]
    public void The_CPU_takes_what_the_radio_leaves_of_the_budget()
    {
        var decision = new ThriftyPolicy()
            .Decide(Idle with { LocalBits = 400_000, LocalWeight = 2, OffloadBits = 60_000, OffloadWeight = 9 });

        AssertClose(WattsFor(60_000, Idle.SnrPerWatt), decision.TransmitWatts);
        AssertClose(Math.Cbrt((0.2 - decision.TransmitWatts) / Kappa), decision.CpuHz);
    }

    [Theory]
    [InlineData(30_000, 0, 30_000)]
    [InlineData(30_000, 8000, 11_000)]
    [InlineData(30_000, 30_000, 0)]
    [InlineData(30_000, 44_000, 0)]
    public void A_server_that_is_behind_is_filled_up_to_half_of_the_backlog(
        long offloadBits, double serverBits, double sentBits) =>
        AssertSends(sentBits, new ThriftyPolicy(), Idle with { OffloadBits = offloadBits, ServerBits = serverBits });

    /// <summary>
    /// The backlog falls from 70,000 to 46,000 bits and then to 38,000, so the server has computed 24,000 in a slot.
    /// </summary>
    [Theory]
    [InlineData(2, 30_000, 16_000)]
    [InlineData(2, 9000, 9000)]
    [InlineData(1, 30_000, 11_000)]
    public void Or_to_the_most_that_this_server_was_seen_to_compute_also_before_a_checkpoint(
        int server, long offloadBits, double sentBits)
    {
        var policies = new PolicyMaker<IOffloadingPolicy>("thrifty", () => new ThriftyPolicy());
        var policy = policies.Make(null);
        var backlogBits = offloadBits + 8000;
        foreach (var moreBits in new[] { 32_000, 8000 })
        {
            policy.Decide(Idle with { OffloadBits = backlogBits + moreBits - 5000, ServerBits = 5000 });
            policy = policies.Make(policies.Save(policy));
        }

        AssertSends(sentBits, policy, Idle with { Server = server, OffloadBits = offloadBits, ServerBits = 8000 });
    }

    [Fact]
    public void Negative_patience_is_refused() =>
        Assert.Contains("patience", Assert.Throws<ArgumentException>(() => new ThriftyPolicy(-0.1)).Message);

    private static UeParameters ParametersAt(string v)
    {
        var scenario = With($"policy.v={v}");
        return new UeParameters(scenario, scenario.ProfileOf(0));
    }

    // Service is rounded down, so it takes one bit more, at √2 times the median noise level.
    private static double WattsFor(double bits, double snrPerWatt) =>
        (Math.Pow(2, (bits + 1) / 100_000) - 1) * Math.Sqrt(2) * 6 / snrPerWatt;

    private static void AssertSends(double bits, IOffloadingPolicy policy, UeView ue) => AssertClose(
        bits > 0 ? WattsFor(bits, ue.SnrPerWatt) : 0, policy.Decide(ue with { OffloadWeight = 1 }).TransmitWatts);
}
