using System.Xml.Linq;
using MecActors.Reports.Charts;

namespace MecActors.Reports.Tests;

public sealed class ChartMarkTests
{
    private const string Label = "<b>server 0 down";

    [Theory]
    [InlineData(1, 10, 1, 1)]
    [InlineData(5, 10, 5, 5)]
    [InlineData(4, 100, 4, 4)]
    [InlineData(20, 2, 0, 20)]
    [InlineData(6, 100, 0, 6)]
    [InlineData(200, 0.2, 0, 8)]
    public void Labels_of_spans_shrink_and_thin_out_but_never_overlap(int spans, double length, int full, int fewest)
    {
        var texts = TextsOf(new Chart(
            "a",
            "",
            "",
            new Axis("x", Minimum: 0),
            new Axis("y"),
            [new("s", Mark.Line, [new(0, 0), new(100, 1)])],
            Spans:
            [
                .. Enumerable.Range(0, spans).Select(index => 99.0 * (index + 1) / spans)
                    .Select(from => new AxisSpan("#1.", Label, from, from + length)),
            ])).Where(text => text.Value.StartsWith('#')).ToList();

        Assert.Equal(full, texts.Count(text => text.Value == $"#1. {Label}"));
        Assert.InRange(texts.Count, fewest, spans);
        Assert.All(texts, text => Assert.InRange(RightOf(text), 0, 460));
        Assert.All(texts.GroupBy(text => (double)text.Attribute("y")!), row =>
            Assert.All(row.Zip(row.Skip(1)), pair => Assert.True(RightOf(pair.First) < LeftOf(pair.Second))));

        static double LeftOf(XElement text) => (double)text.Attribute("x")!;
        static double RightOf(XElement text) => LeftOf(text) + SvgCanvas.WidthOf(text.Value, 11);
    }

    [Fact]
    public void Zero_may_have_a_place_below_the_decades()
    {
        var chart = new Chart(
            "a",
            "",
            "",
            new Axis("x", Categories: ["p", "q", "r"]),
            new Axis("y", IsLog: true, HasZero: true),
            [new("s", Mark.Points, [new(0, 0), new(1, 0.1), new(2, 30)])]);

        var ticks = TextsOf(chart).Where(text => char.IsDigit(text.Value[0])).ToList();
        var heights = XElement.Parse(ChartSvg.Draw(chart)).Descendants()
            .Where(element => element.Name.LocalName == "circle")
            .Select(circle => (double)circle.Attribute("cy")!);

        Assert.Equal(["0", "0.1", "1", "10"], ticks.Select(text => text.Value));
        Assert.All(heights.Zip(ticks[..2]), pair => Assert.Equal(pair.First, (double)pair.Second.Attribute("y")!, 6.0));
    }

    private static IEnumerable<XElement> TextsOf(Chart chart) =>
        XElement.Parse(ChartSvg.Draw(chart)).Descendants().Where(element => element.Name.LocalName == "text");
}
