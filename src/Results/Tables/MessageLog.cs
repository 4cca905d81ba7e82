using System.Buffers;
using System.Text.Json;
using MecActors.Recording;
using MecActors.Signalling;

namespace MecActors.Results.Tables;

/// <summary>The logged protocol messages as JSON Lines.</summary>
internal static class MessageLog
{
    private const int FormatVersion = 1;

    public static void Append(Stream file, LoggedMessage[] messages)
    {
        var line = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(line);
        foreach (var message in messages)
        {
            Write(json, message);
            json.Flush();
            file.Write(line.WrittenSpan);
            file.WriteByte((byte)'\n');
            line.ResetWrittenCount();
            json.Reset();
        }
    }

    private static void Write(Utf8JsonWriter json, LoggedMessage message)
    {
        var format = MessageFormat.Of(message.Type);
        var (from, to) = EndsOf(message.Type);
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteNumber("slot", message.Slot);
        json.WriteString("kind", format.Kind);
        json.WriteString("link", format.Direction);
        json.WriteString("from", from);
        json.WriteString("to", to);
        json.WriteNumber("ue", message.Ue);
        json.WriteNumber("server", message.Server);
        json.WriteNumber("bytes", message.Bytes);
        json.WriteBoolean("lost", message.Lost);
        json.WriteStartObject("fields");
        foreach (var (field, value) in format.Fields.Zip(message.Values))
        {
            if (double.IsFinite(value))
                json.WriteNumber(field.Name, value);
            else
                json.WriteNull(field.Name);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static (string From, string To) EndsOf(MessageType type) => MessageFormat.Of(type).Direction switch
    {
        "uplink" => ("ue", "server"),
        "downlink" => ("server", "ue"),
        _ => type == MessageType.AssignmentToServer ? ("coordinator", "server") : ("server", "coordinator"),
    };
}
