using System.Globalization;

namespace MecActors.Benchmarks.Targets;

/// <summary>How the time and the memory of loading a scenario grow with the rows of a data file.</summary>
internal static class Readers
{
    private const int Rows = 200_000;
    private const int Ues = 100;
    private const string Movement = "ues.mobility.file";

    private static readonly DateTime Start = new(2024, 5, 6, 9, 0, 0, DateTimeKind.Utc);

    private static readonly (string Name, string Key, Func<int, IEnumerable<FormattableString>> Lines)[] Formats =
    [
        ("CSV movement", Movement, Csv),
        ("GPX", Movement, Gpx),
        ("GeoJSON points", Movement, Points),
        ("One GeoJSON LineString", Movement, LineString),
        ("GeoLife", Movement, Plt),
        ("SUMO's CSV", Movement, Sumo),
        ("A request log", "ues.workload.file", Requests),
    ];

    public static IEnumerable<Row> Growth()
    {
        foreach (var (name, key, lines) in Formats)
        {
            var few = Load(key, lines(Rows));
            var many = Load(key, lines(10 * Rows));
            yield return Row.AtMost(
                Invariant($"{name}, {10 * Rows:N0} rows against {Rows:N0}"),
                Math.Max(many.Seconds / few.Seconds, many.Megabytes / few.Megabytes),
                10,
                "times",
                $"{many.Seconds:F1} against {few.Seconds:F1} s, {many.Megabytes:F0} against {few.Megabytes:F0} MB");
        }
    }

    private static (double Seconds, double Megabytes) Load(string key, IEnumerable<FormattableString> lines)
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(path, lines.Select(line => line.ToString(CultureInfo.InvariantCulture)));
            var reading = Processes.Probe("load", $"{key}={path}", "slots=1000000");
            return (reading.FrameSeconds[0], reading.MemoryBytes[0] / 1e6);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static double Latitude(int ue, int step) => 48.15 + (0.01 * Math.Sin(ue + (step / 900.0)));

    private static double Longitude(int ue, int step) => 11.56 + (0.01 * Math.Cos(ue + (step / 700.0)));

    private static IEnumerable<(int Ue, int Step)> ByTime(int rows) =>
        Enumerable.Range(0, rows).Select(row => (row % Ues, row / Ues));

    private static IEnumerable<FormattableString> Csv(int rows)
    {
        yield return $"time,id,lat,lon";
        foreach (var (ue, step) in ByTime(rows))
            yield return $"{Start.AddSeconds(step):s},{ue},{Latitude(ue, step):F6},{Longitude(ue, step):F6}";
    }

    private static IEnumerable<FormattableString> Gpx(int rows)
    {
        yield return $"<gpx><trk><trkseg>";
        for (var step = 0; step < rows; step++)
        {
            yield return $"<trkpt lat='{Latitude(0, step):F6}' lon='{Longitude(0, step):F6}'>";
            yield return $"<time>{Start.AddSeconds(step):s}Z</time></trkpt>";
        }

        yield return $"</trkseg></trk></gpx>";
    }

    private static IEnumerable<FormattableString> Points(int rows)
    {
        foreach (var (ue, step) in ByTime(rows))
        {
            yield return $$"""{"type":"Feature","properties":{"user":{{ue}},"time":"{{Start.AddSeconds(step):s}}Z"},""";
            yield return $$"""  "geometry":{"type":"Point","coordinates":""";
            yield return $"[{Longitude(ue, step):F6},{Latitude(ue, step):F6}]}}}}";
        }
    }

    private static IEnumerable<FormattableString> LineString(int rows)
    {
        yield return $$"""{"type":"Feature","geometry":{"type":"LineString","coordinates":[""";
        for (var step = 0; step < rows; step++)
            yield return $"{(step > 0 ? "," : "")}[{Longitude(0, step):F6},{Latitude(0, step):F6}]";
        yield return $$"""]},"properties":{"coordTimes":[""";
        for (var step = 0; step < rows; step++)
            yield return $"{(step > 0 ? "," : "")}\"{Start.AddSeconds(step):s}Z\"";
        yield return $"]}}}}";
    }

    private static IEnumerable<FormattableString> Plt(int rows)
    {
        yield return $"Geolife trajectory\nWGS 84\nAltitude is in Feet\nReserved 3\n0,2,255,My Track,0,0,2,8421376\n0";
        foreach (var (step, time) in Enumerable.Range(0, rows).Select(step => Start.AddSeconds(step)).Index())
        {
            yield return
                $"{Latitude(0, step):F6},{Longitude(0, step):F6},0,9,{time.ToOADate()},{time:yyyy-MM-dd,HH:mm:ss}";
        }
    }

    private static IEnumerable<FormattableString> Sumo(int rows)
    {
        yield return $"timestep_time;vehicle_id;vehicle_x;vehicle_y;vehicle_speed";
        foreach (var (ue, step) in ByTime(rows))
            yield return $"{step}.00;car.{ue};{1e3 * Math.Sin(ue + (step / 90.0)):F2};{3 * ue}.00;7.00";
    }

    private static IEnumerable<FormattableString> Requests(int rows)
    {
        yield return $"timestamp,bytes";
        for (var row = 0; row < rows; row++)
            yield return $"{Start.AddMilliseconds(10L * row):yyyy-MM-dd HH:mm:ss.fff},{1500 * (1 + (row % 7))}";
    }
}
