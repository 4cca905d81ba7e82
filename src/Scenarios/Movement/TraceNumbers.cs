using System.Globalization;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;

namespace MecActors.Scenarios.Movement;

/// <summary>
/// Reads the numbers of the formats that are not tables. Some tools write them with their locale's decimal comma.
/// </summary>
internal sealed class TraceNumbers(InputFile file, bool commaIsLikely = false)
{
    private readonly DecimalMarks marks = new(file, commaIsLikely);

    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (text.ContainsAny(',', '\u2212'))
            text = text.ToString().Replace(',', '.').Replace('\u2212', '-');
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    public double Time(ReadOnlySpan<char> text, long line) => Read(text, line, "a time", 0, Limits.TraceSeconds);

    public double TimeOrClock(ReadOnlySpan<char> text, long line) =>
        (text.Contains(':') ? ClockText.Parse(text.ToString()) : null) ?? Time(text, line);

    public double Coordinate(ReadOnlySpan<char> text, long line) =>
        Read(text, line, "a coordinate", -Limits.CoordinateMetres, Limits.CoordinateMetres);

    public double Speed(ReadOnlySpan<char> text, long line) => Read(text, line, "a speed", 0, double.MaxValue);

    public void Finish() => marks.Finish();

    private double Read(ReadOnlySpan<char> text, long line, string what, double min, double max)
    {
        if (!TryParse(text, out var value) || !double.IsFinite(value))
            throw file.Error(line, $"{Spelling.Quote(text)} stands where {what} is needed, but is not a number.");
        if (value < min || value > max)
        {
            throw file.Error(
                line,
                $"{Spelling.Quote(text)} is "
                + $"{(value < 0 && min == 0 ? "negative, which cannot be" : "too large for")} {what}.");
        }

        marks.Note(text, line);
        return value + 0.0;
    }
}
