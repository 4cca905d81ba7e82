using MecActors.Results.Tables;

namespace MecActors.Reports.Charts;

/// <summary>A chart's data, a row for each point.</summary>
internal static class ChartCsv
{
    public static void Write(CsvWriter csv, Chart chart)
    {
        csv.Header("series", chart.X.Heading, chart.Y.Heading, "low", "high", "label");
        foreach (var series in chart.Series)
        {
            for (var index = 0; index < series.Points.Count; index++)
            {
                var point = series.Points[index];
                csv.Text(series.Label).Place(chart.X, point.X).Place(chart.Y, point.Y).Cell(point.Low).Cell(point.High)
                    .Text(series.PointLabels?.ElementAtOrDefault(index) ?? "").EndRow();
            }
        }
    }

    private static CsvWriter Place(this CsvWriter csv, Axis axis, double? value) =>
        value is { } place && axis.Categories?.ElementAtOrDefault((int)Math.Round(place)) is { } name
            ? csv.Text(name)
            : csv.Cell(value);
}
