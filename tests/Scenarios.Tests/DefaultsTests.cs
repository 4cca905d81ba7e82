using MecActors.Randomness;
using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

public sealed class DefaultsTests : Workspace
{
    [Fact]
    public void Without_a_file_the_papers_scenario_loads()
    {
        var loaded = Set();
        var scenario = loaded.Scenario;

        Assert.Empty(loaded.Warnings);
        Assert.Equal(
            ("paper", 1L, 10_000, 0, 0.04, 100),
            (
                scenario.Name,
                scenario.Seed,
                scenario.Slots,
                scenario.WarmupSlots,
                scenario.SlotSeconds,
                scenario.FrameSlots));
        Assert.Equal(
            (1e7, 5.8e9, 2.4, 60.0),
            (
                scenario.Radio.BandwidthHz,
                scenario.Radio.CarrierHz,
                scenario.Radio.PathLossExponent,
                scenario.Radio.PathLossOffsetDb));
        Assert.Equal(3.981e-21, scenario.Radio.NoiseWattsPerHz, 1e-24);
        Assert.Equal(
            [
                new(new(25, 25), 8, 1e10),
                new(new(75, 25), 8, 1e10),
                new(new(25, 75), 8, 1e10),
                new ServerSite(new(75, 75), 8, 1e10),
            ],
            scenario.Servers);
        Assert.Equal(30, scenario.Ues.Length);
        var profile = Assert.Single(scenario.Profiles);
        Assert.Equal(
            (1e5, 12_000, 8250.0, 1.0, 1e-27),
            (profile.ArrivalBitsPerSecond, profile.TaskBits, profile.CyclesPerBit, profile.MaxWatts, profile.Kappa));
        Assert.Equal(
            new ConstraintSettings(new(100, 0.01, 4e7, 0.3), new(100, 0.01, 4e7, 0.3), new(20, 0.01, 4e7, 0.3), 0.1),
            scenario.Constraints);
        Assert.Equal(1, scenario.Policy.InterferenceBinDb);
        Assert.Equal(new SignallingSettings(FeedbackMode.Explicit, 1, 0, 64, 0, 0, 0, 8), scenario.Signalling);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\n# slots: 5\n")]
    [InlineData("---\n")]
    [InlineData("{}")]
    public void A_file_that_sets_nothing_gets_a_warning(string text) =>
        Assert.Contains("is empty", Assert.Single(Load(text).Warnings), StringComparison.Ordinal);

    [Fact]
    public void The_template_loads_to_the_defaults()
    {
        var loaded = Load(ScenarioTemplate.Text);

        AssertSame(Set().Scenario, loaded.Scenario);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void The_resolved_text_loads_back()
    {
        Write("sites.csv", "lat,lon,cores\n-37.81,144.96,2\n-37.811,144.961,4\n");
        var loaded = Load(
            "servers: { file: sites.csv }\n"
            + "ues: { groups: [{ name: a b, count: 3, mobility: { model: waypoint, speed: 30 km/h } }] }");

        AssertSame(loaded.Scenario, LoadText(loaded.ResolvedYaml).Scenario);
    }

    [Fact]
    public void A_UE_is_placed_by_the_seed_and_its_id_alone()
    {
        var (across, up) = new CounterRng(7).Draw(Purpose.Position, 5);

        Assert.Equal(
            new Point(10 + (across * 200), up * 100),
            Set("seed=7", "area={x: 10, width: 200}").Scenario.Ues[5].Position);
    }
}
