using MecActors.Signalling;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Roles;

/// <summary>
/// Under centralized allocation a link weighs β^O − β_ji, of which only the server knows the second. UE 1 has 100 kbit
/// there, half a weight unit, under a bound of 800 kbit.
/// </summary>
public sealed class GrantWeightTests
{
    private const double V = 0.6;

    /// <summary>
    /// From an SNR of 50.8 per watt, the UE's 2.5 W could take the queue over its bound, and β_ji gains 2Z³ + Z.
    /// </summary>
    [Theory]
    [InlineData(50, 0.5)]
    [InlineData(52, 1.25)]
    public void A_lone_transmitter_gets_the_power_of_Lemma_1_for_the_difference_of_the_weights(
        double snrPerWatt, double serverWeight)
    {
        var grants = WithBacklog().RequestGrants(null, new Payload(0, 2, snrPerWatt));

        Assert.Null(grants[0]);
        AssertClose(((2 - serverWeight) * 0.5 / (V * Math.Log(2))) - (1 / snrPerWatt), grants[1]!.Value.Second);
    }

    [Fact]
    public void A_UE_whose_queue_at_the_server_weighs_more_makes_way_for_one_with_a_lower_weight()
    {
        var grants = WithBacklog().RequestGrants(new Payload(0, 0.1, 20), new Payload(0.7, 0.45, 50));

        AssertClose((0.1 * 0.5 / (V * Math.Log(2))) - (1.0 / 20), grants[0]!.Value.Second);
        Assert.Equal(0, grants[1]!.Value.Second);

        // f = √(β^L τ / 3LκV), in the weight unit.
        AssertClose(Math.Sqrt(0.7 * 0.05 / 200_000 / (3 * 2600 * 2e-26 * V)), grants[1]!.Value.First);
    }

    [Fact]
    public void In_the_due_slots_the_server_plans_with_each_UEs_latest_report_however_old()
    {
        var cell = new ScriptedCell(With("policy={offloading: centralized, v: 0.6}", "signalling.period=2"), id: 1);
        cell.StartFrame(1);
        var watts = new List<double?>();
        foreach (var report in new Payload?[] { new(0, 2, 50), new(0, 1, 40), null })
        {
            watts.Add(cell.RequestGrants(report)[0]?.Second);
            cell.Transmit((0, 0));
        }

        Assert.Null(watts[1]);
        AssertClose((0.5 / (V * Math.Log(2))) - (1.0 / 40), watts[2]!.Value);
    }

    private static ScriptedCell WithBacklog()
    {
        var scenario = With("policy={offloading: centralized, v: 0.6}", "constraints.server.bound=0.2 s");
        var cell = new ScriptedCell(scenario, id: 1);
        cell.StartFrame(0, 1);
        cell.RequestGrants(null, null);
        cell.Transmit((0, 0), (Snr: 3, ArrivedBits: 100_000));
        return cell;
    }
}
