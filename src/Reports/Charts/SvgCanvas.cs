using System.Globalization;
using System.Text;
using OxyPlot;

namespace MecActors.Reports.Charts;

/// <summary>
/// Takes OxyPlot's drawing as SVG elements. OxyPlot's own exporter numbers its clip paths from 1 in each figure, so
/// that figures in one page would clip each other, and it writes several times the bytes.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly StringBuilder svg = new();

    public SvgCanvas() => RendersToScreen = false;

    /// <summary>
    /// From the metrics of Helvetica, which OxyPlot carries, so no font is opened. Arial and Liberation Sans share
    /// them.
    /// </summary>
    public static double WidthOf(string text, double fontSize)
    {
        // The metrics end with Latin-1. Letters of other alphabets count as an n, and ideographs as a W.
        var latin = text.ToCharArray();
        for (var index = 0; index < latin.Length; index++)
            latin[index] = latin[index] switch { < '\u007F' and var ascii => ascii, < '\u2E80' => 'n', _ => 'W' };
        StandardFonts.Helvetica.RegularFont.Measure(new string(latin), fontSize, out var width, out _);
        return width;
    }

    public override string ToString() => svg.ToString();

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text)
            ? OxySize.Empty
            : new OxySize(WidthOf(text, fontSize) - ExponentMarkupWidth(text, fontSize), 1.15 * fontSize);

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight,
        double rotation, HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
            return;

        // Editors and converters ignore dominant-baseline, so the baseline is placed here.
        var drop = fontSize
            * verticalAlignment switch { VerticalAlignment.Top => 0.92, VerticalAlignment.Middle => 0.35, _ => -0.23 };
        svg.Append(
            Invariant,
            $"<text x=\"{Round(p.X)}\" y=\"{Round(p.Y + drop)}\" font-size=\"{Round(fontSize)}\" fill=\"{Hex(fill)}\"");
        if (horizontalAlignment != HorizontalAlignment.Left)
        {
            svg.Append(
                horizontalAlignment == HorizontalAlignment.Center ? " text-anchor=\"middle\"" : " text-anchor=\"end\"");
        }

        if (rotation != 0)
            svg.Append(Invariant, $" transform=\"rotate({Round(rotation)} {Round(p.X)} {Round(p.Y)})\"");
        svg.Append('>').Append(Markup.Escape(text)).Append("</text>");
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
        svg.Append("<path d=\"");
        Trace(points, pointsPerStroke: int.MaxValue);
        Paint(OxyColors.Undefined, stroke, thickness, dashArray);
    }

    public override void DrawLineSegments(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
        if (points.Count == 0)
            return;
        svg.Append("<path d=\"");
        Trace(points, pointsPerStroke: 2);
        Paint(OxyColors.Undefined, stroke, thickness, dashArray);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
        svg.Append("<path d=\"");
        Trace(points, pointsPerStroke: int.MaxValue);
        svg.Append('Z');
        Paint(fill, stroke, thickness, dashArray);
    }

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        svg.Append(
            Invariant,
            $"<circle cx=\"{Round(rect.Center.X)}\" cy=\"{Round(rect.Center.Y)}\" r=\"{Round(rect.Width / 2)}");
        Paint(fill, stroke, thickness, dashes: null);
    }

    // A nested viewport clips without needing an id.
    protected override void SetClip(OxyRect clippingRectangle)
    {
        var x = Round(clippingRectangle.Left);
        var y = Round(clippingRectangle.Top);
        var width = Round(clippingRectangle.Width);
        var height = Round(clippingRectangle.Height);
        svg.Append(
            Invariant,
            $"<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\">");
    }

    protected override void ResetClip() => svg.Append("</svg>");

    // OxyPlot measures a tick's label with the markup of its exponent, which it does not draw.
    private static double ExponentMarkupWidth(string text, double fontSize) =>
        text.Contains("^{", StringComparison.Ordinal) ? WidthOf("^{}", fontSize) : 0;

    private static string Round(double value) => (Math.Round(Math.Clamp(value, -1e6, 1e6), 1) + 0).ToString(Invariant);

    private static string Hex(OxyColor colour) =>
        "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B, colour.A], 0, colour.A == byte.MaxValue ? 3 : 4);

    private void Trace(IList<ScreenPoint> points, int pointsPerStroke)
    {
        for (var index = 0; index < points.Count; index++)
        {
            svg.Append(index % pointsPerStroke == 0 ? 'M' : ' ')
                .Append(Round(points[index].X))
                .Append(',')
                .Append(Round(points[index].Y));
        }
    }

    // Closes the attribute that holds the shape, and the element.
    private void Paint(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        if (fill.IsVisible())
            svg.Append("\" fill=\"").Append(Hex(fill));
        if (stroke.IsVisible() && thickness > 0)
            svg.Append("\" stroke=\"").Append(Hex(stroke)).Append("\" stroke-width=\"").Append(Round(thickness));
        if (dashes is { Length: > 0 })
        {
            svg.Append("\" stroke-dasharray=\"")
                .AppendJoin(' ', Array.ConvertAll(dashes, dash => Round(dash * thickness)));
        }

        svg.Append("\"/>");
    }
}
