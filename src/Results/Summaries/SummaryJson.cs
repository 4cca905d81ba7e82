using System.Text.Json;
using System.Text.Json.Serialization;
using static System.FormattableString;

namespace MecActors.Studies.Results;

/// <summary>
/// Reads and writes <c>summary.json</c>. A required property that is missing means damage, so a property that is
/// added to a summary must be nullable and not required: it is null in what an earlier release wrote.
/// </summary>
internal static class SummaryJson
{
    private const string VersionField = "formatVersion";

    private static readonly string[] DeadlineFields =
        ["tasks", "missed", "missedShare", "missedShareUpper", "dropped", "minSlots", "maxSlots"];

    public static string Write(Summary summary) =>
        JsonSerializer.Serialize(summary, SummaryContext.Default.Summary) + "\n";

    public static Summary Read(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var document = JsonDocument.Parse(file);
            var version = document.RootElement.GetProperty(VersionField).GetInt32();
            return version is >= 1 and <= Summary.CurrentFormatVersion
                ? document.Deserialize(SummaryContext.Default.Summary)!
                : throw new InputException(
                    Invariant($"{path} has format version {version}, ")
                    + Invariant($"and this version of MecActors reads {Summary.CurrentFormatVersion}."));
        }
        catch (Exception cause) when (cause is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path} does not exist. Only a finished run has a summary.", cause);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {cause.Message}", cause);
        }
        catch (Exception cause)
            when (cause is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{path} is damaged, or is not the summary of a run: {cause.Message}", cause);
        }
    }

    public static List<KeyValuePair<string, double?>> Flatten(Summary summary)
    {
        List<KeyValuePair<string, double?>> metrics = [];
        foreach (var field in JsonSerializer.SerializeToElement(summary, SummaryContext.Default.Summary)
            .EnumerateObject())
        {
            if (field is { Name: "deadline", Value.ValueKind: JsonValueKind.Null })
                metrics.AddRange(DeadlineFields.Select(name => KeyValuePair.Create($"deadline.{name}", (double?)null)));
            else if (field.Name is not (VersionField or "seed"))
                Collect(field.Name, field.Value, metrics);
        }

        return metrics;
    }

    private static void Collect(string name, JsonElement value, List<KeyValuePair<string, double?>> metrics)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (var field in value.EnumerateObject())
                    Collect($"{name}.{field.Name}", field.Value, metrics);
                break;
            case JsonValueKind.Number: metrics.Add(new(name, value.GetDouble())); break;
            case JsonValueKind.True or JsonValueKind.False: metrics.Add(new(name, value.GetBoolean() ? 1 : 0)); break;
            case JsonValueKind.Null: metrics.Add(new(name, null)); break;
        }
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    WriteIndented = true,
    NewLine = "\n",
    RespectNullableAnnotations = true,
    Converters = [typeof(MetricConverter)])]
[JsonSerializable(typeof(Summary))]
internal sealed partial class SummaryContext : JsonSerializerContext;

/// <summary>Writes a metric that is not a finite number as null, since JSON has nothing else for it.</summary>
internal sealed class MetricConverter : JsonConverter<double?>
{
    public override double? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double? value, JsonSerializerOptions options)
    {
        if (value is { } number && double.IsFinite(number))
            writer.WriteNumberValue(number);
        else
            writer.WriteNullValue();
    }
}
