using MecActors.Scenarios.Formats;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>Reads the position of each row of a table, in metres or in degrees.</summary>
internal sealed class PositionColumns
{
    private readonly Table table;
    private readonly PointColumn? point;
    private readonly Column across;
    private readonly Column up;
    private readonly Hemispheres? hemispheres;
    private readonly bool isWebMercator;

    /// <summary>Null unless only their headings suggest that x and y are metres.</summary>
    private readonly DegreeSigns? signs;
    private (double Longitude, bool IsSwapped, long Line)? first;

    public PositionColumns(Table table)
    {
        this.table = table;
        if (AxesChoice.Choose(table) is { } axes)
        {
            (across, up) = (axes.Across, axes.Up);
            isWebMercator = PositionHeadings.IsWebMercator(across.Form);
            InDegrees = axes.InDegrees || isWebMercator;
            table.Report(axes.InDegrees ? "longitude" : "x", across, UnitOf(across));
            table.Report(axes.InDegrees ? "latitude" : "y", up, UnitOf(up));
            hemispheres = axes.InDegrees ? Hemispheres.Find(table, axes) : null;
            signs = InDegrees || across.IsNamed || across.Unit is not null ? null : new DegreeSigns();
        }
        else
        {
            point = new PointColumn(table, table.Find(PositionHeadings.OneCell)!);
            (across, up, InDegrees) = (point.Column, point.Column, point.InDegrees);
            table.Report("point", point.Column, point.InWords);
        }
    }

    public bool InDegrees { get; }

    /// <summary>How many columns it reads.</summary>
    public int Count => point is not null ? 1 : hemispheres is null ? 2 : 4;

    /// <summary>Whether the current row has none, as when a receiver had no fix.</summary>
    public bool IsMissing => IsBlank(table[across]) && IsBlank(table[up]);

    public static bool IsBlank(ReadOnlySpan<char> cell) => cell is "" or "NA" or "N/A" or "NaN" or "nan" or "NULL";

    /// <summary>The current row's position: x and y, or longitude and latitude.</summary>
    public Point Read()
    {
        var position = point?.Read() ?? (InDegrees && !isWebMercator
            ? new Point(ReadAngle(across, Angles.East), ReadAngle(up, Angles.North))
            : new Point(table.Number(across, Dimensions.Length), table.Number(up, Dimensions.Length)));
        if (isWebMercator)
            position = CoordinateSystems.FromWebMercator(position);
        position = hemispheres?.Apply(table, position) ?? position;
        if (InDegrees)
            return CheckDegrees(position.X, position.Y);

        signs?.Add(position);
        return new Point(CheckMetres(position.X, across), CheckMetres(position.Y, up));
    }

    /// <summary>Warns of metres that look like degrees, once all rows have been read.</summary>
    public void Finish()
    {
        if (signs is { LookLikeDegrees: true })
        {
            table.Source.Warn(
                $"{across.Label} and {up.Label} are taken as metres, but look like degrees. If they are degrees, set "
                + $"{table.KeyFor($"{across.Entry("longitude")}, {up.Entry("latitude")}")}; "
                + $"if metres, {{ {across.Entry("x")}, {up.Entry("y")} }}.");
        }
        else if (signs is { CouldBeWebMercator: true })
        {
            const string Form = PositionHeadings.WebMercator;
            table.Source.Warn(
                $"{across.Label} and {up.Label} are taken as metres, but could be Web Mercator, whose metres are too "
                + $"long. If they are, set {table.KeyFor($"{across.Entry("x", Form)}, {up.Entry("y", Form)}")}; "
                + $"if metres, {{ {across.Entry("x")}, {up.Entry("y")} }}.");
        }
    }

    private string UnitOf(Column column) =>
        isWebMercator ? "in Web Mercator"
        : !InDegrees ? $"in {column.Unit?.Symbol ?? "m"}"
        : column.Unit is null or { Exponent: 0, Factor: 1 } ? "in degrees"
        : $"in {column.Unit.Symbol}";

    private double ReadAngle(Column column, Dimension axis) =>
        table[column].ContainsAny('\'', '\u2032', '\u2019')
        && Angles.ParseSexagesimal(table[column].ToString(), axis) is { } angle
            ? angle
            : table.Number(column, axis);

    private double CheckMetres(double metres, Column column) => Math.Abs(metres) <= Limits.CoordinateMetres
        ? metres
        : throw table.Error(
            column,
            Invariant(
                $"{Spelling.Quote(table[column])} is beyond the limit of {Limits.CoordinateMetres / 1000:N0} km."));

    private Point CheckDegrees(double longitude, double latitude)
    {
        var isSwapped = Math.Abs(latitude) is > 90 and <= 180 && Math.Abs(longitude) <= 90;
        if (isSwapped)
            (longitude, latitude) = (latitude, longitude);
        if (Math.Abs(latitude) > 90)
        {
            throw table.Error(
                up,
                $"{Spelling.Quote(table[up])} is not a latitude, which lies between -90 and 90. "
                + $"For metres, call the columns x and y, or name them so in {table.Source.KeyOf("columns")}.");
        }

        if (longitude is < -180 or > 360)
        {
            throw table.Error(
                across, $"{Spelling.Quote(table[across])} is not a longitude, which lies between -180 and 180.");
        }

        if (first is null && isSwapped)
        {
            table.Warn(
                $"{Spelling.Quote(table[up])} cannot be a latitude, "
                + "so latitude and longitude are taken to be swapped in this file.");
        }

        first ??= (longitude, isSwapped, table.Line);
        if (first.Value.IsSwapped != isSwapped)
        {
            var (swapped, straight) = isSwapped ? (table.Line, first.Value.Line) : (first.Value.Line, table.Line);
            throw table.Error(
                Invariant($"latitude and longitude seem to be swapped on line {swapped}, but not on line {straight}. ")
                + "If one of them marks a missing position, empty its cells.");
        }

        return new Point(Projection.Unwrap(longitude, first.Value.Longitude), latitude);
    }
}
