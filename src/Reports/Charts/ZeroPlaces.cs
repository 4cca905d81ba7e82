namespace MecActors.Reports.Charts;

/// <summary>A chart whose zeros are moved to where its logarithmic axes draw them.</summary>
/// <param name="Chart">Only to be drawn: its points are no longer the data.</param>
/// <param name="X">The place of zero on the horizontal axis; null if it needs none.</param>
/// <param name="Y">The same on the vertical axis.</param>
internal sealed record ZeroPlaces(Chart Chart, double? X, double? Y)
{
    public static ZeroPlaces Of(Chart chart)
    {
        var points = chart.Series.SelectMany(series => series.Points).Where(chart.CanShow);
        var x = PlaceOn(chart.X, points.Select(point => point.X));
        var y = PlaceOn(chart.Y, points.Select(point => point.Y!.Value));
        var moved = chart with
        {
            X = chart.X with { HasZero = false },
            Y = chart.Y with { HasZero = false },
            Series = [.. chart.Series.Select(series => series with { Points = [.. series.Points.Select(Move)] })],
        };
        return new ZeroPlaces(moved, x, y);

        Datum Move(Datum point) => point with
        {
            X = point.X == 0 ? x ?? 0 : point.X,
            Y = point.Y == 0 ? y ?? 0 : point.Y,
            Low = point.Low < y ? y : point.Low,
        };
    }

    // A decade below that of the least other value.
    private static double? PlaceOn(Axis axis, IEnumerable<double> values) =>
        axis is { IsLog: true, HasZero: true } && values.Contains(0)
            ? Math.Pow(10, Math.Floor(Math.Log10(values.Where(value => value > 0).DefaultIfEmpty(1).Min())) - 1)
            : null;
}
