using MecActors.Emulator.Checkpoints;
using MecActors.Results.Folders;
using MecActors.Scenarios;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;
using static System.FormattableString;

namespace MecActors.Studies.Sweeps;

/// <summary>
/// How each run of a sweep is done from its folder alone. The sweep itself runs this way, so a replay cannot differ,
/// unless the sweep reads its files as release 1.0.0 did.
/// </summary>
internal sealed class Replays
{
    private readonly SweepPlan plan;
    private readonly string folder;
    private readonly bool[] hasOwnScenario;

    private Replays(SweepPlan plan, string folder)
    {
        this.plan = plan;
        this.folder = folder;
        hasOwnScenario = new bool[plan.Points.Count];
    }

    /// <summary>
    /// Saves the common scenario. Setting a point's keys on it need not give the point, since a saved scenario drops
    /// the keys that have no effect in it. Each point is therefore tried, and saved on its own if it comes out
    /// differently.
    /// </summary>
    public static Replays Save(SweepPlan plan, ResultFolder folder, CancellationToken cancellation)
    {
        var replays = new Replays(plan, folder.Location);
        folder.SaveScenario(CommonScenario(plan));
        for (var point = 0; point < plan.Points.Count; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!plan.Sweep.Assignments(point).Any(MayNameFile) && replays.Reproduces(point))
                continue;

            replays.hasOwnScenario[point] = true;
            folder.SaveScenario(plan.Load(point), Path.GetDirectoryName(replays.ScenarioOf(point))!);
            if (!replays.Reproduces(point))
            {
                throw new RunFailedException(
                    $"The point {plan.Sweep.Describe(point)} is no longer what it was a moment ago. "
                    + "Has one of its files changed?");
            }
        }

        return replays;
    }

    /// <summary>How the common scenario that a folder holds differs from a plan's, as far as it can be read.</summary>
    public static List<string> Differences(SweepPlan plan, string folder) =>
        SavedIn(folder, plan) is { } saved
            ? ScenarioDifferences.Describe(saved.Scenario, CommonScenario(plan).Scenario)
            : [];

    public static bool HoldsCommonScenario(SweepPlan plan, string folder) =>
        SavedIn(folder, plan) is not null && Differences(plan, folder) is [];

    public ScenarioRequest RequestOf(int point, long seed) =>
        RequestFor(plan, Path.Join(folder, ScenarioOf(point)), [.. OverridesOf(point, seed)]);

    /// <summary>The command for a POSIX shell, with the sweep's folder at the given path.</summary>
    public string CommandOf(RunOutcome run, string folderPath = "") =>
        $"mec run {Quote(Path.Join(folderPath, ScenarioOf(run.Point)))} "
        + string.Join(' ', OverridesOf(run.Point, run.Seed).Select(text => $"--set {Quote(text)}"));

    private static string Quote(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "=./_-+".Contains(letter))
            ? word
            : $"'{word.Replace("'", "'\\''")}'";

    private static LoadedScenario CommonScenario(SweepPlan plan) => TryLoad(plan.Sweep.Scenario) ?? plan.Load(0);

    private static LoadedScenario? SavedIn(string folder, SweepPlan plan) =>
        TryLoad(RequestFor(plan, Path.Join(folder, ResultFiles.Scenario), []));

    /// <summary>A saved scenario names every key, but cannot say how its files are read.</summary>
    private static ScenarioRequest RequestFor(SweepPlan plan, string path, string[] overrides) =>
        new(path, overrides, plan.Catalog.Names) { HasFormerReading = plan.Sweep.Scenario.HasFormerReading };

    private static LoadedScenario? TryLoad(ScenarioRequest request)
    {
        try
        {
            return ScenarioLoader.Load(request);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>A path, also one within a section, would lead out of the folder.</summary>
    private static bool MayNameFile(string assignment) =>
        assignment.Split('=', 2) is [var key, var value]
        && KeyNames.FindAnywhere(key) is null or Key<InputFile?>
        && SweepAxis.AsNumber(key, value) is null;

    private bool Reproduces(int point) =>
        TryLoad(RequestOf(point, plan.Points[point].Seed)) is { } loaded
        && SweepPlan.FingerprintOf(loaded.Scenario) == plan.Points[point].Fingerprint;

    private string ScenarioOf(int point) =>
        hasOwnScenario[point] ? Invariant($"points/{point}/{ResultFiles.Scenario}") : ResultFiles.Scenario;

    private IEnumerable<string> OverridesOf(int point, long seed) =>
        (hasOwnScenario[point] ? [] : plan.Sweep.Assignments(point))
            .Where(assignment => !assignment.StartsWith("seed=", StringComparison.Ordinal))
            .Append(Invariant($"seed={seed}"));
}
