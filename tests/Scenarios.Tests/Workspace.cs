using System.IO.Compression;
using System.Text;
using System.Text.Json;
using MecActors.Settings;
using MemoryPack;

namespace MecActors.Scenarios.Tests;

/// <summary>A temporary folder with a scenario and the files that it names.</summary>
public abstract class Workspace : IDisposable
{
    private protected static readonly PolicyNames Policies = new(
        [
            new("lyapunov", []),
            new("local-only", []),
            new("offload-only", []),
            new("centralized", []),
            new("thrifty", ["margin", "horizon"]),
            new("deadline", []),
        ],
        [new("weighted", []), new("eager", []), new("edf", [])],
        [new("matching", []), new("rss", [])]);

    private protected string Folder { get; } = Directory.CreateTempSubdirectory("mec-inputs-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    private protected static LoadedScenario Set(params string[] overrides) => LoadFile(null, overrides);

    private protected static LoadedScenario LoadFile(string? path, params string[] overrides) =>
        ScenarioLoader.Load(new(path, overrides, Policies));

    private protected static LoadedScenario LoadText(string yaml) =>
        ScenarioLoader.Load(new(null, [], Policies) { Text = yaml });

    private protected static void AssertSame(Scenario expected, Scenario actual)
    {
        // MemoryPack copies a nullable number with its padding, which may hold anything.
        Assert.Equal(expected.Profiles, actual.Profiles);
        Assert.Equal(JsonSerializer.Serialize(expected.Events), JsonSerializer.Serialize(actual.Events));
        Assert.Equal(
            MemoryPackSerializer.Serialize(expected with { Profiles = [], Events = [] }),
            MemoryPackSerializer.Serialize(actual with { Profiles = [], Events = [] }));
    }

    private protected static void AssertRefused(Func<object> load, params string[] parts)
    {
        var message = Assert.Throws<InputException>(load).Message;
        Assert.True(parts.All(message.Contains), $"Expected {string.Join(" and ", parts)} in: {message}");
    }

    private protected static void AssertWarns(LoadedScenario loaded, params string[] parts) =>
        Assert.True(
            loaded.Warnings.Any(warning => parts.All(warning.Contains)),
            $"The warnings are: {string.Join(" | ", loaded.Warnings)}");

    private protected static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(content);
        return packed.ToArray();
    }

    /// <summary>Each UE's position at a time, or null while it is absent.</summary>
    private protected static Point?[] At(Scenario scenario, double seconds)
    {
        using var reader = scenario.Movement!.Open();
        var positions = new Point[scenario.Ues.Length];
        var present = new bool[scenario.Ues.Length];
        reader.MoveTo(seconds, positions, present);
        return [.. positions.Select((position, ue) => present[ue] ? position : (Point?)null)];
    }

    private protected LoadedScenario Trace(string content, params string[] overrides) =>
        Set([$"ues.mobility.file={Write("trace", content)}", .. overrides]);

    private protected LoadedScenario Load(string yaml, params string[] overrides) =>
        LoadFile(Write("s.yaml", yaml), overrides);

    private protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    private protected string Write(string name, byte[] content)
    {
        var path = Path.Join(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content);
        return path;
    }
}
