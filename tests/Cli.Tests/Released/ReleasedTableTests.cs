using System.Text;
using System.Text.RegularExpressions;

namespace MecActors.Cli.Tests.Released;

/// <summary>The release kept neither fingerprints of its tables nor its options.</summary>
public sealed class ReleasedTableTests : FixtureTests
{
    private static readonly string[] Tables =
        ["frames.csv", "messages.csv", "slots.csv", "arrivals.csv", "messages.jsonl"];

    private string[] Resume => ["run", "--resume", "--out", Results, .. Plugin];

    [Fact]
    public async Task Other_line_ends_are_repaired()
    {
        Restore("moving");
        AssertDone(await MecAsync(Resume));
        var expected = Tables.Select(name => File.ReadAllBytes(InResults(name))).ToList();
        Directory.Delete(Results, recursive: true);
        Restore("moving");
        foreach (var path in Directory.GetFiles(Results))
            File.WriteAllText(path, File.ReadAllText(path).ReplaceLineEndings("\r\n"), Encoding.UTF8);

        AssertDone(await MecAsync(Resume));

        Assert.Equal(expected, Tables.Select(name => File.ReadAllBytes(InResults(name))));
    }

    [Theory]
    [InlineData("frames.csv", @"(\.\d{14})\d+", "$1")]
    [InlineData("frames.csv", @"\n2,.*", "")]
    [InlineData("slots.csv", @"(\.\d{14})\d+", "$1")]
    [InlineData("arrivals.csv", @"\n7,.*", "")]
    [InlineData("messages.csv", "uplink", "\"uplink\"")]
    [InlineData("messages.jsonl", ":", ": ")]
    public async Task Other_changes_are_refused(string name, string pattern, string replacement)
    {
        Restore("moving");
        Write($"out/{name}", Regex.Replace(File.ReadAllText(InResults(name)), pattern, replacement));

        await AssertRefusedAsync(Resume, $"{name} has ");
    }

    [Fact]
    public async Task Without_a_checkpoint_its_recordings_must_be_given_again()
    {
        Restore("moving");
        Directory.Delete(InResults("checkpoint"), recursive: true);

        await AssertRefusedAsync([.. Resume, "--export-arrivals"], "started with --trace and --log-messages,");
        AssertDone(await MecAsync([.. Resume, "--export-arrivals", "--trace", "1", "--log-messages", "2"]));
    }
}
