using System.Text.Json.Nodes;

namespace MecActors.Cli.Tests.Released;

/// <summary>Gives <c>mec</c> what release 1.0.0 has stored. <c>tests/Fixtures/1.0.0/make</c> made it.</summary>
public abstract class FixtureTests : CommandTests
{
    /// <summary>
    /// Where log and exp round differently from the machine that made the fixtures, last bits differ and now and then a
    /// served bit.
    /// </summary>
    private const double Tolerance = 1e-4;

    private protected static string[] Plugin => ["--plugin", Fixture("plugin/Stateful.dll")];

    private protected static bool HasSameArithmetic => Emulator.Running.Platform.Arithmetic == "d1e13127033e494c";

    private protected static string Fixture(string name) => Repository.PathOf($"tests/Fixtures/1.0.0/{name}");

    private protected static void AssertDone(Outcome outcome) =>
        Assert.True(outcome.ExitCode == ExitCode.Done, outcome.Error);

    /// <summary>
    /// Every field that the release wrote, apart from those on the machine and those that it had wrong.
    /// </summary>
    private protected static void AssertLikeRelease(string releasedSummary, string summary, string[]? corrected = null)
    {
        var fields = Fields(JsonNode.Parse(File.ReadAllText(summary))).ToDictionary();
        foreach (var (path, value) in Fields(JsonNode.Parse(File.ReadAllText(releasedSummary))))
        {
            if (corrected?.Contains(path) is true)
                Assert.NotEqual(value, fields[path]);
            else if (IsWithdrawn(path, fields))
                continue;
            else if (!path.StartsWith(".run.", StringComparison.Ordinal) || path == ".run.actorMessages")
                AssertLikeRelease(path, value, fields[path]);
        }
    }

    private protected static void AssertLikeRelease(string name, string released, string now)
    {
        if (HasSameArithmetic)
            Assert.Equal((name, released), (name, now));
        else if (IsNumber(released, out var then) && IsNumber(now, out var found) && name != "digest")
            Assert.True(Math.Abs(found - then) <= Tolerance * Math.Abs(then), $"{name} is {now}, and was {released}");
    }

    /// <summary>Copies a fixture's folder to <see cref="CommandTests.Results"/>.</summary>
    private protected void Restore(string name)
    {
        foreach (var file in Directory.GetFiles(Fixture(name), "*", SearchOption.AllDirectories))
        {
            var copy = InResults(Path.GetRelativePath(Fixture(name), file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
        }
    }

    /// <summary>Checks that a refused command leaves every file as it was.</summary>
    private protected async Task AssertRefusedAsync(string[] arguments, string reason)
    {
        var before = Contents();
        AssertRefused(await MecAsync(arguments), reason);
        Assert.Equal(before, Contents());

        byte[][] Contents() =>
            [.. Directory.GetFiles(Results, "*", SearchOption.AllDirectories).Order().Select(File.ReadAllBytes)];
    }

    /// <summary>
    /// The release left unfinished tasks out of the percentiles, and gave verdicts without a confidence bound. Such a
    /// field may differ if the summary now says that it is a lower bound, or that the run cannot show a verdict.
    /// </summary>
    private static bool IsWithdrawn(string path, Dictionary<string, string> fields) => path.Split('.') switch
    {
        [_, "delay", var name] => fields.GetValueOrDefault($".delay.lowerBound.{name.TrimEnd('S')}") == "true",
        [_, "queues", var queue, "constraints", var kind, "verdict" or "uesOver"] =>
            fields.GetValueOrDefault($".queues.{queue}.constraints.{kind}.slotsNeeded", "null") != "null"
            || fields[".queues.growing"] == "true",
        _ => false,
    };

    private static bool IsNumber(string text, out double number) =>
        double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out number);

    private static IEnumerable<(string Path, string Value)> Fields(JsonNode? node, string path = "") =>
        node is JsonObject parts
            ? parts.SelectMany(part => Fields(part.Value, $"{path}.{part.Key}"))
            : [(path, node?.ToJsonString() ?? "null")];
}
