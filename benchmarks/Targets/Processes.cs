using System.Diagnostics;
using System.Text.Json;
using MecActors.Benchmarks.Probes;

namespace MecActors.Benchmarks.Targets;

/// <summary>The <c>run</c> section of a summary, and the time that the whole process took.</summary>
internal sealed record RunMetrics(double UeSlotsPerS, double PeakMemoryBytes, double WireBytes, double LateSlots)
{
    public double ProcessSeconds { get; init; }
}

/// <summary>
/// Starts every measurement as a process of its own, so that none inherits another's heap or compiled code.
/// </summary>
internal static class Processes
{
    /// <summary>Runs <c>mec run</c> as users do, with its results written to disk.</summary>
    public static RunMetrics Mec(IEnumerable<string> overrides, params string[] flags)
    {
        var folder = Directory.CreateTempSubdirectory("mec-benchmark-");
        try
        {
            var settings = overrides.SelectMany(set => new[] { "--set", set });
            var (output, seconds) = Run("mec", ["run", "--json", "--out", folder.FullName, .. settings, .. flags]);
            using var summary = JsonDocument.Parse(output);
            var run = summary.RootElement.GetProperty("run").Deserialize<RunMetrics>(JsonSerializerOptions.Web)!;
            return run with { ProcessSeconds = seconds };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static Reading Probe(params string[] arguments) =>
        JsonSerializer.Deserialize<Reading>(Run("MecActors.Benchmarks", ["probe", .. arguments]).Output)!;

    public static double IdleSeconds() => Run("MecActors.Benchmarks", ["probe", "idle"]).Seconds;

    private static (string Output, double Seconds) Run(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(
            "dotnet", [Path.Combine(AppContext.BaseDirectory, $"{program}.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var startedAt = Stopwatch.GetTimestamp();
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? (output, Stopwatch.GetElapsedTime(startedAt).TotalSeconds)
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} exited with {process.ExitCode}: {errors.Result}");
    }
}
