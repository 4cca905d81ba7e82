using OxyPlot;
using OxyPlot.Annotations;

namespace MecActors.Reports.Charts;

/// <summary>
/// Marks a chart's spans on a plot whose axes are set: shaded behind the curves, and each as a labelled bar above the
/// plot. One without an end is a line and an arrow. Where labels crowd, they shrink to their tags, and then thin out.
/// </summary>
internal sealed class PlotSpans
{
    private const int MaxRows = 4;
    private const int MaxEdgedSpans = 20;
    private const double RowHeight = 21;
    private const double FontSize = ChartSvg.FontSize - 1.5;
    private const double MaxLabelWidth = 150;
    private const double ArrowWidth = 7;
    private const double Gap = 5;

    /// <summary>The most of the drawing's width that the vertical axis and the margins take.</summary>
    private const double AxisWidth = 95;

    private readonly PlotModel plot;
    private readonly AxisSpan[] spans;
    private readonly double plotWidth;
    private readonly Placed[] placed;

    public PlotSpans(PlotModel plot, IEnumerable<AxisSpan> all, double width)
    {
        this.plot = plot;
        spans = [.. all.Where(span => span.From >= Start && span.From <= End).OrderBy(span => span.From)];
        plotWidth = width - AxisWidth;
        placed = InRows(span => $"{span.Tag} {span.Label}") ?? InRows(span => span.Tag) ?? InOneRow();
        AddShades();
    }

    /// <summary>What the labels take above the plot.</summary>
    public double Height => placed.Length == 0 ? 0 : RowHeight * (1 + placed.Max(each => each.Row));

    private double Start => plot.Axes[0].Minimum;

    private double End => plot.Axes[0].Maximum;

    /// <summary>The plot must have been drawn.</summary>
    public void DrawLabels(SvgCanvas canvas)
    {
        var area = plot.PlotArea;
        var drawn = new HashSet<(double, double, int)>();
        foreach (var (span, row, text, textLeft) in placed)
        {
            var left = plot.Axes[0].Transform(span.From);
            var right = span.To is { } to ? Math.Max(left + 1, plot.Axes[0].Transform(Math.Min(to, End))) : left;
            var bottom = area.Top - 1 - (row * RowHeight);
            ScreenPoint[] outline = span.To is null
                ? [new(left, bottom + 1), new(left, bottom - 5), new(left + ArrowWidth, bottom - 2)]
                : [new(left, bottom), new(left, bottom - 3), new(right, bottom - 3), new(right, bottom)];
            if (drawn.Add((Math.Round(left), Math.Round(right), row)))
                canvas.DrawPolygon(outline, Palette.ShadeInk, OxyColors.Undefined, 0, default, [], default);
            canvas.DrawText(
                new ScreenPoint(area.Left + (textLeft * area.Width / plotWidth), bottom - 4), text, Palette.ShadeInk,
                "", FontSize, 0, 0, HorizontalAlignment.Left, VerticalAlignment.Bottom, null);
        }
    }

    // From the left of the narrowest plot that there may be, so that labels which fit there fit any.
    private double OffsetOf(double value) => (Math.Min(value, End) - Start) / (End - Start) * plotWidth;

    private (double Left, double Right) TextOf(AxisSpan span, string text)
    {
        var width = SvgCanvas.WidthOf(text, FontSize);
        var left = Math.Min(OffsetOf(span.From), plotWidth - width);
        return (left, left + width);
    }

    private Placed[]? InRows(Func<AxisSpan, string> label)
    {
        List<double> rowEnds = [];
        List<Placed> rows = [];
        foreach (var span in spans)
        {
            var text = ChartSvg.Literal(label(span), MaxLabelWidth);
            var (left, right) = TextOf(span, text);
            var row = rowEnds.FindIndex(end => end + Gap <= left);
            if (row < 0 && rowEnds.Count == MaxRows)
                return null;
            if (row < 0)
            {
                row = rowEnds.Count;
                rowEnds.Add(0);
            }

            rowEnds[row] = Math.Max(right, OffsetOf(span.To ?? span.From));
            rows.Add(new Placed(span, row, text, left));
        }

        return [.. rows];
    }

    private Placed[] InOneRow()
    {
        var taken = double.NegativeInfinity;
        return Array.ConvertAll(spans, span =>
        {
            var text = ChartSvg.Literal(span.Tag, MaxLabelWidth);
            var (left, right) = TextOf(span, text);
            if (taken + (3 * Gap) > left)
                return new Placed(span, Row: 0, "", left);
            taken = right;
            return new Placed(span, Row: 0, text, left);
        });
    }

    private void AddShades()
    {
        var pixel = (End - Start) / plotWidth;
        var areEdged = spans.Length <= MaxEdgedSpans;
        RectangleAnnotation? shade = null;
        foreach (var span in spans)
        {
            var to = Math.Max(span.To ?? 0, span.From + (pixel / 2));
            if (span.From <= shade?.MaximumX)
            {
                shade.MaximumX = Math.Max(shade.MaximumX, to);
                continue;
            }

            plot.Annotations.Add(shade = new RectangleAnnotation
            {
                MinimumX = span.From,
                MaximumX = to,
                Fill = Palette.Shade,
                Layer = AnnotationLayer.BelowAxes,
            });
        }

        // Paper may lose the shade, and it does not show where one span begins within another.
        foreach (var span in areEdged ? spans : [])
        {
            plot.Annotations.Add(new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = span.From,
                Color = Palette.ShadeInk,
                StrokeThickness = 0.7,
                LineStyle = LineStyle.Solid,
                Layer = AnnotationLayer.BelowSeries,
            });
        }
    }

    /// <summary>Rows count upwards from the plot.</summary>
    private sealed record Placed(AxisSpan Span, int Row, string Text, double TextLeft);
}
