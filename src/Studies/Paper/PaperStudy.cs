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

    private const string Citation =
        "Liu, Bennis, Debbah and Poor, \"Dynamic Task Offloading and Resource Allocation for Ultra-Reliable "
        + "Low-Latency Edge Computing\" (arXiv:1812.08076).";

    private static readonly Setting[] Settings = [.. Curves.All];

    private readonly (int Slots, int Replications) effort = isQuick
        ? (2000, replications ?? QuickReplications)
        : (10_000, replications ?? ThoroughReplications);

    public static int MaxReplications => Limits.SweepRuns / Settings.Length;

    public Sweep Sweep =>
        new(
            new ScenarioRequest(null, [], PolicyCatalog.BuiltIn.Names),
            Setting.Keys,
            [.. Settings.Select(setting => setting.Values(effort.Slots))],
            effort.Replications);

    public string Method =>
        $"Each metric is the mean over {effort.Replications} placements of the UEs, run for "
        + $"{NumberText.Count(effort.Slots)} slots (Fig. 3: ten times as long), with its 95 % confidence interval.";

    public static Claim[] Judge(SweepResult result) =>
        new Claims((setting, metric) => At(result, setting).Samples(metric)).All;

    public Page Describe(SweepResult result, Claim[] claims)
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
                .. new Panels(setting => At(result, setting)).Sections,
            ],
            [.. quick, .. SweepPage.Warnings(result)]);

        Fact CountOf(string label, Verdict verdict) =>
            new(label, $"{claims.Count(claim => claim.Verdict == verdict)} of {claims.Length}");
    }

    private static PointResult At(SweepResult result, Setting setting) =>
        Array.IndexOf(Settings, setting) is >= 0 and var point
            ? result.Points[point]
            : throw Invariant.Broken($"no curve of the paper has the {setting}");
}
