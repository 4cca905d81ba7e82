using MecActors.Emulator.Policies;
using MecActors.Reports;
using MecActors.Scenarios;
using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Paper;

/// <summary>The paper's evaluation as one sweep, and what its results say of the paper's claims.</summary>
internal sealed class PaperStudy(bool isQuick, int? replications)
{
    public const int ThoroughReplications = 10;
    public const int QuickReplications = 3;

    public const string SecondReadingTitle = "Fig. 7 under a second reading";

    public const string SecondReadingText =
        "The paper says neither how it computes delay nor how its baselines choose their power. Above, delay is "
        + "measured per task, and the baselines allocate by Lemma 1. Here, delay is the mean of the queued bits over "
        + "the arrival rate (Little's law), and the baselines spend their whole budget in every slot. That the authors "
        + "did so is a guess, so these verdicts are not counted with the others.";

    private const string Citation =
        "Liu, Bennis, Debbah and Poor, \"Dynamic Task Offloading and Resource Allocation for Ultra-Reliable "
        + "Low-Latency Edge Computing\" (arXiv:1812.08076).";

    private static readonly Setting[] Settings = [.. Curves.All];
    private static readonly HashSet<Setting> OfSecondReading = [.. Curves.OfSecondReading];

    private readonly (int Slots, int Replications) effort = isQuick
        ? (2000, replications ?? QuickReplications)
        : (10_000, replications ?? ThoroughReplications);

    public static int MaxReplications => Limits.SweepRuns / Settings.Length;

    public Sweep Sweep =>
        new(
            new ScenarioRequest(null, [], PolicyCatalog.BuiltIn.Names),
            Setting.Keys,
            [.. Settings.Select(setting => setting.Values(effort.Slots))],
            effort.Replications)
        {
            AddedKeys = [Setting.FullPowerKey],
            AddedPoints = Settings.Count(setting => setting.HasFullPower),
        };

    public string Method =>
        $"Each metric is the mean over {effort.Replications} placements of the UEs, run for "
        + $"{NumberText.Count(effort.Slots)} slots (Fig. 3: ten times as long), with its 95 % confidence interval.";

    public static Claims Judge(SweepResult result) => new((setting, metric) => At(result, setting).Samples(metric));

    /// <summary>The metric that the runs of a point must have, and that those of release 1.0.0 lack.</summary>
    public static string? NeededAt(int point) =>
        OfSecondReading.Contains(Settings[point]) ? Reading.Second.Delay.Name : null;

    public Page Describe(SweepResult result, Claim[] claims, Claim[] underSecondReading)
    {
        const string Rule =
            "A part holds if its whole 95 % interval lies within what the claim needs, "
            + "and differs if it lies wholly outside. A claim holds if all its parts do, and differs if any does. "
            + "Ratios and gaps are taken between runs with the same seed.";
        const string QuickWarning = "This is the quick study: few and short runs, in which the start-up still shows. "
            + "Leave out --quick for numbers to quote.";
        string[] quick = isQuick ? [QuickWarning] : [];
        Fact[] unmeasured = claims.Any(claim => claim.Verdict == Verdict.NotMeasured)
            ? [CountOf("Not measured", Verdict.NotMeasured)]
            : [];
        var panels = new Panels(setting => At(result, setting));
        return new Page(
            "Validation",
            "The paper's figures and claims",
            $"{Citation} {Method}",
            [
                CountOf("Claims that hold", Verdict.Holds),
                CountOf("Too close to call", Verdict.TooCloseToCall),
                CountOf("Differ", Verdict.Differs),
                .. unmeasured,
                SweepPage.Facts(result)[^1],
            ],
            [
                new("Claims", $"{Rule} {ClaimTable.Note(claims)}".TrimEnd(), [ClaimTable.Of(claims)]),
                .. panels.Sections,
                new(
                    SecondReadingTitle,
                    Marks.Join(SecondReadingText, ClaimTable.Note(underSecondReading)),
                    [ClaimTable.Of(underSecondReading)],
                    panels.UnderSecondReading),
            ],
            [.. SweepPage.Warnings(result), .. quick]);

        Fact CountOf(string label, Verdict verdict) =>
            new(label, $"{claims.Count(claim => claim.Verdict == verdict)} of {claims.Length}");
    }

    private static PointResult At(SweepResult result, Setting setting) =>
        Array.IndexOf(Settings, setting) is >= 0 and var point
            ? result.Points[point]
            : throw Invariant.Broken($"no curve of the paper has the {setting}");
}
