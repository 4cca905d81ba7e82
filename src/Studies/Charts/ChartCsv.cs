using System.Globalization;

namespace MecActors.Studies.Charts;

/// <summary>A chart's data, a row for each point.</summary>
internal static class ChartCsv
{
    public static void Write(string path, Chart chart)
    {
        using var csv = new StreamWriter(path);
        csv.Write($"series,{Text(chart.X.Heading)},{Text(chart.Y.Heading)},low,high,label\n");
        foreach (var series in chart.Series)
        {
            for (var index = 0; index < series.Points.Count; index++)
            {
                var point = series.Points[index];
                csv.Write($"{Text(series.Label)},{Value(chart.X, point.X)},{Value(chart.Y, point.Y)},{Number(point.Low)},{Number(point.High)},{Text(series.PointLabels?.ElementAtOrDefault(index) ?? "")}\n");
            }
        }
    }

    private static string Value(Axis axis, double? value) => value is { } place && axis.Categories?.ElementAtOrDefault((int)place) is { } name ? Text(name) : Number(value);

    private static string Number(double? value) => value is { } number && double.IsFinite(number) ? number.ToString(CultureInfo.InvariantCulture) : "";

    private static string Text(string text) => $"\"{(text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
