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
            sources.Add((positions.File, positions.InDegrees, Bounds.Of(positions.Points)));

        RunSpan run = default;
        if (TraceOwner(values, MovementFile, [Step, Start, MaxGap, .. MovementSource.Options]) is { } owner)
        {
            Movement = MovementFiles.Read(
                DataSource.Of(owner, MovementSource, warnings)!,
                new TraceOptions(owner.Get(Step), values.Get(Slot), owner.Get(MaxGap)));
            MovementStartSeconds = Movement.Clock.SecondsAt(owner.Get(Start));
            run = new RunSpan(MovementStartSeconds, MovementStartSeconds + (values.Get(SlotCount) * values.Get(Slot)));
            sources.Add((Movement.File, Movement.InDegrees, Movement.Bounds));
            CheckGaps(Movement, owner, run);
        }

        CheckUnits();
        Places = new FilePlaces(Servers, Ues, Movement, run);
        Projection = sources is [{ InDegrees: true }, ..]
            ? ProjectionChoice.Choose(
                Places, [.. sources.Select(source => source.Bounds)], values.HasFormerReading, warnings)
            : null;
        foreach (var positions in new[] { Servers, Ues }.OfType<PositionFile>())
        {
            Strays.WarnOf(positions, ToMetres);
            MetresOfAll = MetresOfAll.With(Measure(positions.Source.Reading, positions.Points));
        }

        if (Movement is not null)
        {
            var reading = Movement.Source.Reading;
            var points = Projection is { IsOfBounds: false }
                ? Places.Traced.Select(place => place.Point)
                : Movement.Bounds.Outline();
            MetresOfAll = MetresOfAll.With(Measure(reading, points));
            reading.Ues = Movement.FirstPositions.Length;
            reading.Times = Movement.Clock.Describe(
                Movement.FirstSeconds, Movement.LastSeconds, run.StartSeconds, run.EndSeconds - run.StartSeconds);
        }
    }

    public PositionFile? Servers { get; }

    public PositionFile? Ues { get; }

    public NodePaths? Movement { get; }

    public FilePlaces Places { get; }

    /// <summary>The rectangle around all positions of the files, in metres.</summary>
    public Bounds MetresOfAll { get; } = Bounds.Empty;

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
        var bounds = MetresOfAll;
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

    /// <summary>Returns the bounds of a file's points in metres, and puts them into its reading.</summary>
    private Bounds Measure(FileReading reading, IEnumerable<Point> points)
    {
        var metres = Bounds.Of(points.Select(ToMetres));
        reading.Extent = Extents.InSpace(metres, Projection is null ? null : Globe.Around(points, Projection.Centre));
        return metres;
    }

    private void CheckGaps(NodePaths paths, KeyValues owner, RunSpan run)
    {
        if (paths.IsSampled && owner.Get(MaxGap) is null)
        {
            Gaps.WarnOfLongest(paths, run);
        }
        else if (!paths.IsSampled && owner.Get(MaxGap) is not null)
        {
            warnings.Add(owner.Describe(
                $"this has no effect, because the nodes of ns-2 and BonnMotion files such as {paths.File.Name} are "
                + "there for the whole run.",
                MaxGap));
        }
    }

    private void CheckUnits()
    {
        if (sources.Find(source => source.InDegrees).File is { } inDegrees
            && sources.Find(source => !source.InDegrees).File is { } inMetres)
        {
            throw inDegrees.Error(
                $"its positions are in degrees, but those of {inMetres.Name} are in metres, "
                + "so they cannot be laid over each other. If its x and y are degrees, name them in its key columns, "
                + "as in { longitude: x, latitude: y }.");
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
}
