using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>
/// What SUMO's floating car data means, as XML or as CSV. A vehicle or person is absent while the timesteps do not
/// list it.
/// </summary>
internal sealed class SumoSteps(DataSource source, TraceOptions options) : IDisposable
{
    /// <summary>A person may have the same id as a vehicle, and no id of SUMO's has a blank.</summary>
    private const string PersonPrefix = "person ";

    private readonly Samples samples = new(source, options);
    private readonly List<(double Seconds, Point Position, long Step)> lastSeen = [];

    /// <summary>Of each node, how often it came back while never listed twice running; −1 once it was.</summary>
    private readonly List<int> loneReturns = [];
    private readonly DegreeSigns signs = new();
    private Bounds bounds = Bounds.Empty;
    private long step;
    private bool warnedOfElement;
    private bool warnedOfPeriod;
    private double metresBySpeed;
    private double unitsMoved;

    /// <summary>Of the current timestep.</summary>
    public double? Seconds { get; private set; }

    /// <summary>A node that is listed this often is not absent in between.</summary>
    public double ReportPeriodSeconds { get; set; }

    /// <summary>Whether the options that SUMO repeats in the file ask for degrees.</summary>
    public bool SaysDegrees { get; set; }

    /// <summary>
    /// Degrees come in the same x and y as metres. The speeds tell them apart, as they are in m/s either way.
    /// </summary>
    public bool InDegrees =>
        bounds is { Min: { X: >= -180, Y: >= -90 }, Max: { X: <= 180, Y: <= 90 } }
        && (SpeedsTell ? metresBySpeed > 1000 * unitsMoved : SaysDegrees);

    private bool SpeedsTell => metresBySpeed > 1 && unitsMoved > 0;

    public int NodeOf(ReadOnlySpan<char> id, bool isPerson, double seconds, long line)
    {
        var node = samples.Nodes.Add(isPerson ? string.Concat(PersonPrefix, id) : id, seconds, line);
        if (node == lastSeen.Count)
        {
            lastSeen.Add(default);
            loneReturns.Add(0);
        }

        return node;
    }

    /// <summary>Timesteps come in order.</summary>
    public void Start(double seconds)
    {
        step += seconds == Seconds ? 0 : 1;
        Seconds = seconds;
    }

    /// <summary>When a node was last listed, if it has been.</summary>
    public double? LastSeen(int node) => lastSeen[node] is { Step: > 0 } last ? last.Seconds : null;

    /// <summary>Lists a node in the current timestep. An unknown speed is NaN.</summary>
    public void Add(int node, Point position, double speed, long line)
    {
        var seconds = Seconds!.Value;
        var last = lastSeen[node].Step > 0 ? lastSeen[node] : (Seconds: seconds, Position: position, Step: step);
        var reappears = step - last.Step > 1 && seconds - last.Seconds > ReportPeriodSeconds + Leg.SlackSeconds;
        if (step - last.Step == 1)
            loneReturns[node] = -1;
        else if (reappears && loneReturns[node] >= 0)
            reappears = !ReportsSeldom(node, line);
        if (!reappears && !double.IsNaN(speed))
        {
            metresBySpeed += speed * (seconds - last.Seconds);
            unitsMoved += last.Position.DistanceTo(position);
        }

        lastSeen[node] = (seconds, position, step);
        bounds = bounds.With(position);
        signs.Add(position);
        samples.Add(new Sample(seconds, position, line, node, reappears));
    }

    public void LeaveOut(string element, long line)
    {
        if (!warnedOfElement)
            source.Warn(line, $"{Spelling.Quote(element)} is left out, like all else that is no vehicle or person.");
        warnedOfElement = true;
    }

    /// <summary>Notes for <c>mec check</c> where x and y stand.</summary>
    public void ReportPosition(bool inDegrees, string x, string y)
    {
        source.Reading.Columns[inDegrees ? "longitude" : "x"] = $"{x}, in {(inDegrees ? "degrees" : "m")}";
        source.Reading.Columns[inDegrees ? "latitude" : "y"] = $"{y}, in {(inDegrees ? "degrees" : "m")}";
    }

    public NodePaths Finish(bool inDegrees)
    {
        if (!inDegrees && !SpeedsTell && source.Columns.IsEmpty && signs.LookLikeDegrees)
        {
            source.Warn(
                "x and y are taken as metres, but look like degrees. If they are degrees, write the file with speeds, "
                + $"or as CSV with {source.KeyFor("longitude: vehicle_x, latitude: vehicle_y")}.");
        }

        var paths = samples.Finish(inDegrees);
        var ids = paths.Ids!;
        HashSet<string> taken = [.. ids];
        for (var ue = 0; ue < ids.Length; ue++)
        {
            if (ids[ue].StartsWith(PersonPrefix, StringComparison.Ordinal) && taken.Add(ids[ue][PersonPrefix.Length..]))
                ids[ue] = ids[ue][PersonPrefix.Length..];
        }

        return paths;
    }

    public void Dispose() => samples.Dispose();

    /// <summary>
    /// A node that is never listed twice running may have a period of its own, which CSV does not state.
    /// </summary>
    private bool ReportsSeldom(int node, long line)
    {
        if (++loneReturns[node] == 2 && options.MaxGapSeconds is null && !warnedOfPeriod)
        {
            warnedOfPeriod = true;
            source.Warn(
                line,
                "this UE is listed in single timesteps only, and so is absent between them. If it only reports less "
                + $"often than the others, set {source.KeyOf("maxGap")} above its period.");
        }

        return options.MaxGapSeconds is not null;
    }
}
