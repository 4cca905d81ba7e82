using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Movement;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>The files that give a scenario its positions, brought into one plane.</summary>
internal sealed class ScenarioFiles
{
    private readonly KeyValues values;
    private readonly List<string> warnings;
    private readonly List<(InputFile File, bool InDegrees, Bounds Bounds)> sources = [];

    public ScenarioFiles(KeyValues values, List<string> warnings)
    {
        this.values = values;
        this.warnings = warnings;
        Servers = DataSource.Of(values, ServerSource, warnings) is { } sites ? PositionFile.OfServers(sites) : null;
        Ues = DataSource.Of(values, UeSource, warnings) is { } ues ? UePositions.Read(ues, values) : null;
        foreach (var positions in new[] { Servers, Ues }.OfType<PositionFile>())
        {
            sources.Add((positions.File, positions.InDegrees, Bounds.Of(positions.Points)));
            WarnOfOutliers(positions);
        }

        if (TraceOwner(values, MovementFile, [Step, Start, MaxGap, .. MovementSource.Options]) is { } owner)
        {
            Movement = MovementFiles.Read(
                DataSource.Of(owner, MovementSource, warnings)!,
                new TraceOptions(owner.Get(Step), values.Get(Slot), owner.Get(MaxGap)));
            MovementStartSeconds = Movement.Clock.SecondsAt(owner.Get(Start));
            sources.Add((Movement.File, Movement.InDegrees, Movement.Bounds));
        }

        CheckUnits();
        Projection = sources is [{ InDegrees: true }, ..]
            ? new Projection([.. sources.Select(source => source.Bounds)])
            : null;
    }

    public PositionFile? Servers { get; }

    public PositionFile? Ues { get; }

    public NodePaths? Movement { get; }

    /// <summary>Null if the files are in metres.</summary>
    public Projection? Projection { get; }

    /// <summary>The time in <see cref="Movement"/> of the run's first slot.</summary>
    public double MovementStartSeconds { get; }

    /// <summary>The scenario or group that names a trace, if one does. All that do must agree on it.</summary>
    public static KeyValues? TraceOwner(KeyValues values, Key<InputFile?> file, params Key[] options)
    {
        KeyValues[] owners = [.. values.Groups.Prepend(values).Where(owner => owner.Applies(file))];
        foreach (var owner in owners)
        {
            if (options.Prepend(file)
                .FirstOrDefault(key => key.Format(owner) != key.Format(owners[0])) is { } differing)
            {
                throw owner.Error(
                    $"this differs from {owners[0].NameOf(differing)}, but a scenario takes only one such trace.",
                    differing);
            }
        }

        return owners.FirstOrDefault();
    }

    public Point ToMetres(Point point) => Projection?.ToMetres(point) ?? point;

    public Area ChooseArea()
    {
        var bounds = Bounds.Of(new[] { Servers, Ues }.SelectMany(positions => positions?.Points ?? [])
            .Concat(Movement?.Bounds.Outline() ?? [])
            .Select(ToMetres));
        var (x, width) = ChooseSide(AreaX, AreaWidth, bounds.Min.X, bounds.Max.X);
        var (y, height) = ChooseSide(AreaY, AreaHeight, bounds.Min.Y, bounds.Max.Y);
        if (bounds.Min.X < x - 1 || bounds.Min.Y < y - 1 || bounds.Max.X > x + width + 1
            || bounds.Max.Y > y + height + 1)
        {
            var reach = Invariant(
                $"x from {bounds.Min.X:F0} to {bounds.Max.X:F0} m and y from {bounds.Min.Y:F0} to {bounds.Max.Y:F0} m");
            warnings.Add(values.Describe(
                $"the files have positions outside the area, with {reach}. Leave the area out to take it from them.",
                AreaWidth,
                AreaHeight,
                AreaX,
                AreaY));
        }

        return new Area(new Point(x, y), width, height);
    }

    private (double Start, double Length) ChooseSide(Key<double> start, Key<double> length, double min, double max)
    {
        if (sources.Count == 0)
            return (values.Get(start), values.Get(length));
        if (values.Has(start))
            return (values.Get(start), values.Has(length) ? values.Get(length) : Math.Max(1, max - values.Get(start)));

        // One site, or a row of them, spans no area, so the default length is laid around it.
        var side = values.Has(length) || max - min < 1 ? values.Get(length) : max - min;
        var fitsAtZero = values.Has(length) && Projection is null && min >= 0 && min <= side;
        return (fitsAtZero ? 0 : min - ((side - (max - min)) / 2), side);
    }

    private void CheckUnits()
    {
        if (sources.Find(source => source.InDegrees).File is { } inDegrees
            && sources.Find(source => !source.InDegrees).File is { } inMetres)
        {
            throw inDegrees.Error(
                $"its positions are in degrees, but those of {inMetres.Name} are in metres, "
                + "so they cannot be laid over each other.");
        }

        foreach (var (file, _, _) in sources.Where(source => !source.InDegrees && source.Bounds.LooksLikeDegrees))
        {
            warnings.Add(
                $"{file.Name}: x and y are taken as metres, yet all lie within one metre. "
                + "If they are degrees, give them as longitude and latitude.");
        }

        foreach (var (file, _, bounds) in sources.Skip(1))
        {
            var first = sources[0].Bounds;
            var centre = bounds.Centre;
            var apart = centre.DistanceTo(first.Centre);
            var spread = first.Width + first.Height + bounds.Width + bounds.Height;
            if (apart > 2 * spread && new Point(centre.Y, centre.X).DistanceTo(first.Centre) < apart / 10)
            {
                warnings.Add(
                    $"{file.Name}: the positions lie far from those of {sources[0].File.Name}, "
                    + "but would not with their coordinates swapped.");
            }
        }
    }

    /// <summary>A missing sign, a swapped pair or a 0,0 for "unknown" leaves a row far from all the others.</summary>
    private void WarnOfOutliers(PositionFile positions)
    {
        const double MetresPerDegree = 111_000;
        var points = positions.Points;
        Point[] sample = [.. points.Where((_, row) => row % (1 + (points.Count / 1000)) == 0)];
        var middle = new Point(
            Quantile(sample.Select(point => point.X), 0.5), Quantile(sample.Select(point => point.Y), 0.5));
        var far = Math.Max(
            50 * Quantile(sample.Select(middle.DistanceTo), 0.8),
            positions.InDegrees ? 10_000 / MetresPerDegree : 10_000);
        if (points.Count > 2 && points.FindIndex(point => point.DistanceTo(middle) > far) is >= 0 and var outlier)
        {
            var more = points.Count(point => point.DistanceTo(middle) > far) - 1;
            var others = more == 0 ? "" : Invariant($", as do {more:N0} more");
            warnings.Add(positions.Error(
                outlier,
                $"this position lies far from the rest{others}. "
                + "Look for swapped coordinates or a missing sign.").Message);
        }

        static double Quantile(IEnumerable<double> numbers, double share)
        {
            double[] sorted = [.. numbers.Order()];
            return sorted[(int)(share * (sorted.Length - 1))];
        }
    }
}
