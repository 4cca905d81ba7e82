using MecActors.Studies.Results;

namespace MecActors.Results.Tests;

public sealed class SummaryTests : IDisposable
{
    private static readonly string Stored = Path.Join(AppContext.BaseDirectory, "Data", "summary-version-1.json");

    private readonly string file = Path.GetTempFileName();

    public void Dispose() => File.Delete(file);

    [Fact]
    public void A_summary_of_version_1_opens()
    {
        var summary = Summary.Read(Stored);

        Assert.Equal((1, 30, 10_000, 0.16), (summary.FormatVersion, summary.Ues, summary.Slots, summary.Delay.P50S));
        Assert.Equal(300_000, summary.Signalling.ByKind["queueState"].Messages);
    }

    [Fact]
    public void No_field_of_version_1_is_dropped_or_renamed() =>
        Assert.Empty(Fields(File.ReadAllText(Stored)).Except(Fields(Summary.Read(Stored).ToJson())));

    // A zero would pass for a measurement.
    [Fact]
    public void A_field_that_version_1_lacked_reads_as_null() => Assert.All(
        Fields(Summary.Read(Stored).ToJson()).Except(Fields(File.ReadAllText(Stored))),
        field => Assert.EndsWith(": null", field, StringComparison.Ordinal));

    [Fact]
    public void A_field_that_a_later_release_adds_is_passed_over()
    {
        File.WriteAllText(
            file,
            File.ReadAllText(Stored).Replace("\"digest\"", "\"novelty\": [1], \"digest\"", StringComparison.Ordinal));

        Assert.Equal(30, Summary.Read(file).Ues);
    }

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2", "format version 2")]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": \"1\"", "damaged")]
    [InlineData("\"formatVersion\": 1,", "", "damaged")]
    [InlineData("\"meanS\"", "\"mean\"", "damaged")]
    [InlineData("\"delay\": {", "\"delay\": null, \"was\": {", "damaged")]
    [InlineData("\"run\": {", "", "damaged")]
    public void Anything_else_is_refused_by_name(string part, string replacement, string reason)
    {
        File.WriteAllText(file, File.ReadAllText(Stored).Replace(part, replacement, StringComparison.Ordinal));

        var message = Assert.Throws<InputException>(() => Summary.Read(file)).Message;
        Assert.All([file, reason], expected => Assert.Contains(expected, message, StringComparison.Ordinal));
    }

    [Fact]
    public void Figures_flatten_to_dotted_names_and_keep_their_place_when_missing()
    {
        var summary = Summary.Read(Stored);

        var metrics = (summary with { SplitRatio = double.NaN }).Flatten().ToDictionary();

        Assert.Equal(summary.Flatten().Select(metric => metric.Key), metrics.Keys);
        Assert.Equal((null, 0.16, 0), (metrics["splitRatio"], metrics["delay.p50S"], metrics["queues.growing"]));
        Assert.Equal(300_000, metrics["signalling.byKind.queueState.messages"]);
    }

    private static IEnumerable<string> Fields(string json) => json.Split('\n').Select(line => line.TrimEnd('\r', ','));
}
