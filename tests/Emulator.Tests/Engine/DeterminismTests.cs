using System.Globalization;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Signalling;
using MemoryPack;

namespace MecActors.Emulator.Tests.Engine;

public sealed class DeterminismTests
{
    [Theory]
    [InlineData("slots=1000")]
    [InlineData(
        "slots=330",
        "frame=20",
        "ues.count=90",
        "servers.count=12",
        "ues.mobility={model: waypoint, speed: 20 m/s}",
        "policy.v=0.01")]
    [InlineData("slots=300", "signalling={loss: 0.2, delay: 2, threshold: 0.1, bits: 8}")]
    [InlineData("slots=300", "signalling.feedback=implicit")]
    [InlineData("slots=120", "policy.offloading=centralized", "signalling.loss=0.1")]
    public async Task The_plain_loop_and_actors_on_one_and_two_threads_give_one_result(params string[] overrides)
    {
        var scenario = TestScenarios.With(overrides);
        var expected = scenario.InLoop();

        AssertSameResult(expected, await scenario.OnActorsAsync(new RunOptions { Threads = 1 }));
        AssertSameResult(expected, await scenario.OnActorsAsync(new RunOptions { Threads = 2 }));
    }

    [Fact]
    public async Task A_locale_with_a_decimal_comma_changes_nothing()
    {
        string[] overrides = ["slots=300", "policy.v=0.001", "ues.arrivalRate=120.5 kbps"];
        var expected = TestScenarios.With(overrides).InLoop();
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        comma.NumberFormat.NumberGroupSeparator = ".";

        // The culture flows to the threads that the run starts, and ends with this method.
        CultureInfo.CurrentCulture = comma;

        AssertSameResult(expected, await TestScenarios.With(overrides).OnActorsAsync());
    }

    [Fact]
    public void Tracing_and_logging_change_nothing()
    {
        var scenario = TestScenarios.With("slots=300", "signalling.loss=0.1");

        AssertSameResult(scenario.InLoop(), new Recorded(scenario).Result);
    }

    [Theory]
    [InlineData("seed=2")]
    [InlineData("seed=4294967297")]
    [InlineData("slots=201")]
    [InlineData("policy.v=1e-6")]
    [InlineData("servers.coreSpeed=9 GHz")]
    public void Another_run_has_another_digest(string change) =>
        Assert.NotEqual(
            TestScenarios.With("slots=200").InLoop().Digest, TestScenarios.With("slots=200", change).InLoop().Digest);

    [Fact]
    public void Every_policy_meets_the_same_arrivals_and_fading()
    {
        var names = PolicyCatalog.BuiltIn.Names;
        var expected = Chance();

        foreach (var (role, policies) in new[]
        {
            ("offloading", names.Offloading),
            ("scheduling", names.Scheduling),
            ("association", names.Association),
        })
        {
            Assert.All(policies, policy => Assert.Equal(expected, Chance($"policy.{role}={policy.Name}")));
        }

        Assert.Equal(expected, Chance("signalling.loss=0.5", "policy.v=1"));
    }

    [Fact]
    public void Another_UE_changes_no_others_place_arrivals_or_fading() =>
        Assert.Equal(Chance(), Chance("ues.count=13").Where(row => row.Ue < 12));

    [Fact]
    public void Replaying_a_runs_arrivals_gives_its_result()
    {
        var run = new Recorded(TestScenarios.With("slots=250"));
        var arrivals = run.Rows.Select(row =>
            new Traces.Arrival(row.Slot, row.Ue, (int)(Recorded.ArrivedBits(row) / 12_000)));

        AssertSameResult(
            run.Result, run.Result.Scenario.Replaying(arrivals.Where(arrival => arrival.Tasks > 0)).InLoop());
    }

    internal static void AssertSameResult(RunResult expected, RunResult actual)
    {
        Assert.Equal(expected.Digest, actual.Digest);
        Assert.Equal(expected.Activity, actual.Activity);
        Assert.Equal(
            Enum.GetValues<MessageType>().Select(expected.Ledger.On),
            Enum.GetValues<MessageType>().Select(actual.Ledger.On));
        Assert.Equal(
            MemoryPackSerializer.Serialize(expected.Distributions),
            MemoryPackSerializer.Serialize(actual.Distributions));
        Assert.Equal(expected.Deadlines, actual.Deadlines);
        Assert.Equal(expected.Ues.Select(ue => ue.Delay), actual.Ues.Select(ue => ue.Delay));
        Assert.Equal(expected.Servers.Select(server => server.Totals), actual.Servers.Select(server => server.Totals));
        Assert.Equal(expected.UnfinishedSlots.Bins, actual.UnfinishedSlots.Bins);
        Assert.Equal(expected.Metrics.Snr.Steps(), actual.Metrics.Snr.Steps());
        Assert.Equal(expected.Metrics.SwapsPerFrame, actual.Metrics.SwapsPerFrame);
    }

    // All that chance decides. The fading is what the path loss to the UE's server leaves of the gain.
    private static (int Ue, Settings.Point Position, long ArrivedBits, float Fading)[] Chance(params string[] overrides)
    {
        var scenario = TestScenarios.With(
            ["slots=200", "frame=20", "ues.count=12", "ues.mobility={model: waypoint, speed: 10 m/s}", .. overrides]);
        float Fading(SlotRow row) => (float)(row.Gain / new Radio.PathLoss(scenario.Radio)
            .Gain(row.Position, scenario.Servers[row.Server].Position));
        return [.. new Recorded(scenario).Rows.Select(row =>
            (row.Ue, row.Position, Recorded.ArrivedBits(row), Fading(row)))];
    }
}
