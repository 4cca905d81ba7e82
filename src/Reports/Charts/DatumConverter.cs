using System.Text.Json;
using System.Text.Json.Serialization;

namespace MecActors.Reports.Charts;

/// <summary>
/// Stores a point as <c>[x, y]</c> or <c>[x, y, low, high]</c>, with null for what is not a finite number.
/// </summary>
internal sealed class DatumConverter : JsonConverter<Datum>
{
    public override Datum Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            throw new JsonException();

        var values = new List<double?>(4);
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            values.Add(reader.TokenType == JsonTokenType.Null ? null : reader.GetDouble());

        return values switch
        {
            [var x, var y] => new Datum(x ?? double.NaN, y),
            [var x, var y, var low, var high] => new Datum(x ?? double.NaN, y, low, high),
            _ => throw new JsonException(),
        };
    }

    public override void Write(Utf8JsonWriter writer, Datum value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        Write(writer, value.X);
        Write(writer, value.Y);
        if (value.Low is not null || value.High is not null)
        {
            Write(writer, value.Low);
            Write(writer, value.High);
        }

        writer.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter writer, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            writer.WriteNumberValue(number);
        else
            writer.WriteNullValue();
    }
}
