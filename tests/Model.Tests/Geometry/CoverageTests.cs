using MathNet.Numerics.Distributions;
using MecActors.Coordination;
using MecActors.Randomness;
using MecActors.Settings;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Geometry;

public sealed class CoverageTests
{
    [Fact]
    public void In_a_network_that_threads_share_every_UE_gets_its_nearest_server_at_its_own_budget()
    {
        var scenario = With("policy.candidates=1") with
        {
            Ues = [.. Enumerable.Range(0, 2500).Select(ue => new UeSite(new Point(ue % 50, 2 + (ue / 50)), ue % 3))],
        };
        var coverage = new Coverage(scenario, threads: 2);
        coverage.Update([.. scenario.Ues.Select(ue => ue.Position)]);

        foreach (var (ue, candidate) in coverage.Candidates.Index())
        {
            var (metres, server) = scenario.Servers
                .Select((site, id) => (site.Position.DistanceTo(scenario.Ues[ue].Position), id)).Min();
            Assert.Equal(server, candidate.Server);
            AssertClose(scenario.ProfileOf(ue).MaxWatts * SnrPerWattAt(metres), candidate.Snr);
        }
    }

    /// <summary>A stored run goes on only if each square keeps its number: 65,536 to a column.</summary>
    [Theory]
    [InlineData(19, 12, 0)]
    [InlineData(45, 70, (2 * 65_536) + 3)]
    [InlineData(-1, 21, -65_536 + 1)]
    public void Shadowing_adds_the_normal_quantile_of_the_number_for_the_UE_the_server_and_the_square(
        double x, double y, int square)
    {
        var scenario = With("radio.shadowing={deviation: 7 dB, distance: 20 m}");
        var position = new Point(x, y);
        var coverage = new Coverage(scenario, threads: 1);
        coverage.Update([position, position, position]);

        Assert.All(coverage.Candidates[3..6], candidate => AssertClose(
            Normal.InvCDF(0, 7, new CounterRng(1).Draw(Purpose.Shadowing, ue: 1, square, candidate.Server).First),
            10 * Math.Log10(
                candidate.Snr / 2.5 / SnrPerWattAt(position.DistanceTo(scenario.Servers[candidate.Server].Position)))));
    }
}
