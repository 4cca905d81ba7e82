using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace MecActors.Reports.Charts;

/// <summary>Gives an axis its range, ticks and labels.</summary>
internal static class PlotAxes
{
    private const int MaxCategoryLabels = 30;

    /// <param name="axis">Its description.</param>
    /// <param name="position">Bottom or left.</param>
    /// <param name="values">All that it has to hold; at least one.</param>
    /// <param name="carriesBars">Whether bars grow along it, and so need it to start at zero.</param>
    /// <param name="zero">The power of ten that stands for zero on a logarithmic axis, if one does.</param>
    public static OxyPlot.Axes.Axis Make(
        Axis axis, AxisPosition position, List<double> values, bool carriesBars, double? zero)
    {
        OxyPlot.Axes.Axis made = axis.Categories is { } names ? Categorical(names, position)
            : axis.IsLog ? Logarithmic(axis, values.Min(), values.Max(), carriesBars, zero)
            : Linear(axis, values, carriesBars);
        made.Position = position;
        made.Title = ChartSvg.Literal(axis.Heading, maxWidth: position == AxisPosition.Left ? 270 : 390);
        made.ClipTitle = false;
        made.AxisTitleDistance = 11;
        made.AxislineStyle = LineStyle.Solid;
        made.AxislineColor = Palette.Rule;
        made.TicklineColor = Palette.Rule;
        made.MajorGridlineColor = Palette.Grid;
        made.MajorGridlineStyle = axis.Categories is null ? LineStyle.Solid : LineStyle.None;
        made.MajorTickSize = 4;
        made.MinorTickSize = axis.IsLog ? 2 : 0;
        return made;
    }

    private static LinearAxis Categorical(IReadOnlyList<string> names, AxisPosition position)
    {
        var step = Math.Max(1, Math.Ceiling((double)names.Count / MaxCategoryLabels));
        var isCrowded = position == AxisPosition.Bottom
            && names.Any(name => SvgCanvas.WidthOf(name, ChartSvg.FontSize) > 360 * step / names.Count);
        var isVertical = position == AxisPosition.Left;
        return new LinearAxis
        {
            Minimum = -0.6,
            Maximum = names.Count - 0.4,
            MajorStep = step,
            MinorStep = step,
            Angle = isCrowded ? -35 : 0,
            StartPosition = isVertical ? 1 : 0,
            EndPosition = isVertical ? 0 : 1,
            LabelFormatter = value => names.ElementAtOrDefault((int)Math.Round(value)) is { } name
                ? ChartSvg.Literal(name, isCrowded ? 110 : 190)
                : "",
        };
    }

    private static LinearAxis Linear(Axis axis, List<double> values, bool carriesBars)
    {
        var min = axis.Minimum ?? values.Min();
        var max = axis.Maximum ?? values.Max();
        if (carriesBars)
        {
            min = Math.Min(min, 0);
            max = Math.Max(max, 0);
        }

        // Differences in the last digits are rounding, and must not fill the chart as if they were a trend.
        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        var isFlat = max - min <= 1e-6 * size;
        var margin = isFlat ? (size > 0 ? 0.1 * size : 1) : 0.04 * (max - min);
        var minimum = axis.Minimum ?? (min == 0 && carriesBars ? 0 : min - (size > 0 ? margin : 0.04));
        var maximum = Math.Max(axis.Maximum ?? (max + margin), minimum + (margin / 2));
        var step = RoundStep((maximum - minimum) / 7);
        if (!isFlat && values.TrueForAll(double.IsInteger))
            step = Math.Max(1, step);
        var labelSize = Math.Max(size, step);
        return new LinearAxis
        {
            Minimum = minimum,
            Maximum = maximum,
            MajorStep = step,
            MinorStep = step,
            LabelFormatter = value => Plain(value, step, labelSize),
        };
    }

    private static DecadeAxis Logarithmic(Axis axis, double min, double max, bool carriesBars, double? zero)
    {
        var fixedMin = axis.CanShow(axis.Minimum) ? axis.Minimum : null;
        var fixedMax = axis.CanShow(axis.Maximum) ? axis.Maximum : null;
        min = fixedMin ?? min;
        max = fixedMax ?? Math.Max(max, 100 * zero ?? 0);
        var margin = Math.Pow(10, Math.Max(0.04 * Math.Log10(max / min), max / min < 1.1 ? 0.1 : 0));
        var minimum = fixedMin ?? (carriesBars ? Math.Pow(10, Math.Ceiling(Math.Log10(min / 2)) - 1) : min / margin);
        var maximum = Math.Max(fixedMax ?? (max * margin), 1.1 * minimum);
        var isPlain = (10 * zero ?? minimum) > (zero is null ? 2e-3 : 9e-4) && maximum < 1e7;
        return new DecadeAxis(zero)
        {
            Minimum = minimum,
            Maximum = maximum,
            LabelFormatter = value => value == zero ? "0" : isPlain ? Label(value) : Power(value),
        };

        // Beside 10k, 5000 is written 5k.
        string Label(double value) =>
            Plain(value, step: 0, size: value is >= 1e3 and < 1e4 && maximum >= 1e4 ? 1e4 : value);
    }

    private static double RoundStep(double min)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(min)));
        return decade * (min / decade) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    private static string Plain(double value, double step, double size) =>
        Math.Abs(value) < step / 2 ? "0" : size switch
        {
            < 1e-3 or >= 1e12 => Power(value),
            >= 1e9 => Digits(value / 1e9) + "G",
            >= 1e6 => Digits(value / 1e6) + "M",
            >= 1e4 => Digits(value / 1e3) + "k",
            _ => Digits(value),
        };

    private static string Power(double value)
    {
        var exponent = Math.Floor(Math.Log10(Math.Abs(value)) + 1e-9);
        var factor = Digits(value / Math.Pow(10, exponent));
        return exponent == 0 ? factor : $"{(factor == "1" ? "" : factor + "×")}10^{{{Digits(exponent)}}}";
    }

    private static string Digits(double value) =>
        value.ToString("0.#########", CultureInfo.InvariantCulture).Replace('-', '−');

    /// <summary>
    /// Labels round values only, also where the range is less than a decade or more than there is room for.
    /// </summary>
    private sealed class DecadeAxis(double? zero) : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            var decades = Math.Log10(Maximum) - Math.Log10(Minimum);
            if (decades < 0.8)
            {
                majorLabelValues = majorTickValues = AxisUtilities.CreateTickValues(
                    Minimum, Maximum, RoundStep((Maximum - Minimum) / 6));
                minorTickValues = [];
                return;
            }

            var stride = (int)Math.Ceiling(decades / 8);
            var major = new List<double>();
            var minor = new List<double>();
            for (var exponent = (int)Math.Floor(Math.Log10(Minimum));
                exponent <= Math.Log10(Maximum) + 1e-9;
                exponent++)
            {
                for (var digit = 1; digit <= (stride > 1 ? 1 : 9); digit++)
                {
                    var value = digit * Math.Pow(10, exponent);
                    var isMajor = digit == 1 ? exponent % stride == 0 : decades < 2.2 && digit is 2 or 5;
                    if (value >= Minimum * (1 - 1e-9) && value <= Maximum * (1 + 1e-9))
                        (isMajor ? major : minor).Add(value);
                }
            }

            if (zero is { } place)
            {
                major = [place, .. major.Where(value => value > 9.9 * place)];
                minor.RemoveAll(value => value < 9.9 * place);
            }

            majorLabelValues = major;
            majorTickValues = major;
            minorTickValues = minor;
        }
    }
}
