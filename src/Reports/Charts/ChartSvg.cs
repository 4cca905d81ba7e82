using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace MecActors.Reports.Charts;

/// <summary>Draws a chart as an SVG element that can stand in a page or be a file of its own.</summary>
internal static class ChartSvg
{
    public const double FontSize = 12.5;

    // Narrow enough for its text to stay legible when a phone scales it down.
    private const double Width = 460;
    private const double PlotHeight = 290;
    private const double LegendRowHeight = 18;
    private const double LegendSymbolWidth = 26;

    public static string Draw(Chart chart)
    {
        var canvas = new SvgCanvas();
        var height = chart.Series.Any(series => series.Points.Any(chart.CanShow))
            ? DrawPlot(chart, canvas)
            : DrawNothing(canvas);
        if (chart.Key is { } key)
        {
            canvas.DrawText(
                new ScreenPoint(Width / 2, height), Literal(key, Width - 8), Palette.Ink, "", FontSize, 0, 0,
                HorizontalAlignment.Center, VerticalAlignment.Top, null);
            height += LegendRowHeight;
        }

        var size = FormattableString.Invariant($"width=\"{Width}\" height=\"{height}\"");
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {Width} {height}" role="img"
             font-family="Helvetica,Arial,'Liberation Sans',sans-serif" fill="none" stroke-linejoin="round">
            <title>{Markup.Escape(chart.Title)}</title><rect {size} fill="#fff"/>{canvas}</svg>
            """);
    }

    /// <summary>
    /// Shortens a text in its middle to fit, and keeps OxyPlot from reading sub- and superscripts into it.
    /// </summary>
    public static string Literal(string text, double maxWidth)
    {
        var shown = text;
        for (var kept = Math.Min(text.Length / 2, 100);
            kept > 0 && SvgCanvas.WidthOf(shown, FontSize) > maxWidth;
            kept--)
        {
            shown = $"{text[..kept]}…{text[^kept..]}";
        }

        return shown.Replace("^{", "^\u2060{", StringComparison.Ordinal)
            .Replace("_{", "_\u2060{", StringComparison.Ordinal)
            .ReplaceLineEndings(" ");
    }

    private static double DrawNothing(SvgCanvas canvas)
    {
        const double Height = 80;
        canvas.DrawText(
            new ScreenPoint(Width / 2, Height / 2), "Not enough data", Palette.Rule, "", FontSize, 0, 0,
            HorizontalAlignment.Center, VerticalAlignment.Middle, null);
        return Height;
    }

    private static double DrawPlot(Chart described, SvgCanvas canvas)
    {
        var (chart, zeroX, zeroY) = ZeroPlaces.Of(described);
        var plot = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFontSize = FontSize,
            TextColor = Palette.Ink,
            PlotAreaBorderThickness = new OxyThickness(0),
            PlotType = chart.IsMap ? PlotType.Cartesian : PlotType.XY,
        };
        AddAxes(plot, chart, zeroX, zeroY);
        var spans = new PlotSpans(plot, chart.Spans ?? [], Width);
        plot.Padding = new OxyThickness(4, 10 + spans.Height, 12, 4);
        var legends = chart.Series.Select(series => IsListed(chart, series) ? Literal(series.Label, Width - 70) : null)
            .ToArray();
        for (var index = 0; index < chart.Series.Count; index++)
            new PlotSeries(plot, chart, index).Add(legends[index]);
        foreach (var reference in chart.References ?? [])
            AddReference(plot, chart, reference);

        var height = (chart.IsMap ? 1.4 * PlotHeight : PlotHeight) + spans.Height
            + AddLegend(plot, [.. legends.OfType<string>()]);
        ((IPlotModel)plot).Update(updateData: true);
        ((IPlotModel)plot).Render(canvas, new OxyRect(0, 0, Width, height));

        // OxyPlot would otherwise draw the stack trace in place of the chart.
        if (plot.GetLastPlotException() is { } cause)
            throw new RunFailedException($"The figure {chart.Name} could not be drawn: {cause.Message}", cause);

        spans.DrawLabels(canvas);
        return height;
    }

    private static bool IsListed(Chart chart, Series series) =>
        (chart.Series.Count > 1 || series.Colour is not null) && !series.IsUnlisted && series.Points.Any(chart.CanShow);

    private static void AddAxes(PlotModel plot, Chart chart, double? zeroX, double? zeroY)
    {
        var across = new List<double>();
        var up = new List<double>();
        foreach (var series in chart.Series)
        {
            across.AddRange(series.Points.Where(point => chart.FallsOff(series, point)).Select(point => point.X));
            foreach (var point in series.Points.Where(chart.CanShow))
            {
                across.Add(point.X);
                up.Add(point.Y!.Value);

                // On a logarithmic axis an interval that reaches almost to zero would squash the curves, so it runs off
                // the edge.
                if (point.Low is { } low && double.IsFinite(low))
                    up.Add(chart.Y.IsLog ? Math.Max(low, point.Y.Value / 4) : low);
                if (chart.Y.CanShow(point.High))
                    up.Add(point.High!.Value);
                if (series.Mark == Mark.Bars && chart.Y.Categories is null && !chart.X.IsLog)
                    across.AddRange([point.X - 0.5, point.X + 0.5]);
            }
        }

        foreach (var reference in chart.References ?? [])
        {
            if ((reference.IsVertical ? chart.X : chart.Y).CanShow(reference.Value))
                (reference.IsVertical ? across : up).Add(reference.Value);
        }

        across.AddRange((chart.Spans ?? []).Select(span => span.From).Where(from => chart.X.CanShow(from)));

        // The label of a horizontal line or of a point stands above it, and needs room below the top.
        if (chart.Key is not null
            || chart.References?.Any(reference => !reference.IsVertical && reference.Value >= up.Max()) is true)
        {
            up.Add(chart.Y.IsLog
                ? up.Max() * Math.Pow(up.Max() / up.Min(), 0.05)
                : up.Max() + (0.05 * (up.Max() - up.Min())));
        }

        var hasBars = chart.Series.Any(series => series.Mark == Mark.Bars);
        var liesDown = chart.Y.Categories is not null;
        plot.Axes.Add(PlotAxes.Make(chart.X, AxisPosition.Bottom, across, hasBars && liesDown, zeroX));
        plot.Axes.Add(PlotAxes.Make(chart.Y, AxisPosition.Left, up, hasBars && !liesDown, zeroY));

        // A map's shorter axis is widened to the scale of the longer one, which would crowd its own ticks.
        if (chart.IsMap && plot.Axes is [var x, var y])
            x.MajorStep = x.MinorStep = y.MajorStep = y.MinorStep = Math.Max(x.MajorStep, y.MajorStep);
    }

    private static void AddReference(PlotModel plot, Chart chart, ReferenceLine reference)
    {
        if (!(reference.IsVertical ? chart.X : chart.Y).CanShow(reference.Value))
            return;

        plot.Annotations.Add(new LineAnnotation
        {
            Type = reference.IsVertical ? LineAnnotationType.Vertical : LineAnnotationType.Horizontal,
            X = reference.Value,
            Y = reference.Value,
            Color = Palette.Rule,
            LineStyle = LineStyle.Dash,
            Text = Literal(reference.Label, maxWidth: 200),
            TextColor = Palette.Rule,
            FontSize = FontSize - 1.5,
            TextMargin = 4,
            TextPadding = 3,
            TextLinePosition = 0,
            TextHorizontalAlignment = HorizontalAlignment.Left,
            TextVerticalAlignment = VerticalAlignment.Bottom,
            Layer = AnnotationLayer.BelowSeries,
        });
    }

    // Returns the height that the legend takes, so that the plot keeps its own however many series there are.
    private static double AddLegend(PlotModel plot, string[] labels)
    {
        if (labels.Length == 0)
            return 0;

        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = FontSize,
            LegendSymbolLength = LegendSymbolWidth,
            LegendItemSpacing = 14,
            LegendLineSpacing = 3,
            LegendMargin = 4,
            LegendPadding = 2,
        });

        var rows = 1;
        var used = 0.0;
        foreach (var width in labels.Select(label => SvgCanvas.WidthOf(label, FontSize) + LegendSymbolWidth + 18))
            (rows, used) = used > 0 && used + width > Width - 70 ? (rows + 1, width) : (rows, used + width);
        return 8 + (rows * LegendRowHeight);
    }
}
