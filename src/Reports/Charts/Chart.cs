using System.Text.Json.Serialization;

namespace MecActors.Reports.Charts;

/// <summary>What a figure shows, apart from how it is drawn. Every text in it is plain text.</summary>
/// <param name="Name">The name of its files: lower-case letters, digits and hyphens.</param>
/// <param name="Title">A few words above it.</param>
/// <param name="Caption">How to read it, and what it leaves out.</param>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Series">Drawn in this order.</param>
/// <param name="References">Limits and expected values to compare with.</param>
/// <param name="IsMap">Whether a unit is as long on one axis as on the other.</param>
/// <param name="Key">A line within the drawing that says what its points' marks mean.</param>
/// <param name="Spans">Marked along the horizontal axis, in the order of their starts.</param>
internal sealed record Chart(
    string Name,
    string Title,
    string Caption,
    Axis X,
    Axis Y,
    IReadOnlyList<Series> Series,
    IReadOnlyList<ReferenceLine>? References = null,
    bool IsMap = false,
    string? Key = null,
    IReadOnlyList<AxisSpan>? Spans = null)
{
    /// <summary>Whether the point has a value, and one that a logarithmic axis has a place for.</summary>
    public bool CanShow(Datum point) => X.CanShow(point.X) && Y.CanShow(point.Y);

    /// <summary>Whether the point is a step down to zero, which leaves a logarithmic axis by its lower edge.</summary>
    public bool FallsOff(Series series, Datum point) =>
        series.Mark == Mark.Steps && Y is { IsLog: true, HasZero: false } && point.Y == 0 && X.CanShow(point.X);
}

/// <param name="Label">The quantity.</param>
/// <param name="Unit">Empty for a pure number.</param>
/// <param name="IsLog">
/// Values of zero or less are then left out of the drawing, with a note, and stay in the CSV file.
/// </param>
/// <param name="Minimum">Null to fit the data, as with the maximum.</param>
/// <param name="Maximum">The upper end.</param>
/// <param name="Categories">
/// The names of the values 0, 1, 2 and so on. On the vertical axis they make bars lie down.
/// </param>
/// <param name="HasZero">Gives zero a place of its own, below the decades of a logarithmic axis.</param>
internal sealed record Axis(
    string Label,
    string Unit = "",
    bool IsLog = false,
    double? Minimum = null,
    double? Maximum = null,
    IReadOnlyList<string>? Categories = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool HasZero = false)
{
    [JsonIgnore]
    public string Heading => Unit.Length == 0 ? Label : $"{Label} ({Unit})";

    public bool CanShow(double? value) =>
        value is { } number && double.IsFinite(number) && (!IsLog || number > 0 || (HasZero && number == 0));
}

[JsonConverter(typeof(JsonStringEnumConverter<Mark>))]
internal enum Mark
{
    /// <summary>A line, told from others by its dashes.</summary>
    Line,

    /// <summary>A line with a marker on each point.</summary>
    LineAndPoints,

    /// <summary>A broad, pale line, for a model that lies under the measurements.</summary>
    Band,

    /// <summary>Each value holds until the next point, as in a distribution function.</summary>
    Steps,

    Points,

    /// <summary>Small points, for hundreds of them.</summary>
    Dots,

    /// <summary>Thin lines from the first point to the second, the third to the fourth, and so on.</summary>
    Links,

    /// <summary>At whole positions; those of several series stand side by side.</summary>
    Bars,
}

/// <param name="Label">
/// Its name in the legend, which a single series that no colour was chosen for goes without, and in the CSV file.
/// </param>
/// <param name="Mark">How it is drawn.</param>
/// <param name="Points">In the order in which a line joins them.</param>
/// <param name="Colour">Its place in the palette; by default its place in the chart.</param>
/// <param name="Cue">
/// The same for its dashes and markers, which tell series apart without colour. Cue 0 is a solid line.
/// </param>
/// <param name="PointLabels">A short text beside each point.</param>
/// <param name="IsUnlisted">Keeps it out of the legend.</param>
internal sealed record Series(
    string Label,
    Mark Mark,
    IReadOnlyList<Datum> Points,
    int? Colour = null,
    int? Cue = null,
    IReadOnlyList<string>? PointLabels = null,
    bool IsUnlisted = false);

/// <summary>A point, with an interval around Y if it has one. Without Y it is a gap in its line.</summary>
[JsonConverter(typeof(DatumConverter))]
internal sealed record Datum(double X, double? Y, double? Low = null, double? High = null);

/// <summary>A labelled line across the chart, at a value of Y or, if it is vertical, of X.</summary>
internal sealed record ReferenceLine(string Label, double Value, bool IsVertical = false);

/// <summary>A stretch of the horizontal axis, such as the time of an event.</summary>
/// <param name="Tag">A few characters that stand for it, also where there is no room for more.</param>
/// <param name="Label">A few words to follow them.</param>
/// <param name="From">Where it begins.</param>
/// <param name="To">Where it ends; null if it does not.</param>
internal sealed record AxisSpan(string Tag, string Label, double From, double? To = null);
