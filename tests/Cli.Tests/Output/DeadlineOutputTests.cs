using System.Text.RegularExpressions;
using MecActors.Studies.Results;
using static MecActors.Cli.Output.Units;

namespace MecActors.Cli.Tests.Output;

public sealed class DeadlineOutputTests : CommandTests
{
    [Fact]
    public async Task The_first_lines_say_how_many_missed_and_the_verdicts_do_not_pass_for_the_answer()
    {
        var text = await PrintedAsync(
            "slots=1000", "ues.count=6", "ues.deadline=210 ms", "ues.late=drop", "servers.power.idle=3 W",
            "ues.groups=[{name: slow, count: 2, deadline: 4 s}]");

        var all = Summary.Read(Results).Deadline!;
        Assert.StartsWith(
            $"Deadlines {Share(all.MissedShare)} of the tasks missed their deadline of 200 ms to 4 s: "
            + $"{Count(all.Missed)} of {Count(all.Tasks)}, {Count(all.Missed)} of them dropped "
            + $"at most {Share(all.MissedShareUpper)},",
            text,
            StringComparison.Ordinal);
        Assert.Matches(@"slow 4 s \(100 slots\) \d+ 0 0 0 % [\d.]+ % \(no group\) 200 ms \(5 slots\)", text);
        Assert.Matches(@"dropped, .* still queued .* Dropped tasks .* 12 W for all servers", text);
        Assert.Contains($"Whatever their verdicts say, {Share(all.MissedShare)}", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(@"^Deadlines none of [\d,]+ tasks missed .* at most 0\.\d+ %", "slots=1000", "ues.deadline=2 s")]
    [InlineData("^Deadlines none .* a confidence bound needs deadlines in 5 frames", "slots=400", "ues.deadline=2 s")]
    [InlineData("^Deadlines nothing was measured", "slots=400", "ues.deadline=20 s")]
    [InlineData("^Scenario .* set ues.deadline .* is local, .* at servers [^%]* Split", "slots=1000")]
    public async Task No_miss_is_not_taken_for_certainty(string pattern, params string[] keys)
    {
        var text = await PrintedAsync(keys);

        Assert.Matches(pattern, text);
        Assert.DoesNotMatch("Whatever their verdicts|for all servers|Dropped|p99.99", text);
    }

    [Fact]
    public async Task It_says_which_tasks_are_counted_and_has_no_delay_without_a_finished_one()
    {
        var text = await PrintedAsync(
            "slots=300", "warmup=100", "ues.count=3", "ues.arrivalRate=0", "policy.offloading=local-only",
            "ues.groups=[{name: a, count: 2, deadline: 120 ms, late: drop, taskSize: 100 kbit, arrivalRate: 5 Mbps}]");

        Assert.Matches("not counted: 1 UE .* with the warm-up; without it, 0 finished Delay no task was", text);
        Assert.DoesNotMatch("UNFINISHED|>=", text);
    }

    private async Task<string> PrintedAsync(params string[] keys) =>
        Regex.Replace((await RunAsync([.. keys.SelectMany(key => new[] { "--set", key })])).Out, @"\s+", " ");
}
