using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MecActors.Policies;
using MecActors.Radio;
using MecActors.Randomness;
using MecActors.Settings;

namespace MecActors.Coordination;

/// <summary>Each UE's strongest of some servers, and its SNR at them at full power and mean gain.</summary>
internal sealed class Coverage
{
    /// <summary>
    /// With shadowing a far server may be the stronger, so the strongest are sought among this many times more near
    /// ones.
    /// </summary>
    private const int ShadowedSearch = 4;
    private const int UesPerTask = 2048;

    private readonly Scenario scenario;
    private readonly ParallelOptions parallel;
    private readonly ServerMap map;
    private readonly PathLoss pathLoss;
    private readonly Point[] measuredAt;
    private readonly int searched;

    /// <summary>Without <paramref name="servers"/>, which are ascending, it is over all.</summary>
    public Coverage(Scenario scenario, int threads, int[]? servers = null)
    {
        this.scenario = scenario;
        Servers = servers ?? [.. Enumerable.Range(0, scenario.Servers.Length)];
        parallel = new ParallelOptions { MaxDegreeOfParallelism = threads };
        map = new ServerMap(Servers.Select(server => scenario.Servers[server]));
        pathLoss = new PathLoss(scenario.Radio);
        measuredAt = Array.ConvertAll(scenario.Ues, _ => new Point(double.NaN, double.NaN));
        CandidatesPerUe = Math.Min(scenario.Policy.Candidates, Servers.Length);
        searched = Math.Min(Servers.Length, CandidatesPerUe * (scenario.Radio.ShadowingDb > 0 ? ShadowedSearch : 1));
        Candidates = new Candidate[checked(scenario.Ues.Length * CandidatesPerUe)];
    }

    public int[] Servers { get; }

    public int CandidatesPerUe { get; }

    /// <summary>UE after UE, each strongest first.</summary>
    public Candidate[] Candidates { get; }

    /// <summary>Measures again for the UEs that have moved.</summary>
    public void Update(Point[] positions)
    {
        if (positions.Length <= UesPerTask)
        {
            Update(positions, 0, positions.Length);
        }
        else
        {
            Parallel.ForEach(Partitioner.Create(0, positions.Length, UesPerTask), parallel, range =>
                Update(positions, range.Item1, range.Item2));
        }
    }

    private void Update(Point[] positions, int first, int end)
    {
        var nearest = new int[searched];
        var found = new Candidate[searched];
        for (var ue = first; ue < end; ue++)
        {
            if (positions[ue] == measuredAt[ue])
                continue;

            var position = measuredAt[ue] = positions[ue];
            var snrAtUnitGain = scenario.ProfileOf(ue).MaxWatts / scenario.Radio.NoiseWatts;
            map.FindNearest(position, nearest);
            for (var index = 0; index < searched; index++)
            {
                var server = Servers[nearest[index]];
                var gain = pathLoss.Gain(position, scenario.Servers[server].Position) * Shadowing(ue, server, position);
                found[index] = new Candidate(server, snrAtUnitGain * gain);
            }

            if (scenario.Radio.ShadowingDb > 0)
                found.AsSpan().Sort((a, b) => (b.Snr, a.Server).CompareTo((a.Snr, b.Server)));
            found.AsSpan(0, CandidatesPerUe).CopyTo(Candidates.AsSpan(ue * CandidatesPerUe));
        }
    }

    // Log-normal, and the same for a UE and a server as long as the UE stays in one square of a grid.
    private double Shadowing(int ue, int server, Point position)
    {
        var radio = scenario.Radio;
        if (radio.ShadowingDb == 0)
            return 1;

        var column = (long)Math.Floor(position.X / radio.ShadowingMetres);
        var row = (long)Math.Floor(position.Y / radio.ShadowingMetres);
        var uniform = new CounterRng(scenario.Seed)
            .Draw(Purpose.Shadowing, ue, step: (int)((column << 16) + row), detail: server).First;
        return Math.Pow(10, Normal.InvCDF(0, radio.ShadowingDb, uniform) / 10);
    }
}
