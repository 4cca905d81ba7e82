using System.Globalization;
using MecActors.Emulator.Results;
using MecActors.Reports.Charts;
using MecActors.Settings;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>
/// Servers and UEs by association. Of a large network it shows the middle, since a thin sample of the whole would show
/// no cell.
/// </summary>
internal static class NetworkMap
{
    private const int MaxServers = 150;
    private const int CentralServers = 49;
    private const int MaxUes = 1000;
    private const int MaxLabelledServers = 16;
    private const int MaxLargeMarks = 200;
    private const int Colours = 6;

    /// <summary>For the UEs without a miss, and for the thirds of the others.</summary>
    private static readonly (int Colour, int Cue)[] MissMarks = [(Palette.Grey, 5), (5, 0), (4, 3), (1, 2)];

    public static Chart Describe(RunResult result)
    {
        var sites = result.Scenario.Servers;
        var servers = Central(sites);
        var members = MembersOf(servers, result);
        var shown = Sample(members);

        var links = new List<Series>();
        var dots = new List<Series>();
        var colourOf = Colour(servers, sites);
        foreach (var cells in shown.GroupBy(ue => colourOf[result.Ues[ue].Server]).OrderBy(cells => cells.Key))
        {
            var ues = cells.Select(ue => result.Ues[ue]).ToList();
            var label = servers.Length <= Colours
                ? $"UEs of server {Id(ues[0].Server)}"
                : $"UEs in colour {Id(cells.Key)}";
            var ends = ues.SelectMany(ue => new[] { At(ue.Position), At(sites[ue.Server].Position) });
            links.Add(new Series($"Links to {label}", Mark.Links, [.. ends], cells.Key, IsUnlisted: true));
            dots.Add(new Series(
                label, Mark.Dots, ues.ConvertAll(ue => At(ue.Position)), cells.Key, Cue: 0, IsUnlisted: true));
        }

        return new Chart(
            "map",
            "Servers and their UEs",
            "Squares are servers and dots are UEs. A line joins each UE to its server in the last frame."
            + Omitted(result, servers.Length, members.Count, shown.Count),
            new Axis("x", "m"),
            new Axis("y", "m"),
            [.. links, .. dots, ServerMarks(servers, sites)],
            IsMap: true);
    }

    /// <summary>The same part of the network, with the UEs that have a deadline marked by their miss share.</summary>
    public static Chart Misses(RunResult result)
    {
        var servers = Central(result.Scenario.Servers);
        var members = MembersOf(servers, result).FindAll(ue => result.Ues[ue].Own.Totals.DeadlineTasks > 0);
        var shown = Sample(members).ConvertAll(ue => result.Ues[ue]);
        double[] shares = [.. shown.Select(ShareOf).Where(share => share > 0).DefaultIfEmpty().Order()];
        double[] ends = [0, shares[(shares.Length - 1) / 3], shares[2 * (shares.Length - 1) / 3], shares[^1]];
        var classes = shown.ToLookup(ue => Array.FindIndex(ends, end => ShareOf(ue) <= end));
        var marks = MissMarks.Select((mark, index) => new Series(
            index == 0 ? "No miss" : $"Up to {Share(ends[index])}",
            shown.Count > MaxLargeMarks ? Mark.Dots : Mark.Points,
            [.. classes[index].Select(ue => At(ue.Position))],
            mark.Colour,
            mark.Cue));
        return new Chart(
            "misses-map",
            "Misses by place",
            "UEs where they stood in the last frame, in thirds by their miss share. Squares are servers."
            + Omitted(result, servers.Length, members.Count, shown.Count),
            new Axis("x", "m"),
            new Axis("y", "m"),
            [.. marks, ServerMarks(servers, result.Scenario.Servers)],
            IsMap: true);
    }

    private static double ShareOf(UeOutcome ue) => (double)ue.MissedTasks / ue.Own.Totals.DeadlineTasks;

    private static List<int> Sample(List<int> members)
    {
        var stride = Math.Max(1, (members.Count + MaxUes - 1) / MaxUes);
        return [.. members.Where((_, index) => index % stride == 0)];
    }

    private static Series ServerMarks(int[] servers, ServerSite[] sites)
    {
        var isLabelled = servers.Length <= MaxLabelledServers;
        return new Series(
            "Servers",
            isLabelled ? Mark.Points : Mark.Dots,
            Array.ConvertAll(servers, server => At(sites[server].Position)),
            Palette.Black,
            Cue: 1,
            PointLabels: isLabelled ? Array.ConvertAll(servers, Id) : null,
            IsUnlisted: true);
    }

    private static string Omitted(RunResult result, int servers, int members, int shown)
    {
        var absent = result.Ues.Count(ue => ue.Server < 0);
        return (servers < result.Servers.Length
                ? $" Only the {Count(servers)} most central of {Count(result.Servers.Length)} servers are shown, "
                    + "with their UEs."
                : "")
            + (shown < members ? $" An even sample of {Count(shown)} stands for {Count(members)} UEs." : "")
            + (absent > 0 ? $" Absent in that frame, and not shown: {Count(absent, "UE")}." : "");
    }

    // Around the server nearest to the middle, which may itself be empty land.
    private static int[] Central(ServerSite[] sites)
    {
        int[] servers = [.. Enumerable.Range(0, sites.Length)];
        if (sites.Length <= MaxServers)
            return servers;

        var middle = new Point(sites.Average(site => site.Position.X), sites.Average(site => site.Position.Y));
        var centre = sites.MinBy(site => site.Position.SquaredDistanceTo(middle))!.Position;
        return [.. servers
            .OrderBy(server =>
                Math.Max(Math.Abs(sites[server].Position.X - centre.X), Math.Abs(sites[server].Position.Y - centre.Y)))
            .Take(CentralServers)
            .Order()];
    }

    private static List<int> MembersOf(int[] servers, RunResult result)
    {
        var members = new List<int>();
        for (var ue = 0; ue < result.Ues.Length; ue++)
        {
            if (Array.BinarySearch(servers, result.Ues[ue].Server) >= 0)
                members.Add(ue);
        }

        return members;
    }

    // Each server takes the colour whose nearest user is farthest away, so that neighbouring cells differ.
    private static Dictionary<int, int> Colour(int[] servers, ServerSite[] sites)
    {
        var colourOf = new Dictionary<int, int>();
        foreach (var server in servers)
        {
            var nearest = new double[Colours];
            Array.Fill(nearest, double.PositiveInfinity);
            foreach (var (other, colour) in colourOf)
            {
                nearest[colour] = Math.Min(
                    nearest[colour], sites[other].Position.SquaredDistanceTo(sites[server].Position));
            }

            colourOf[server] = Array.IndexOf(nearest, nearest.Max());
        }

        return colourOf;
    }

    private static Datum At(Point position) => new(position.X, position.Y);

    private static string Id(int number) => number.ToString(CultureInfo.InvariantCulture);
}
