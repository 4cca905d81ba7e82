using System.Globalization;
using System.Text;
using MecActors.Reports.Charts;
using static MecActors.Reports.Charts.Markup;

namespace MecActors.Reports;

/// <summary>A page as one HTML document that needs no script and no other file.</summary>
internal sealed class PageHtml
{
    private const int LongestUnwrappedCell = 28;
    private const int MaxRoomyColumns = 7;
    private const string ContentPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly char[] Signs = ['-', '−', '+', '≤', '≥', ' ', '\u00A0'];

    private readonly StringBuilder html = new();
    private readonly IReadOnlyDictionary<string, string> drawings;

    /// <param name="page">What to say.</param>
    /// <param name="drawings">The SVG of each chart, by name.</param>
    public PageHtml(Page page, IReadOnlyDictionary<string, string> drawings)
    {
        this.drawings = drawings;
        html.Append(Invariant, $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width,initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{ContentPolicy}">
            <link rel="icon" href="data:,">
            <title>{Escape(page.Title)} · {Escape(page.Kind)} · MecActors</title>
            <style>
            {StyleSheet()}</style>
            </head>
            <body>

            """);
        AppendHeader(page);
        html.Append("<main>\n");
        for (var index = 0; index < page.Sections.Count; index++)
            AppendSection(page.Sections[index], index);
        html.Append(
            "</main>\n<footer>Drawn by MecActors. "
            + "The folder <code>figures</code> beside this page holds each figure as SVG and its data as CSV.");
        html.Append("</footer>\n</body>\n</html>\n");
    }

    public override string ToString() => html.ToString();

    private static string StyleSheet()
    {
        using var reader = new StreamReader(typeof(PageHtml).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }

    private static bool IsNumeric(PageTable table, int column)
    {
        var filled = table.Rows.Where(row => column < row.Count && row[column].Text is not ("" or NumberText.Missing))
            .Select(row => row[column].Text)
            .ToList();
        return column > 0 && filled.TrueForAll(text => text.Length <= LongestUnwrappedCell)
            && 2 * filled.Count(text => text.TrimStart(Signs) is [>= '0' and <= '9', ..]) >= filled.Count;
    }

    private void AppendHeader(Page page)
    {
        html.Append(
            Invariant,
            $"<header>\n<p class=\"kind\">MecActors · {Escape(page.Kind)}</p>\n<h1>{Escape(page.Title)}</h1>\n");
        if (page.Answer is { } answer)
            AppendAnswer(answer);
        html.Append(Invariant, $"<p class=\"lead\">{Escape(page.Lead)}</p>\n");
        foreach (var warning in page.Warnings ?? [])
            html.Append(Invariant, $"<p class=\"warning\">{Escape(warning)}</p>\n");
        html.Append("<dl>");
        foreach (var fact in page.Facts)
            html.Append(Invariant, $"<div><dt>{Escape(fact.Label)}</dt><dd>{Escape(fact.Value)}</dd></div>");
        html.Append("</dl>\n<nav>");
        for (var index = 0; index < page.Sections.Count && page.Sections.Count > 2; index++)
            html.Append(Invariant, $"<a href=\"#section-{index + 1}\">{Escape(page.Sections[index].Title)}</a> ");
        html.Append("</nav>\n</header>\n");
    }

    private void AppendAnswer(Answer answer)
    {
        var style = answer.Tone switch { Tone.Good => "answer met", Tone.Bad => "answer missed", _ => "answer" };
        html.Append(Invariant, $"<div class=\"{style}\"><p class=\"headline\">{Escape(answer.Headline)}</p>");
        foreach (var detail in answer.Details)
            html.Append(Invariant, $"<p>{Escape(detail)}</p>");
        html.Append("</div>\n");
    }

    private void AppendSection(Section section, int index)
    {
        html.Append(Invariant, $"<section id=\"section-{index + 1}\">\n<h2>{Escape(section.Title)}</h2>\n");
        if (section.Text.Length > 0)
            html.Append(Invariant, $"<p>{Escape(section.Text)}</p>\n");
        foreach (var table in section.Tables ?? [])
            AppendTable(table);
        html.Append("<div class=\"figures\">\n");
        foreach (var chart in section.Charts ?? [])
            AppendFigure(chart);
        html.Append("</div>\n</section>\n");
    }

    private void AppendTable(PageTable table)
    {
        var isNumeric = table.Columns.Select((_, column) => IsNumeric(table, column)).ToList();
        var style = table.Columns.Count > MaxRoomyColumns ? "table dense" : "table";
        html.Append(Invariant, $"<div class=\"{style}\" tabindex=\"0\"><table>\n<thead><tr>");
        for (var column = 0; column < table.Columns.Count; column++)
        {
            html.Append(isNumeric[column] ? "<th class=\"number\">" : "<th>")
                .Append(Escape(table.Columns[column]))
                .Append("</th>");
        }

        html.Append("</tr></thead>\n<tbody>\n");
        var continued = table.Rows
            .Select((row, index) => index == 0 ? 0 : row.TakeWhile(cell => cell.Text.Length == 0).Count())
            .ToList();
        for (var row = 0; row < table.Rows.Count; row++)
        {
            html.Append("<tr>");
            for (var column = continued[row]; column < table.Rows[row].Count; column++)
            {
                AppendCell(
                    table.Rows[row][column],
                    column < isNumeric.Count && isNumeric[column],
                    1 + continued.Skip(row + 1).TakeWhile(cells => cells > column).Count());
            }

            html.Append("</tr>\n");
        }

        html.Append("</tbody></table></div>\n");
        if (table.Caption.Length > 0)
            html.Append(Invariant, $"<p class=\"note\">{Escape(table.Caption)}</p>\n");
    }

    private void AppendCell(TableCell cell, bool isNumeric, int rows)
    {
        html.Append(rows > 1 ? string.Create(Invariant, $"<td rowspan=\"{rows}\"") : "<td");
        html.Append(
            isNumeric ? " class=\"number\">" : cell.Text.Length > LongestUnwrappedCell ? " class=\"prose\">" : ">");
        var tone = cell.Tone switch
        {
            Tone.Good => "good",
            Tone.Doubtful => "doubtful",
            Tone.Bad => "bad",
            Tone.Unknown => "unknown",
            _ => null,
        };
        html.Append(tone is null ? Escape(cell.Text) : $"<span class=\"verdict {tone}\">{Escape(cell.Text)}</span>")
            .Append("</td>");
    }

    private void AppendFigure(Chart chart)
    {
        var hidden = chart.Series.Sum(series => series.Points.Count(point =>
            point.Y is { } y && double.IsFinite(y) && double.IsFinite(point.X) && !chart.CanShow(point)
            && !chart.FallsOff(series, point)));
        var note = hidden == 0
            ? ""
            : $" The logarithmic scale leaves out {NumberText.Count(hidden, "point")} at or below zero.";
        var links = $"""<a href="{Report.DrawingOf(chart.Name)}">SVG</a> """
            + $"""<a href="{Report.DataOf(chart.Name)}">CSV</a>""";
        html.Append(Invariant, $"""
            <figure id="figure-{chart.Name}"><h3>{Escape(chart.Title)}</h3>
            {drawings[chart.Name]}
            <figcaption>{Escape(chart.Caption)}{note}
            <span class="files">{links}</span></figcaption></figure>

            """);
    }
}
