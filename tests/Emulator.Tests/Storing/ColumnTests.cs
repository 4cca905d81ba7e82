using Google.Protobuf;
using MecActors.Statistics;
using MecActors.Storing;
using MecActors.Ues;

namespace MecActors.Emulator.Tests.Storing;

/// <summary>Tables are stored by column, and one whose columns differ in length is damaged.</summary>
public sealed class ColumnTests
{
    [Theory]
    [InlineData(3, 2, 0)]
    [InlineData(2, 3, 0)]
    [InlineData(2, 2, 1)]
    public void A_histogram_with_unequal_columns_is_refused(int counts, int sums, int highSums)
    {
        var stored = Distributions.Empty.ToStored();
        stored.DelaySlots = new()
        {
            Index = { 4, 9 },
            Count = { new long[counts] },
            OffsetSum = { new long[sums] },
            OffsetSumHigh = { new long[highSums] },
        };

        AssertRefused("a histogram's", () => stored.ToLive());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 2)]
    public void A_histogram_has_a_column_of_high_words_only_if_one_of_its_sums_needs_it(ulong high, int highSums)
    {
        Bin[] bins = [new(4, 1, 0), new(20_000, 7, new Int128(high, 5))];
        var stored = (Distributions.Empty with { DelaySlots = new(bins) }).ToStored();

        Assert.Equal(highSums, stored.DelaySlots.OffsetSumHigh.Count);
        Assert.Equal(bins, stored.ToLive().DelaySlots.Bins);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void A_scenario_with_more_coordinates_than_UEs_is_refused(int moreX, int moreY)
    {
        var stored = TestScenarios.With().ToStored();
        stored.Ues.X.Add(new double[moreX]);
        stored.Ues.Y.Add(new double[moreY]);

        AssertRefused("the UEs'", () => stored.ToLive());
    }

    [Fact]
    public void An_interference_estimate_with_more_means_than_counts_is_refused()
    {
        var estimate = new Schema.InterferenceEstimate { Count = { 1 }, Mean = { 1, 3 } };
        var stored = new Schema.UeState { Knowledge = new() { Estimates = { estimate } } };

        AssertRefused("an interference estimate's", () => StoredUe.Decode(stored.ToByteArray(), 0));
    }

    private static void AssertRefused(string whose, Action read) =>
        Assert.Equal($"{whose} columns are unequal", Assert.Throws<InvalidDataException>(read).Message);
}
