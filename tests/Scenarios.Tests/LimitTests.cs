using System.Text;
using MecActors.Scenarios.Spooling;

namespace MecActors.Scenarios.Tests;

public sealed class LimitTests : Workspace
{
    [Theory]
    [InlineData("ues.count=10000001", "1 to 10,000,000")]
    [InlineData("ues.groups=[{count: 6e6}, {count: 6e6}]", "limit of 10,000,000")]
    [InlineData("servers.count=1000001", "1 to 1,000,000")]
    [InlineData("slots=1e10", "1 to 1,000,000,000")]
    [InlineData("ues.taskSize=1 GB", "out of range")]
    [InlineData("ues={arrivalRate: 26 Mbps, taskSize: 1 bit}", "tasks per slot")]
    [InlineData("ues={arrivalRate: 1 Gbps, workload: {model: bursty, off: 1 h}}", "in a burst")]
    [InlineData("ues={arrivalRate: 1 Tbps, taskSize: 1 MB, count: 1000}", "bits of work")]
    [InlineData("signalling.delay=10001", "0 to 10,000")]
    [InlineData("radio.pathLoss.offset=-40", "below 150 dB")]
    public void A_scenario_past_a_limit_is_refused(string assignment, string cause) =>
        AssertRefused(() => Set(assignment), cause);

    [Theory]
    [InlineData("[")]
    [InlineData("{a: ")]
    [InlineData("- ")]
    public void Deep_nesting_is_refused(string opening) =>
        AssertRefused(() => Load("name:\n " + string.Concat(Enumerable.Repeat(opening, 100_000))), "nested deeper");

    [Fact]
    public void Aliases_that_multiply_are_refused()
    {
        var levels = Enumerable.Range(1, 12)
            .Select(level => $"k{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 9))}]\n");

        AssertRefused(() => Load("k0: &a0 x\n" + string.Concat(levels)), "aliases", "limit");
    }

    [Fact]
    public void An_alias_cannot_hold_itself() =>
        AssertRefused(() => Load("ues: &a { groups: [*a] }"), "no anchor before it");

    [Fact]
    public void A_huge_scenario_file_is_refused() =>
        AssertRefused(() => Load(new string('#', (int)Limits.YamlBytes + 1)), "limit of 4 MiB");

    [Fact]
    public void An_endless_line_is_refused() =>
        AssertRefused(
            () => Trace("t,x,y\n" + new string('1', Limits.LineCharacters + 1)), "line 2", "longer than the limit");

    [Fact]
    public void An_endless_XML_tag_is_refused() => AssertRefused(
        () => Trace($"<fcd-export>\n<timestep time='{new string('1', 2 << 20)}"), "longer than the limit");

    [Fact]
    public void Deep_XML_is_refused() =>
        AssertRefused(() => Trace("<fcd-export>" + string.Concat(Enumerable.Repeat("<a>", 100_000))), "nested deeper");

    [Fact]
    public void A_small_file_that_unpacks_to_a_huge_one_is_refused()
    {
        var packed = Gzip(
            Encoding.ASCII.GetBytes("x,y\n" + string.Concat(Enumerable.Repeat(new string(' ', 999) + "\n", 20_000))));

        AssertRefused(() => Set($"ues.file={Write("users.gz", packed)}"), "users.gz", "unpacks to more than 16 MiB");
    }

    [Fact]
    public void A_file_with_too_many_rows_is_refused() => AssertRefused(
        () => Set("servers.file="
            + Write("sites.csv", "x,y\n" + string.Concat(Enumerable.Repeat("1,2\n", Limits.Servers + 1)))),
        "line 1000002",
        "limit of 1,000,000 rows");

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    [InlineData(50_001)]
    public void Sorting_in_bounded_memory_agrees_with_sorting_in_place(int count)
    {
        var random = new Random(count);
        int[] numbers = [.. Enumerable.Range(0, count).Select(index => index < count / 2 ? index : random.Next(count))];
        using var sorter = new SpoolSorter<int>(batchRecords: 500);
        Array.ForEach(numbers, sorter.Add);

        Assert.Equal(numbers.Order(), sorter.Sorted());
    }
}
