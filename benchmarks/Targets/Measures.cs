using MecActors.Benchmarks.Probes;

namespace MecActors.Benchmarks.Targets;

/// <summary>
/// The measurements behind the performance targets. Rates include the first frames, in which the code is still being
/// compiled.
/// </summary>
internal sealed class Measures
{
    private const int Town = 10_000;
    private const int TownSlots = 6_000;
    private const int City = 100_000;
    private const int CitySlots = 1_000;
    private const double CheckpointEverySeconds = 30;

    private static readonly string[] NoCheckpoints = ["--checkpoint-every", "off"];

    private readonly Lazy<double> townRate = new(() =>
        Median(3, () => Run(Town, TownSlots, "--threads", "2").UeSlotsPerS));
    private readonly Lazy<RunMetrics> city = new(() => Run(City, CitySlots, "--threads", "2"));

    public static IEnumerable<Row> Million()
    {
        const int Ues = 1_000_000;
        var run = Processes.Mec(Network.Of(Ues, slots: 200));
        yield return Row.AtMost(
            "1,000,000 UEs, 200 slots, results written: peak memory per UE",
            run.PeakMemoryBytes / Ues / 1e3,
            6,
            "kB",
            $"{run.ProcessSeconds:F0} s in all, {run.UeSlotsPerS / 1e6:F2} M/s");
    }

    public static IEnumerable<Row> Matching()
    {
        var run = Processes.Probe(["actors", .. Network.Of(City, CitySlots)]);
        var microseconds = 1e6 * run.PlanningShare * run.FrameSeconds.Average() / City;
        yield return Row.AtMost(
            "Matching's share of a frame, 100,000 UEs",
            100 * run.PlanningShare,
            15,
            "%",
            $"{microseconds:F2} µs per UE and frame");
    }

    public static IEnumerable<Row> SplitNodes()
    {
        foreach (var (ues, slots) in new[] { (1_024, 30_000), (Town, 3_000) })
        {
            var alone = Run(ues, slots, "--threads", "2");
            var split = Run(ues, slots, "--nodes", "2", "--placement", "split", "--threads", "1");
            yield return Row.AtLeast(
                Invariant($"`split` on two nodes against one process, {ues:N0} UEs"),
                split.UeSlotsPerS / alone.UeSlotsPerS,
                0.2,
                $"{split.UeSlotsPerS / 1e6:F2} against {alone.UeSlotsPerS / 1e6:F2} M/s");
        }
    }

    public static IEnumerable<Row> Steadiness()
    {
        var run = Processes.Probe(
            ["actors", .. Network.Of(Town, slots: 30_000), "ues.mobility={model: waypoint, speed: 5}"]);
        var tenth = run.FrameSeconds.Length / 10;
        double Change(double[] byFrame) => byFrame[^tenth..].Average() / byFrame[tenth..(2 * tenth)].Average();
        var rate = 100 * ((1 / Change(run.FrameSeconds)) - 1);
        var memory = 100 * (Change(run.MemoryBytes) - 1);
        yield return Row.AtMost(
            "Last tenth against the second, 30,000 slots of 10,000 UEs at 5 m/s",
            Math.Max(Math.Abs(rate), Math.Abs(memory)),
            10,
            "%",
            $"rate {rate:+0.0;-0.0} %, memory {memory:+0.0;-0.0} %");
    }

    public static IEnumerable<Row> StartUp()
    {
        var idle = Median(7, Processes.IdleSeconds);
        var whole = Median(7, () => Processes.Mec([]).ProcessSeconds);
        yield return Row.AtMost(
            "The default run against starting and stopping an actor system",
            whole / idle,
            3,
            "times",
            $"{whole:F2} against {idle:F2} s");
    }

    /// <summary>
    /// The rate bounds how many UEs real time can carry; this finds how many it does carry, with hardly a slot late.
    /// </summary>
    public static IEnumerable<Row> RealTime()
    {
        const int Slots = 1_000;
        foreach (var ues in new[] { 2_048, Town, 20_000, 40_000 })
        {
            var late = Run(ues, Slots, "--realtime").LateSlots;
            yield return new Row(
                Invariant($"Late slots of {Slots:N0} with `--realtime`, {ues:N0} UEs"), Invariant($"{late}"));
            if (late > Slots / 2)
                yield break;
        }
    }

    public IEnumerable<Row> Rate()
    {
        var stock = Median(3, () => RateOf(
            Town, Processes.Probe("stock", Invariant($"{Town}"), Invariant($"{TownSlots / Network.FrameSlots}"))));
        yield return Baseline("Empty stock Akka.NET", stock);
        yield return Baseline(
            "The state machines in a plain loop, one thread",
            RateOf(Town, Processes.Probe(["loop", .. Network.Of(Town, TownSlots)])));
        yield return Row.AtLeast(
            "10,000 UEs against empty stock Akka.NET", townRate.Value / stock, 1.0, $"{townRate.Value / 1e6:F2} M/s");
    }

    public IEnumerable<Row> Scale()
    {
        yield return Row.AtLeast(
            "100,000 UEs against 10,000",
            city.Value.UeSlotsPerS / townRate.Value,
            0.8,
            $"{city.Value.UeSlotsPerS / 1e6:F2} M/s");
    }

    public IEnumerable<Row> Tasks()
    {
        const string Sized = "ues={deadline: 210 ms, late: drop, sizes: {model: lognormal, spread: 1}}";
        const string Policies = "policy={offloading: deadline, scheduling: edf}";
        string[] tasks = ["--threads", "2", "--set", Sized];
        (string Name, string[] Flags)[] variants =
        [
            ("Sizes and deadlines", tasks),
            ("The same with `deadline` and `edf`", [.. tasks, "--set", Policies]),
        ];
        foreach (var (name, flags) in variants)
        {
            var rate = Median(3, () => Run(Town, TownSlots, flags).UeSlotsPerS);
            yield return Row.AtLeast(
                $"{name}, against none, 10,000 UEs", rate / townRate.Value, 0.7, $"{rate / 1e6:F2} M/s");
        }
    }

    public IEnumerable<Row> Threads()
    {
        var one = Run(Town, TownSlots, "--threads", "1").UeSlotsPerS;
        yield return Row.AtLeast(
            "Two threads against one", townRate.Value / one, 1.6, $"one thread: {one / 1e6:F2} M/s");
    }

    public IEnumerable<Row> CellNodes()
    {
        var run = Run(Town, TownSlots, "--nodes", "2", "--placement", "cell", "--threads", "1");
        var wireBytes = run.WireBytes * Network.FrameSlots / TownSlots / Town;
        yield return Row.AtLeast(
            "Two `cell` nodes with one thread each, against one process with two",
            run.UeSlotsPerS / townRate.Value,
            0.7,
            $"{run.UeSlotsPerS / 1e6:F2} M/s, {wireBytes:F0} B on the wire per UE and frame");
    }

    // Frames with and without a checkpoint alternate in one run, since two runs differ by more than checkpoints cost.
    public IEnumerable<Row> Checkpoints()
    {
        var frameMilliseconds = 1e3 * City * Network.FrameSlots / city.Value.UeSlotsPerS;
        var run = Processes.Probe(
            ["saving", Invariant($"{1.5 * frameMilliseconds:F0}"), .. Network.Of(City, 4 * CitySlots)]);
        var frames = run.FrameSeconds.Index().Skip(1)
            .ToLookup(frame => run.FramesAfterCheckpoint.Contains(frame.Index), frame => frame.Item);
        var seconds = frames[true].Average() - frames[false].Average();
        yield return Row.AtMost(
            "A checkpoint every 30 s, 100,000 UEs",
            100 * seconds / CheckpointEverySeconds,
            5,
            "%",
            $"{seconds:F2} s each");
    }

    private static RunMetrics Run(int ues, int slots, params string[] flags) =>
        Processes.Mec(Network.Of(ues, slots), [.. flags, .. NoCheckpoints]);

    private static double RateOf(int ues, Reading reading) =>
        (double)ues * Network.FrameSlots / reading.FrameSeconds.Average();

    private static Row Baseline(string measure, double rate) => new(measure, Invariant($"{rate / 1e6:F2} M/s"));

    private static double Median(int runs, Func<double> measure) =>
        Enumerable.Range(0, runs).Select(_ => measure()).Order().ElementAt(runs / 2);
}
