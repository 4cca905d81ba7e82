using MecActors.Reports.Charts;

namespace MecActors.Reports;

/// <summary>
/// A process's first report costs far more to compile than to draw. Starting the actors leaves a core idle,
/// so a small page is drawn there and thrown away, and the real one finds its code ready.
/// </summary>
internal static class JitWarmup
{
    private static int hasStarted;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Exchange(ref hasStarted, 1) == 0)
        {
            _ = Task.Factory.StartNew(
                Draw, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private static void Draw()
    {
        Datum[] points = [new(1, 1), new(100, 1e-4)];
        Series[] series =
        [
            new("a", Mark.Steps, points),
            new("b", Mark.LineAndPoints, points, PointLabels: ["c"]),
            new("d", Mark.Bars, points),
        ];
        var chart = new Chart(
            "a", "", "", new Axis("x"), new Axis("y", IsLog: true), series, [new("e", 2, IsVertical: true)]);
        var page = new Page("", "", "", [new("", "")], [new("", "", [new([""], [[""]])], [chart])]);
        PageFile.Write(Stream.Null, page);
        _ = new PageHtml(page, page.Charts.ToDictionary(figure => figure.Name, ChartSvg.Draw));
    }
}
