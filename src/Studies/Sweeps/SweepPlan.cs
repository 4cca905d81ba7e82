using System.IO.Hashing;
using System.Text;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Scenarios;
using MecActors.Scenarios.Text;
using MecActors.Settings;
using MecActors.Storing;
using static System.FormattableString;

namespace MecActors.Studies.Sweeps;

/// <summary>What is known of a point before it runs. Its scenario is not kept, because it may be large.</summary>
/// <param name="Fingerprint">Of the scenario of its first replication.</param>
/// <param name="TraceFingerprint">Of its traces, which are the same for every seed.</param>
/// <param name="Seed">Of its first replication.</param>
/// <param name="Ues">How many UEs it has.</param>
/// <param name="Slots">The length of each run.</param>
/// <param name="MeasuredSlots">Those after the warm-up.</param>
/// <param name="MemoryBytes">An estimate for each run.</param>
internal sealed record PlannedPoint(
    UInt128 Fingerprint, string TraceFingerprint, long Seed, int Ues, int Slots, int MeasuredSlots, long MemoryBytes)
{
    /// <summary>Whether an event begins or ends after the warm-up.</summary>
    public bool HasEvents { get; init; }

    public IReadOnlyList<RoundedDeadline> RoundedDeadlines { get; init; } = [];

    public long UeSlots => (long)Ues * Slots;
}

/// <summary>A sweep whose points have all been found valid.</summary>
internal sealed record SweepPlan(
    Sweep Sweep, PolicyCatalog Catalog, string Name, IReadOnlyList<PlannedPoint> Points, IReadOnlyList<string> Warnings)
{
    private const string ReplayNotice =
        "The commands that replay this sweep's runs read the files as this release does, so their results differ.";

    /// <summary>The position, movement and arrival files of all points.</summary>
    public required IReadOnlyList<string> InputPaths { get; init; }

    /// <summary>What the user is told before the first run, and in the report, of how a sweep is resumed.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    public double UeSlots => Points.Sum(point => (double)point.UeSlots) * Sweep.Replications;

    /// <summary>The same for two sweeps only if they have the same runs in the same order.</summary>
    public string Fingerprint
    {
        get
        {
            var text = string.Join(' ', Points.Select(point => point.Fingerprint).Append((UInt128)Sweep.Replications));
            return Convert.ToHexStringLower(XxHash128.Hash(Encoding.ASCII.GetBytes(text)));
        }
    }

    /// <exception cref="InputException">A point is not valid; the message names it.</exception>
    public static SweepPlan Check(Sweep sweep, PolicyCatalog catalog, CancellationToken cancellation = default)
    {
        // A pipe would be empty from the second point on, and an empty scenario is the default one.
        if (sweep.Scenario.Path is { } path && File.Exists(path)
            && new InputFile(Path.GetFullPath(path), path).Bytes == 0)
        {
            throw new InputException(
                $"{path} is empty, or is not a regular file. A sweep reads its scenario once for each point.");
        }

        List<PlannedPoint> points = [];
        List<string> warnings = [];
        List<string> former = [];
        HashSet<string> inputs = [];
        string? name = null;
        for (var point = 0; point < sweep.Points.Count; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            var loaded = Load(sweep, point, catalog);
            var scenario = loaded.Scenario;
            var memoryBytes = MemoryEstimate.Of(scenario).TotalBytes - MemoryEstimate.ProcessBytes;
            points.Add(new PlannedPoint(
                FingerprintOf(scenario),
                scenario.TraceFingerprint,
                scenario.Seed,
                scenario.Ues.Length,
                scenario.Slots,
                scenario.Slots - scenario.WarmupSlots,
                memoryBytes)
            {
                HasEvents = EventSlots.Measured(scenario).Length > 0,
                RoundedDeadlines = RoundedDeadline.Of(scenario),
            });
            inputs.UnionWith(loaded.InputPaths);
            warnings.AddRange(loaded.Warnings);
            former.AddRange(loaded.FormerDefaultsInUse);
            name ??= scenario.Name;
        }

        CheckSeeds([.. points.Select(point => point.Seed).Distinct().Order()], sweep.Replications);
        return new SweepPlan(sweep, catalog, name!, points, [.. warnings.Distinct()])
        {
            InputPaths = [.. inputs],
            Notices =
            [
                .. former.Distinct().Select(kept => $"This sweep began with {kept}, and keeps that in all its runs. "
                    + "A new sweep, in another folder, would give other results."),
                .. sweep.Scenario.HasFormerReading is true ? [ReplayNotice] : Array.Empty<string>(),
            ],
        };
    }

    /// <summary>The plan without the points that its study has gained.</summary>
    public SweepPlan WithoutAddedPoints() => this with { Points = [.. Points.SkipLast(Sweep.AddedPoints)] };

    /// <summary>A key that is added to the schema changes it only for scenarios that use the key.</summary>
    public static UInt128 FingerprintOf(Scenario scenario) => Schema.Canonical.HashOf(scenario.ToStored());

    public LoadedScenario Load(int point) => Load(Sweep, point, Catalog);

    private static LoadedScenario Load(Sweep sweep, int point, PolicyCatalog catalog)
    {
        try
        {
            var loaded = ScenarioLoader.Load(
                sweep.Scenario with { Overrides = [.. sweep.Scenario.Overrides, .. sweep.Assignments(point)] });
            CheckedRun.Of(loaded.Scenario, catalog);
            return loaded;
        }
        catch (InputException problem) when (sweep.Keys.Count > 0)
        {
            throw new InputException($"At the point {sweep.Describe(point)}: {problem.Message}", problem);
        }
    }

    private static void CheckSeeds(long[] seeds, int replications)
    {
        if (seeds[^1] > long.MaxValue - (replications - 1))
        {
            throw new InputException(
                Invariant($"The seed {seeds[^1]} is too large for {replications} replications, ")
                + "which take the seeds that follow it.");
        }

        foreach (var (seed, next) in seeds.Zip(seeds.Skip(1))
            .Where(pair => pair.Second <= pair.First + (replications - 1)))
        {
            throw new InputException(
                Invariant($"The {replications} replications of seed {seed} would repeat seed {next}. Leave out the ")
                + Invariant($"varied seeds or the replications, or space the seeds {replications} apart."));
        }
    }
}
