using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace MecActors.Reports.Charts;

/// <summary>Adds one series of a chart to a plot whose axes are set.</summary>
internal sealed class PlotSeries(PlotModel plot, Chart chart, int index)
{
    private const double BarsWidth = 0.76;

    private readonly Series series = chart.Series[index];
    private readonly OxyColor colour = Palette.Colour(chart.Series[index].Colour ?? index);
    private readonly int cue = chart.Series[index].Cue ?? index;

    public void Add(string? legend)
    {
        XYAxisSeries drawn = series.Mark == Mark.Bars ? Bars() : Line();
        drawn.Title = legend;
        plot.Series.Add(drawn);
        AddIntervals();
        AddLabels();
    }

    private LineSeries Line()
    {
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = 1.7,
            Dashes = Palette.Dash(cue),
            MinimumSegmentLength = 0.5,
        };
        for (var at = 0; at < series.Points.Count; at++)
        {
            var point = series.Points[at];
            if (series.Mark == Mark.Steps && at > 0 && chart.CanShow(series.Points[at - 1]) && chart.X.CanShow(point.X))
                line.Points.Add(new DataPoint(point.X, series.Points[at - 1].Y!.Value));
            line.Points.Add(chart.CanShow(point) ? new DataPoint(point.X, point.Y!.Value)
                : chart.FallsOff(series, point) ? new DataPoint(point.X, plot.Axes[1].Minimum)
                : DataPoint.Undefined);
            if (series.Mark == Mark.Links && at % 2 == 1)
                line.Points.Add(DataPoint.Undefined);
        }

        if (series.Mark == Mark.Links)
        {
            line.Color = OxyColor.FromAColor(120, colour);
            line.StrokeThickness = 0.8;
            line.Dashes = null;
        }
        if (series.Mark == Mark.Band)
        {
            line.Color = OxyColor.FromAColor(64, colour);
            line.StrokeThickness = 7;
            line.Dashes = null;
        }
        if (series.Mark is Mark.Points or Mark.Dots)
        {
            line.LineStyle = LineStyle.None;
            line.StrokeThickness = 0;
        }

        // A line through one point would be invisible.
        if (series.Mark is Mark.LineAndPoints or Mark.Points or Mark.Dots
            || (series.Points.Count(chart.CanShow) == 1 && !chart.FallsOff(series, series.Points[^1])))
        {
            SetMarkers(line);
        }

        return line;
    }

    private void SetMarkers(LineSeries line)
    {
        line.MarkerType = Palette.Marker(cue);
        line.MarkerFill = colour;
        line.MarkerSize = series.Mark switch { Mark.Dots => 2.2, Mark.Points => 3.8, _ => 3 };
        if (line.MarkerType is MarkerType.Cross or MarkerType.Plus or MarkerType.Star)
        {
            line.MarkerStroke = colour;
            line.MarkerStrokeThickness = 1.4;
            line.MarkerSize *= 1.3;
        }
    }

    private RectangleBarSeries Bars()
    {
        var bars = new RectangleBarSeries { FillColor = colour, StrokeThickness = 0, LabelFormatString = null };
        var half = 0.47 * BarsWidth / chart.Series.Count(other => other.Mark == Mark.Bars);
        foreach (var point in series.Points.Where(chart.CanShow))
        {
            var x = point.X;
            var y = point.Y!.Value;
            bars.Items.Add(chart.Y.Categories is null
                ? new RectangleBarItem(
                    x + Offset() - half, chart.Y.IsLog ? plot.Axes[1].Minimum : 0, x + Offset() + half, y)
                : new RectangleBarItem(
                    chart.X.IsLog ? plot.Axes[0].Minimum : 0, y + Offset() - half, x, y + Offset() + half));
        }

        return bars;
    }

    // From a whole position to the middle of this series' bar.
    private double Offset()
    {
        if (series.Mark != Mark.Bars)
            return 0;

        var barsBefore = chart.Series.Take(index).Count(other => other.Mark == Mark.Bars);
        return BarsWidth * (((barsBefore + 0.5) / chart.Series.Count(other => other.Mark == Mark.Bars)) - 0.5);
    }

    private void AddIntervals()
    {
        var ink = series.Mark == Mark.Bars ? Palette.Ink : colour;
        var whiskers = new LineSeries
        {
            Color = ink,
            StrokeThickness = 1,
            MinimumSegmentLength = 0,
            MarkerType = MarkerType.Custom,
            MarkerOutline = [new(-3, -0.5), new(3, -0.5), new(3, 0.5), new(-3, 0.5)],
            MarkerSize = 1,
            MarkerFill = ink,
            MarkerStrokeThickness = 0,
        };
        foreach (var point in series.Points)
        {
            if (!chart.CanShow(point) || point.Low is not { } low || !double.IsFinite(low)
                || !chart.Y.CanShow(point.High))
            {
                continue;
            }

            whiskers.Points.Add(
                new DataPoint(point.X + Offset(), chart.Y.IsLog ? Math.Max(low, plot.Axes[1].Minimum / 10) : low));
            whiskers.Points.Add(new DataPoint(point.X + Offset(), point.High!.Value));
            whiskers.Points.Add(DataPoint.Undefined);
        }

        if (whiskers.Points.Count > 0)
            plot.Series.Add(whiskers);
    }

    private void AddLabels()
    {
        if (series.PointLabels is null)
            return;

        var leftmost = chart.Series.SelectMany(each => each.Points).Where(chart.CanShow).Min(point => (double?)point.X);
        for (var at = 0; at < Math.Min(series.Points.Count, series.PointLabels.Count); at++)
        {
            if (!chart.CanShow(series.Points[at]) || series.PointLabels[at].Length == 0)
                continue;

            // Off the whisker, and on the side that the plot has room on.
            var side = chart.IsMap ? 0 : series.Points[at].X > leftmost ? -1 : 1;
            plot.Annotations.Add(new TextAnnotation
            {
                Text = ChartSvg.Literal(series.PointLabels[at], maxWidth: 120),
                TextPosition = new DataPoint(series.Points[at].X, series.Points[at].Y!.Value),
                Offset = new ScreenVector(4 * side, side == 0 ? -5 : -2),
                TextHorizontalAlignment = side == 0 ? HorizontalAlignment.Center
                    : side < 0 ? HorizontalAlignment.Right
                    : HorizontalAlignment.Left,
                TextColor = side == 0 ? Palette.Ink : colour,
                FontSize = side == 0 ? ChartSvg.FontSize - 1.5 : ChartSvg.FontSize,
                StrokeThickness = 0,
                Padding = new OxyThickness(0),
                ClipByXAxis = false,
                ClipByYAxis = false,
            });
        }
    }
}
