using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Running;

namespace MecActors.Benchmarks.Probes;

/// <summary>What a probe saw, frame by frame. The memory is resident memory.</summary>
internal sealed record Reading(double[] FrameSeconds, double[] MemoryBytes, double PlanningShare)
{
    /// <summary>The frames whose seconds include a checkpoint, saved just before them.</summary>
    public int[] FramesAfterCheckpoint { get; init; } = [];
}

/// <summary>
/// The measurements that mec itself does not print. Each runs in a process of its own, and prints a
/// <see cref="Reading"/>.
/// </summary>
internal static class Probe
{
    public static async Task RunAsync(string[] arguments)
    {
        switch (arguments)
        {
            case ["idle"]:
                await StockAkka.IdleAsync();
                break;
            case ["stock", var ues, var frames]:
                Print(new Reading(await StockAkka.RunAsync(Whole(ues), Whole(frames)), [], 0));
                break;
            case [var engine and ("loop" or "actors"), .. var overrides]:
                Print(await WatchAsync(engine == "loop", overrides, new RunOptions()));
                break;
            case ["saving", var milliseconds, .. var overrides]:
                Print(await WatchSavingAsync(TimeSpan.FromMilliseconds(Whole(milliseconds)), overrides));
                break;
            case ["load", .. var overrides]:
                Print(WatchLoading(overrides));
                break;
            default:
                throw new ArgumentException($"There is no probe '{string.Join(' ', arguments)}'.", nameof(arguments));
        }
    }

    /// <summary>Loading counts as one frame, with the peak of the memory.</summary>
    private static Reading WatchLoading(string[] overrides)
    {
        var clock = Stopwatch.StartNew();
        Network.Load(overrides);
        using var process = Process.GetCurrentProcess();
        return new Reading([clock.Elapsed.TotalSeconds], [process.PeakWorkingSet64], 0);
    }

    private static async Task<Reading> WatchSavingAsync(TimeSpan interval, string[] overrides)
    {
        var folder = Directory.CreateTempSubdirectory("mec-benchmark-");
        try
        {
            var store = new CheckpointStore(Path.Join(folder.FullName, "checkpoint"));
            var newest = new List<string?>();
            var reading = await WatchAsync(inLoop: false, overrides, new RunOptions
            {
                Checkpoints = new CheckpointOptions(store, interval),
                OnProgress = _ => newest.Add(folder.GetFiles("*", SearchOption.AllDirectories).Max(file => file.Name)),
            });
            var frames = Enumerable.Range(0, reading.FrameSeconds.Length);
            return reading with { FramesAfterCheckpoint = [.. frames.Where(i => newest[i + 1] != newest[i])] };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<Reading> WatchAsync(bool inLoop, string[] overrides, RunOptions given)
    {
        var seconds = new List<double>();
        var memory = new List<double>();
        var frame = new Stopwatch();
        var options = given with
        {
            OnProgress = progress =>
            {
                if (progress.Slot > 0)
                {
                    seconds.Add(frame.Elapsed.TotalSeconds);
                    memory.Add(Environment.WorkingSet);
                }

                given.OnProgress?.Invoke(progress);
                frame.Restart();
            },
        };
        var scenario = Network.Load(overrides);
        var result = inLoop ? PlainLoop.Run(scenario, options) : await RunDriver.RunAsync(scenario, options);
        return new Reading([.. seconds], [.. memory], result.Facts.PlanningShare);
    }

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static void Print(Reading reading) => Console.WriteLine(JsonSerializer.Serialize(reading));
}
