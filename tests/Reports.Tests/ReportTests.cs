using System.Globalization;
using System.Xml.Linq;
using MecActors.Reports.Charts;
using MecActors.Results.Folders;

namespace MecActors.Reports.Tests;

public sealed class ReportTests : IDisposable
{
    private const string Markup = "<b x=\"1\">&amp;</title></svg>_{a}";

    private readonly string folder = Directory.CreateTempSubdirectory("mec-report-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void Markup_stays_text_wherever_it_stands()
    {
        var axis = new Axis(Markup, Categories: [Markup]);
        var series = new Series(Markup, Mark.Points, [new(0, 0)], PointLabels: [Markup]);
        var chart = new Chart("a", Markup + "\u0001\ud800", Markup, axis, axis, [series, series], [new(Markup, 0)]);
        var table = new PageTable([Markup], [[Markup], [new(Markup, Tone.Bad)]], Markup);
        var section = new Section(Markup, Markup, [table]);

        var html = Write(new Page(
            Markup,
            Markup,
            Markup,
            [new(Markup, Markup)],
            [section, section, section with { Charts = [chart] }],
            [Markup]));

        Assert.DoesNotContain("<b ", html, StringComparison.Ordinal);
        Assert.Contains(
            "<h1>&lt;b x=&quot;1&quot;&gt;&amp;amp;&lt;/title&gt;&lt;/svg&gt;_{a}</h1>",
            html,
            StringComparison.Ordinal);
        Assert.Contains(Markup, TextsOf("a").Select(text => text.Replace("\u2060", "", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_drawing_has_the_key_to_its_marks()
    {
        var series = new Series("b", Mark.Points, [new(0, 1), new(1, 2)], PointLabels: ["", "†"]);

        Write(new Chart("a", "", "", new Axis("x"), new Axis("y"), [series], Key: "† overloaded"));

        Assert.Equal(["†", "† overloaded"], TextsOf("a").Where(text => text.StartsWith('†')));
    }

    [Fact]
    public void A_name_that_looks_like_a_formula_stays_text_in_a_spreadsheet()
    {
        Write(new Chart(
            "a",
            "",
            "",
            new Axis("@x", Categories: ["+1+2"]),
            new Axis("y"),
            [new("=1+1", Mark.Bars, [new(0, -2.5)], PointLabels: ["-a"])]));

        var rows = File.ReadAllLines(Figure("a.csv")).Select(line => line.Replace("\"", "", StringComparison.Ordinal));
        Assert.Equal(["series,'@x,y,low,high,label", "'=1+1,'+1+2,-2.5,,,'-a"], rows);
    }

    [Fact]
    public void Every_mark_is_drawn_on_every_scale_whatever_the_values()
    {
        Datum[][] shapes =
        [
            [new(1, 1)],
            [new(1, 5), new(2, 5)],
            [
                new(0, 0),
                new(1, -1),
                new(2, 3, -1, 7),
                new(3, null),
                new(4, double.NaN),
                new(double.PositiveInfinity, 1),
            ],
            [new(1e-30, 1e30), new(1e30, 1e-30)],
        ];
        foreach (var (mark, points, isLog) in from mark in Enum.GetValues<Mark>()
                                              from points in shapes
                                              from isLog in new[] { false, true }
                                              select (mark, points, isLog))
        {
            var svg = ChartSvg.Draw(new Chart(
                "a", "", "", new Axis("x", IsLog: isLog), new Axis("y", IsLog: isLog), [new("s", mark, points)]));

            Assert.DoesNotMatch("NaN|Infinity|∞", svg);
            Assert.Contains(XElement.Parse(svg).Descendants(), element =>
                element.Attributes().Any(paint => paint.Value.StartsWith("#0072b2", StringComparison.Ordinal)));
        }
    }

    [Fact]
    public void Points_that_a_logarithmic_axis_cannot_show_are_owned_up_to_and_kept_in_the_data()
    {
        var html = Write(new Chart(
            "a",
            "",
            "",
            new Axis("x"),
            new Axis("y", IsLog: true),
            [new("s", Mark.Line, [new(1, 0), new(2, 1), new(3, 2)])]));

        Assert.Contains("leaves out 1 point at or below zero", html, StringComparison.Ordinal);
        Assert.Equal(4, File.ReadAllLines(Figure("a.csv")).Length);
    }

    [Fact]
    public void A_chart_without_data_says_so()
    {
        Write(new Chart("a", "", "", new Axis("x"), new Axis("y"), [new("s", Mark.Line, [new(1, null)])]));

        Assert.Equal(["Not enough data"], TextsOf("a"));
    }

    [Fact]
    public void Drawing_again_gives_the_same_bytes_in_any_culture()
    {
        var first = Write(new Chart(
            "a",
            "t",
            "c",
            new Axis("x", "s"),
            new Axis("y", IsLog: true),
            [new("s", Mark.LineAndPoints, [new(-0.1, 1.0 / 3, (1.0 / 3) - 0.25, (1.0 / 3) + 0.25), new(2.5, 7e6)])]));
        var data = File.ReadAllText(Figure("a.csv"));
        Directory.Delete(Path.Combine(folder, "figures"), recursive: true);

        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NegativeSign = "~";
        CultureInfo.CurrentCulture = culture;

        Assert.Equal(first, File.ReadAllText(Report.Redraw(folder)));
        Assert.Equal(data, File.ReadAllText(Figure("a.csv")));
    }

    [Fact]
    public void A_stored_page_of_version_1_opens()
    {
        File.WriteAllText(Path.Combine(folder, "report.json"), StoredPage());

        var html = File.ReadAllText(Report.Redraw(folder));

        Assert.Contains("<span class=\"verdict doubtful\">too close to call</span>", html, StringComparison.Ordinal);
        Assert.Contains("<p class=\"warning\">One run failed.</p>", html, StringComparison.Ordinal);
        Assert.Superset(
            new HashSet<string> { "Mean delay (s)", "matching", "rss", "target", "busy" },
            TextsOf("delay").ToHashSet());
        Assert.Contains(
            "matching,30,0.12,0.11,0.13,calm",
            File.ReadAllText(Figure("delay.csv")).Replace("\"", "", StringComparison.Ordinal),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2", "a newer MecActors wrote it")]
    [InlineData("\"formatVersion\": 1,", "", "no valid formatVersion")]
    [InlineData("\"page\": {", "\"page\": [", "is damaged")]
    [InlineData("\"title\": \"crowds\"", "\"title\": null", "$.page.title")]
    [InlineData("\"lead\": \"Six runs.\",", "", "is damaged")]
    [InlineData("[30, 0.12, 0.11, 0.13]", "[30, \"a\"]", "is damaged")]
    [InlineData("[30, 0.12, 0.11, 0.13]", "null", "a list holds a null")]
    [InlineData("\"Steps\"", "\"Pie\"", "is damaged")]
    [InlineData("\"name\": \"delay\"", "\"name\": \"../delay\"", "a figure's name")]
    [InlineData("\"name\": \"cores\"", "\"name\": \"delay\"", "two figures are named delay")]
    public void A_damaged_or_newer_page_is_refused_and_the_old_report_kept(string sound, string damaged, string message)
    {
        File.WriteAllText(
            Path.Combine(folder, "report.json"), StoredPage().Replace(sound, damaged, StringComparison.Ordinal));
        File.WriteAllText(Path.Combine(folder, "report.html"), "old");

        var error = Assert.Throws<InputException>(() => Report.Redraw(folder));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Contains("report.json", error.Message, StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(Path.Combine(folder, "report.html")));
    }

    [Fact]
    public void A_folder_without_a_page_is_refused()
    {
        Assert.Contains(
            "no report.json",
            Assert.Throws<InputException>(() => Report.Redraw(folder)).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "no such folder",
            Assert.Throws<InputException>(() => Report.Redraw(Figure("none"))).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.11849, "s", "118 ms")]
    [InlineData(0.9996, "W", "1 W")]
    [InlineData(12_345, "s", "12,300 s")]
    [InlineData(0.25, "bit", "0.25 bit")]
    [InlineData(57_142_857, "bit", "57.1 Mbit")]
    [InlineData(0, "W", "0 W")]
    public void Quantities_have_three_digits_and_a_prefix(double value, string unit, string expected) =>
        Assert.Equal(expected, NumberText.Of(value, unit).Replace('\u00A0', ' '));

    private static string StoredPage() =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Data", "report-version-1.json"));

    private string Write(Chart chart) => Write(new Page("Test", "t", "", [], [new("s", "", Charts: [chart])]));

    private string Write(Page page)
    {
        using var claimed = ResultFolder.Claim(new FolderRequest(folder, "test"));
        return File.ReadAllText(Report.Write(claimed, page));
    }

    private string Figure(string file) => Path.Combine(folder, "figures", file);

    private string[] TextsOf(string figure) =>
    [
        .. XElement.Load(Figure($"{figure}.svg"))
            .Descendants()
            .Where(element => element.Name.LocalName == "text")
            .Select(element => element.Value),
    ];
}
