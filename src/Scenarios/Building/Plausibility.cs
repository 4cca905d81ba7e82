using MecActors.Radio;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Sites;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Checks what follows from many values together: the strength of the links, and likely slips.</summary>
internal static class Plausibility
{
    /// <summary>
    /// Below this SNR at full power, a link carries less than 0.14 bit/s/Hz even without interference.
    /// </summary>
    private const double ReachSnrDb = -10;

    public static void Check(
        Scenario scenario, KeyValues values, ScenarioFiles files, UeOrigins origins, List<string> warnings)
    {
        var gainAtOneMetre = new PathLoss(scenario.Radio).Gain(default, default);
        var snrsDb = Array.ConvertAll(scenario.Profiles, profile =>
            10 * Math.Log10(profile.MaxWatts * gainAtOneMetre / scenario.Radio.NoiseWatts));
        if (Array.FindIndex(snrsDb, snrDb => snrDb >= Limits.SnrDb) is >= 0 and var loud)
        {
            throw new InputException(origins.DescribeProfile(
                loud,
                Invariant($"at full power and 1 m, the SNR would be {snrsDb[loud]:F0} dB, but it must stay below ")
                + Invariant($"{Limits.SnrDb} dB. Check the power, the noise, the bandwidth and the path loss."),
                MaxPower,
                Noise,
                Bandwidth,
                PathLossOffset,
                Carrier));
        }

        if (Strays.AreaWarning(scenario, values, files) is { } stretched)
            warnings.Add(stretched);
        WarnOfUnreachable(scenario, snrsDb, files, warnings);

        // A number without its unit is the likeliest way to a plausible wrong result: 23 meant as dBm, or 10 as ms.
        if (Array.FindIndex(scenario.Profiles, profile => profile.MaxWatts >= 10) is >= 0 and var strong)
        {
            var watts = scenario.Profiles[strong].MaxWatts;
            warnings.Add(origins.DescribeProfile(
                strong,
                Invariant($"{watts:G4} W is far more than a device has. ")
                + "A bare number is in watts; if you meant dBm, write that.",
                MaxPower));
        }

        if (scenario.SlotSeconds > 1)
        {
            warnings.Add(values.Describe(
                Invariant($"{scenario.SlotSeconds:G4} s is very long. ")
                + "A bare number is in seconds; if you meant ms, write that.",
                Slot));
        }
    }

    private static void WarnOfUnreachable(
        Scenario scenario, double[] snrsDb, ScenarioFiles files, List<string> warnings)
    {
        var reachMetres = Array.ConvertAll(
            snrsDb, snrDb => Math.Pow(10, (snrDb - ReachSnrDb) / (10 * scenario.Radio.PathLossExponent)));
        if (files.Ues is null && scenario.Movement is null && CoversArea(scenario, reachMetres.Min()))
            return;

        var map = new ServerMap(scenario.Servers);
        var count = 0;
        var farthestUe = 0;
        var farthestMetres = -1.0;
        Span<int> nearest = stackalloc int[1];
        foreach (var (id, ue) in scenario.Ues.Index())
        {
            map.FindNearest(ue.Position, nearest);
            var metres = Math.Max(1, ue.Position.DistanceTo(scenario.Servers[nearest[0]].Position));
            if (metres <= reachMetres[ue.Profile])
                continue;
            count++;
            if (metres > farthestMetres)
            {
                farthestUe = id;
                farthestMetres = metres;
            }
        }

        if (count == 0)
            return;
        var problem =
            Invariant($"{count:N0} of {scenario.Ues.Length:N0} UEs start out of every server's reach (SNR below ")
            + Invariant($"{ReachSnrDb} dB at full power) and can hardly offload.");
        var example = Invariant($"UE {farthestUe} is {farthestMetres:N0} m from its nearest server.");
        warnings.Add(
            files.Ues is { } file ? file.Error(farthestUe, $"{example} {problem}").Message : $"{problem} {example}");
    }

    /// <summary>
    /// Spares a large scenario the search for each UE's nearest server: if every tile of the area holds a server, and a
    /// tile's diagonal is the reach, no point is out of reach.
    /// </summary>
    private static bool CoversArea(Scenario scenario, double reachMetres)
    {
        var area = scenario.Area;
        var side = reachMetres / Math.Sqrt(2);
        var columns = Math.Ceiling(area.Width / side);
        var rows = Math.Ceiling(area.Height / side);
        var inside = new Bounds(area.Origin, area.At(1, 1));
        return reachMetres >= 1 && columns * rows <= scenario.Servers.Length && columns * rows == scenario.Servers
            .Where(server => inside.With(server.Position) == inside)
            .Select(server => (
                Tile(server.Position.X - area.Origin.X, area.Width, columns),
                Tile(server.Position.Y - area.Origin.Y, area.Height, rows)))
            .Distinct()
            .Count();

        static int Tile(double offset, double length, double tiles) =>
            (int)Math.Min(tiles - 1, offset / length * tiles);
    }
}
