using System.Globalization;
using MecActors.Emulator.Results;
using Microsoft.VisualBasic.FileIO;
using Xunit.Abstractions;

namespace MecActors.Emulator.Tests;

/// <summary>
/// Holds the actors against an independent implementation of the model. Each row of Data/reference.csv and
/// Data/reference-tasks.csv has that implementation's mean over 16 seeds, and a tolerance for one run: four standard
/// deviations, and 3 % at least.
/// </summary>
public sealed class ReferenceTests(ITestOutputHelper output)
{
    private static readonly ILookup<(string Ues, string Set), (string Metric, double Value, double Tolerance)> Rows =
        ReadRows("reference.csv").Concat(ReadRows("reference-tasks.csv")).ToLookup(row => row.Run, row => row.Expected);

    public static TheoryData<string, string> Runs()
    {
        var runs = new TheoryData<string, string>();
        foreach (var run in Rows)
            runs.Add(run.Key.Ues, run.Key.Set);
        return runs;
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public async Task Metrics_agree_with_the_independent_model(string ues, string set)
    {
        var scenario = TestScenarios.With(
            [$"ues.file={TestScenarios.DataFile(ues)}", .. set.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        var result = await scenario.OnActorsAsync();

        Assert.All(Rows[(ues, set)], row =>
        {
            var measured = Find(result, row.Metric);
            output.WriteLine(
                $"{row.Metric}: {measured:G4} against {row.Value}, "
                + $"off by {(measured / row.Value) - 1:P1} of {row.Tolerance:P0}");
            Assert.InRange(measured, row.Value * (1 - row.Tolerance), row.Value * (1 + row.Tolerance));
        });
    }

    [Fact]
    public async Task Figure_3_has_the_papers_threshold_and_violation()
    {
        var offload = new List<QueueMetrics>();
        for (var placement = 1; placement <= 6; placement++)
        {
            var scenario = TestScenarios.With(
                $"seed={placement}", "slots=100000", "constraints.local.bound=10", "constraints.offload.bound=10");
            offload.Add((await scenario.OnActorsAsync()).Metrics.Offload);
            output.WriteLine(
                $"placement {placement}: {10 * offload[^1].ArrivalBitsPerSlot:G4} bits, "
                + $"violation {offload[^1].Violation:G3}");
        }

        Assert.All(
            offload, queue => Assert.InRange(10 * queue.ArrivalBitsPerSlot!.Value, 0.99 * 3.96e4, 1.01 * 3.96e4));
        Assert.InRange(offload.Average(queue => queue.Violation!.Value), 1e-3, 6e-3);
    }

    /// <summary>The one metric that the width of the interference bins moves; docs/model.md gives its size.</summary>
    [Fact]
    public void Finer_interference_bins_converge_to_a_lower_delay_when_power_is_dear()
    {
        double DelayWith(string width) => TestScenarios
            .With($"ues.file={TestScenarios.DataFile("ues-30.csv")}", "policy.v=1", $"policy.interferenceBin={width}")
            .InLoop().Metrics.Delay.MeanSeconds!.Value;

        var finest = DelayWith("0.5 dB");

        Assert.InRange(DelayWith("1.5 dB") / finest, 0.99, 1.01);
        Assert.InRange(DelayWith("6 dB") / finest, 1.02, 1.06);
    }

    private static double Find(RunResult result, string name) => name switch
    {
        "splitRatio" => result.Metrics.SplitRatio,
        "power.cpuW" => result.Metrics.CpuWatts,
        "power.transmitW" => result.Metrics.TransmitWatts,
        "delay.meanS" => result.Metrics.Delay.MeanSeconds,
        "deadline.missedShare" => Metrics.Ratio(result.Deadlines[0].Missed, result.Deadlines[0].Tasks),
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, null),
    } ?? double.NaN;

    private static List<((string, string) Run, (string, double, double) Expected)> ReadRows(string file)
    {
        using var csv = new TextFieldParser(TestScenarios.DataFile(file)) { Delimiters = [","] };
        var rows = new List<((string, string) Run, (string, double, double) Expected)>();
        csv.ReadLine();
        while (csv.ReadFields() is { } row)
        {
            rows.Add(((row[0], row[1]), (row[2], double.Parse(row[3], CultureInfo.InvariantCulture), double.Parse(
                row[4], CultureInfo.InvariantCulture))));
        }

        return rows;
    }
}
