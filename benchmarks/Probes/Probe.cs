using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using MecActors.Emulator.Running;

namespace MecActors.Benchmarks.Probes;

/// <summary>What a probe saw, frame by frame. The memory is resident memory.</summary>
internal sealed record Reading(double[] FrameSeconds, double[] MemoryBytes, double PlanningShare);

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
                Print(await WatchAsync(engine == "loop", overrides));
                break;
            default:
                throw new ArgumentException($"There is no probe '{string.Join(' ', arguments)}'.", nameof(arguments));
        }
    }

    private static async Task<Reading> WatchAsync(bool inLoop, string[] overrides)
    {
        var seconds = new List<double>();
        var memory = new List<double>();
        var frame = new Stopwatch();
        var options = new RunOptions
        {
            OnProgress = progress =>
            {
                if (progress.Slot > 0)
                {
                    seconds.Add(frame.Elapsed.TotalSeconds);
                    memory.Add(Environment.WorkingSet);
                }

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
