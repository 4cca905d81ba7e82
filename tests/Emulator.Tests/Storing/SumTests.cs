using MecActors.Statistics;

namespace MecActors.Emulator.Tests.Storing;

/// <summary>A counter that is missing from its total's <c>Add</c> would be reported as zero.</summary>
public sealed class SumTests
{
    [Fact]
    public void Every_field_of_a_frames_activity_is_summed()
    {
        var part = new Filler().Make<Activity>();
        var sum = default(Activity);

        sum.Add(part);

        Assert.Equal(Filler.Describe(part), Filler.Describe(sum));
    }

    [Fact]
    public void Every_field_of_a_links_totals_is_summed()
    {
        var part = new Filler().Make<LinkTotals>();
        var sum = default(LinkTotals);

        sum.Add(part);

        Assert.Equal(Filler.Describe(part), Filler.Describe(sum));
    }
}
