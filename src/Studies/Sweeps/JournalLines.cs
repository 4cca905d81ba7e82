using System.IO.Hashing;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace MecActors.Studies.Sweeps;

/// <summary>A journal's first line.</summary>
/// <param name="FormatVersion">1 or 2.</param>
/// <param name="Sweep">Tells the sweep from any other, in the way of its format.</param>
/// <param name="Plugins">From format 2 on: the hash of their code, or empty.</param>
/// <param name="Platform">In format 1: the build, the arithmetic and any plugins of all runs, between spaces.</param>
internal sealed record JournalHeader(
    [property: JsonPropertyName("formatVersion")] int FormatVersion,
    [property: JsonPropertyName("sweep")] string? Sweep = null,
    [property: JsonPropertyName("plugins")] string? Plugins = null,
    [property: JsonPropertyName("build")] string? Platform = null);

/// <summary>
/// A finished run, by its place in the sweep. In format 1 its build and arithmetic are the header's, and it has no
/// checksum.
/// </summary>
internal sealed record JournalEntry(
    [property: JsonPropertyName("run")] int Run,
    [property: JsonPropertyName("record")] JournalRecord Record,
    [property: JsonPropertyName("build")] string? Build = null,
    [property: JsonPropertyName("arithmetic")] string? Arithmetic = null,
    [property: JsonPropertyName("checksum")] string? Checksum = null)
{
    public static JournalEntry Of(int run, RunRecord record, SweepPlan plan)
    {
        var entry = new JournalEntry(
            run, new JournalRecord(record.Digest, record.Metrics, record.Curves), record.Build, record.Arithmetic);
        return entry with { Checksum = entry.ChecksumIn(plan) };
    }

    /// <summary>Null if no build can have written this for that sweep.</summary>
    public RunRecord? ToRecord(SweepPlan plan) =>
        Build is null || Arithmetic is null || Run < 0 || Run >= plan.Sweep.Runs || !Record.IsSound()
        || (Checksum is not null && Checksum != ChecksumIn(plan))
            ? null
            : new(Record.Digest, Record.Metrics) { Curves = Record.Curves, Build = Build, Arithmetic = Arithmetic };

    // Of the values rather than the line, so that other spacing does no harm. The seed ties it to the point's scenario.
    private string ChecksumIn(SweepPlan plan) => Convert.ToHexStringLower(XxHash64.Hash(
        JournalLines.Format(this with { Checksum = null }),
        seed: unchecked((long)plan.Points[Run / plan.Sweep.Replications].Fingerprint)));
}

internal sealed record JournalRecord(
    [property: JsonPropertyName("digest")] string Digest,
    [property: JsonPropertyName("figures")] OrderedDictionary<string, double?> Metrics,
    [property: JsonPropertyName("curves")] Dictionary<string, double[][]> Curves)
{
    // The serializer checks neither the items of a collection for null, nor numbers for overflow.
    public bool IsSound() => Metrics.Values.All(value => double.IsFinite(value ?? 0))
        && Curves.Values.All(rows => rows?.All(row => row?.All(double.IsFinite) == true) == true);
}

/// <summary>The lines of a journal as JSON. Their names are stored, so each is spelled out.</summary>
internal static class JournalLines
{
    private static readonly JsonSerializerOptions Json = new()
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static byte[] Format<T>(T line) => [.. JsonSerializer.SerializeToUtf8Bytes(line, Json), (byte)'\n'];

    /// <summary>Null for a damaged line.</summary>
    public static T? Parse<T>(string line)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(line, Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
