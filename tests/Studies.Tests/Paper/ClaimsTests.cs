using MecActors.Studies.Paper;
using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Tests.Paper;

public sealed class ClaimsTests
{
    [Theory]
    [InlineData(3.1, 6.9, "holds")]
    [InlineData(7.1, 9.0, "differs")]
    [InlineData(1.0, 2.9, "differs")]
    [InlineData(7.0, 7.0, "differs")]
    [InlineData(6.0, 7.1, "too close to call")]
    [InlineData(0.0, 10.0, "too close to call")]
    [InlineData(null, null, "too close to call")]
    public void An_interval_decides_only_if_all_of_it_is_on_one_side(double? low, double? high, string verdict) =>
        Assert.Equal(verdict, ClaimTable.Word(new Target(3, 7).Judge(new Interval((low + high) / 2 ?? 5, low, high))));

    [Fact]
    public void A_claim_is_as_good_as_its_worst_part()
    {
        var holds = Part(0.5, 0.7);
        var unclear = Part(0.9, 1.1);
        var differs = Part(1.2, 1.4);
        var missing = holds with { Measured = null };

        Assert.Equal(Verdict.Holds, new Claim("", "", holds, holds).Verdict);
        Assert.Equal(Verdict.TooCloseToCall, new Claim("", "", holds, unclear).Verdict);
        Assert.Equal("not measured", ClaimTable.MarkedVerdict(new Claim("", "", holds, unclear, missing)));
        Assert.Equal(Verdict.Differs, new Claim("", "", holds, differs, unclear, missing).Verdict);

        static Check Part(double low, double high) =>
            new("", new Target(Below: 1), new Interval((low + high) / 2, low, high));
    }

    [Fact]
    public void A_crossing_is_interpolated_where_the_curve_first_rises_through_it()
    {
        Assert.Equal(15, Claims.Crossing(2, [(3, 0), (1, 10), (5, 30), (0, 40), (9, 50)]));
        Assert.Null(Claims.Crossing(2, [(0, 0), (1, 10)]));
        Assert.Null(Claims.Crossing(2, [(0, 0), (null, 5), (4, 10)]));
    }

    [Fact]
    public void Results_as_the_paper_describes_them_bear_out_every_claim()
    {
        var claims = new Claims((setting, metric) => Around(AsInThePaper(setting, metric))).All;

        Assert.Equal(13, claims.Length);
        Assert.All(claims, claim => Assert.Equal(Verdict.Holds, claim.Verdict));
    }

    [Fact]
    public void Only_what_rests_on_overloaded_runs_is_marked()
    {
        var claims = new Claims((setting, metric) => metric == RunMetrics.GrowingUes
            ? [0, setting is { CyclesPerBit: 40_000, Offloading: Setting.OffloadOnly } ? 1 : 0, 0]
            : Around(AsInThePaper(setting, metric))).All;

        var marked = Assert.Single(claims, claim => claim.IsOverloaded);

        Assert.Equal(("8", "holds †"), (marked.Figure, ClaimTable.MarkedVerdict(marked)));
        Assert.EndsWith("†", ClaimTable.Measured(marked.Checks[0]), StringComparison.Ordinal);
        Assert.Equal((Marks.OverloadNote, ""), (ClaimTable.Note(claims), ClaimTable.Note([claims[0]])));
    }

    [Fact]
    public void A_crossing_is_marked_only_by_the_settings_on_either_side_of_it()
    {
        // At 100 kbps, the split ratio below passes 10 between V = 0.1 and V = 1.
        Assert.Equal(["", "‡", ""], MarksOfGaps(unsettledV: 0.1));
        Assert.Equal(["", "", ""], MarksOfGaps(unsettledV: 0.01));

        static IEnumerable<string> MarksOfGaps(double unsettledV) =>
            new Claims((setting, metric) => metric == RunMetrics.Settled
                ? [1, setting.V == unsettledV && setting.Kbps == 100 ? 0 : 1, null]
                : Around(AsInThePaper(setting, metric))).All[4].Checks.Select(check => check.Mark);
    }

    [Fact]
    public void The_second_reading_takes_Littles_law_and_baselines_at_full_power_and_is_counted_apart()
    {
        var claims = new Claims((setting, metric) => Around(
            metric == "delay.littleS" && setting.HasFullPower == (setting.Offloading != Setting.Partial)
                ? AsInThePaper(setting, metric)
                : 1));

        Assert.Equal(
            [(6, Verdict.Holds), (8, Verdict.Holds), (10, Verdict.Holds)],
            claims.UnderSecondReading.Select(claim => (claim.Number, claim.Verdict)));
        Assert.Equal(Enumerable.Range(1, 13), claims.All.Select(claim => claim.Number));
        Assert.DoesNotContain(claims.All, claim => claim.Verdict == Verdict.Holds);
    }

    [Fact]
    public void Results_that_no_setting_moves_bear_out_none() =>
        Assert.DoesNotContain(new Claims((_, _) => Around(1)).All, claim => claim.Verdict == Verdict.Holds);

    [Fact]
    public void The_claims_and_the_panels_ask_only_for_settings_that_are_run()
    {
        HashSet<Setting> run = [.. Curves.All], asked = [];

        _ = new Claims((setting, _) => Ask(setting).Samples("")).UnderSecondReading;
        var again = new Panels(Ask).UnderSecondReading;
        var panels = new Panels(Ask).Sections.SelectMany(section => section.Charts!)
            .Select(chart => chart.Name["fig-".Length..]);

        Assert.Equal("3a 3b 4 5 6a 6b 7a 7b 7c 7d 8a 8b 8c 8d 9a 9b 10a 10b", string.Join(' ', panels));
        Assert.Equal("abcd".Select(letter => $"fig-7{letter}-second-reading"), again.Select(chart => chart.Name));
        Assert.Equal(run, asked);

        PointResult Ask(Setting setting)
        {
            asked.Add(setting);
            return new PointResult(0, [new RunOutcome(0, 0, 1, Record: null, "failed")]);
        }
    }

    private static double?[] Around(double value) => [0.99 * value, value, 1.01 * value];

    private static double AsInThePaper(Setting setting, string metric)
    {
        var isMatched = setting.Association == Setting.Matching;
        var load = setting.Kbps * setting.CyclesPerBit / 1e6;
        return metric switch
        {
            "queues.offload.arrivalBitsPerSlot" => 3960,
            "queues.offload.violation" => 3.4e-3,
            RunMetrics.GrowingUes => 0,
            "splitRatio" => load * (1 + (100 * setting.V)) * (setting.Ues > 30 ? 0.9 : 1),
            "power.totalW" => 1 / (1 + setting.V),
            "power.cpuW" => 1 / (1 + setting.V) / Math.Sqrt(10),
            "association.snrP1Db" => 22 - (!isMatched ? 0 : setting.HasUnequalCores ? 7 : 1),
            "association.snrP30Db" => isMatched ? 24 : 25,
            _ => setting.Offloading switch
            {
                Setting.LocalOnly => load,
                Setting.OffloadOnly => setting.Ues / 100.0,
                _ => setting.HasUnequalCores && !isMatched ? 0.6 : 0.5,
            },
        };
    }
}
